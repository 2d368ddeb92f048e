package gltf

import (
	"cmp"

	"maquette/internal/geom"
	"maquette/internal/mesh"
)

// unitNormals returns the mesh's normals with none of length 0, which glTF
// forbids. A mesh without any gets them only if they are needed.
func unitNormals(m *mesh.Mesh, needed bool) []geom.Vec3 {
	if len(m.Normals) == 0 && !needed {
		return nil
	}
	normals := m.ShadingNormals()
	for v, n := range normals {
		normals[v] = cmp.Or(n, geom.Vec3{Y: 1})
	}
	return normals
}

// tangentsOf returns, for each vertex of a split, the direction in which U grows and the handedness of its UVs.
func tangentsOf(m *mesh.Mesh, s mesh.Split, normals []geom.Vec3) []float32 {
	positions, uvs := mesh.Gather(m.Positions, s.Vertices), mesh.Gather(m.UVs, s.UVs)
	alongU, alongV := make([]geom.Vec3, len(positions)), make([]geom.Vec3, len(positions))
	for _, triangles := range s.Triangles {
		for t := triangles; len(t) > 0; t = t[3:] {
			e, f := positions[t[1]].Sub(positions[t[0]]), positions[t[2]].Sub(positions[t[0]])
			eu, ev, fu, fv := uvs[t[1]].X-uvs[t[0]].X, uvs[t[1]].Y-uvs[t[0]].Y, uvs[t[2]].X-uvs[t[0]].X, uvs[t[2]].Y-uvs[t[0]].Y
			sign := float32(cmp.Compare(eu*fv, ev*fu))
			for _, v := range t[:3] {
				alongU[v] = alongU[v].AddScaled(e.Scale(fv).AddScaled(f, -ev).Unit(), sign)
				alongV[v] = alongV[v].AddScaled(f.Scale(eu).AddScaled(e, -fu).Unit(), sign)
			}
		}
	}
	tangents := make([]float32, 0, 4*len(positions))
	for v, n := range mesh.Gather(normals, s.Vertices) {
		tangent, hand := alongU[v].AddScaled(n, -n.Dot(alongU[v])), float32(1)
		if !(tangent.Length() > 1e-4) || !tangent.Finite() {
			tangent = geom.Between(geom.Vec3{Z: 1}, n).Mat3().X
		}
		if tangent = tangent.Unit(); n.Cross(tangent).Dot(alongV[v]) < 0 {
			hand = -1
		}
		tangents = append(tangents, tangent.X, tangent.Y, tangent.Z, hand)
	}
	return tangents
}
