package mesh

import (
	"cmp"
	"slices"

	"maquette/internal/geom"
)

// AreaVectors writes to dst, for each vertex, the sum of the area vectors of
// the faces around it, with the mesh's vertices moved to positions.
func (m *Mesh) AreaVectors(dst, positions []geom.Vec3) {
	clear(dst)
	for f := range m.FaceCount() {
		face := m.Face(f)
		area := areaVector(face, positions)
		for _, v := range face {
			dst[v] = dst[v].Add(area)
		}
	}
}

// VertexAreas returns the area of the faces around each vertex, as seen along its normal.
func (m *Mesh) VertexAreas() []float32 {
	vectors, areas := make([]geom.Vec3, len(m.Positions)), make([]float32, len(m.Positions))
	m.AreaVectors(vectors, m.Positions)
	for i, v := range vectors {
		areas[i] = v.Length()
	}
	return areas
}

// VertexNormals writes the unit, area-weighted normal of each vertex to dst,
// with the mesh's vertices moved to positions.
func (m *Mesh) VertexNormals(dst, positions []geom.Vec3) {
	m.AreaVectors(dst, positions)
	for i, n := range dst {
		dst[i] = n.Unit()
	}
}

// ShadingNormals returns a copy of the mesh's normals, with those of its faces wherever it has none.
func (m *Mesh) ShadingNormals() []geom.Vec3 {
	if len(m.Normals) > 0 && !slices.Contains(m.Normals, geom.Vec3{}) {
		return slices.Clone(m.Normals)
	}
	normals := make([]geom.Vec3, len(m.Positions))
	m.VertexNormals(normals, m.Positions)
	for v, n := range m.Normals {
		normals[v] = cmp.Or(n, normals[v])
	}
	return normals
}

// areaVector returns the normal of a polygon, as long as its area.
func areaVector(face []int32, p []geom.Vec3) geom.Vec3 {
	if len(face) == 4 {
		return p[face[2]].Sub(p[face[0]]).Cross(p[face[3]].Sub(p[face[1]])).Scale(0.5)
	}
	var sum geom.Vec3
	for c := 2; c < len(face); c++ {
		sum = sum.Add(p[face[c-1]].Sub(p[face[0]]).Cross(p[face[c]].Sub(p[face[0]])))
	}
	return sum.Scale(0.5)
}
