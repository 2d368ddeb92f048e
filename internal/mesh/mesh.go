// Package mesh holds the one polygon mesh type that readers, writers and the
// body model share.
package mesh

import "maquette/internal/geom"

// Mesh is a polygon mesh, or a point cloud if it has no faces. Faces run
// anticlockwise seen from outside.
type Mesh struct {
	Positions []geom.Vec3
	Normals   []geom.Vec3 // one for each position, or none
	Colours   []Colour    // likewise

	// Origin is where (0, 0, 0) lies in the mesh's file. It is zero unless the mesh was so far
	// out that single precision would spoil its shape. Writers add it back.
	Origin [3]float64

	// Face f has the vertices Corners[FaceStarts[f]:FaceStarts[f+1]].
	FaceStarts []int32
	Corners    []int32

	// Texture coordinates are indexed apart from positions, so that a seam
	// splits no vertex. V points up, as in OBJ.
	UVs       []geom.Vec2
	CornerUVs []int32       // one for each corner, or none
	MoreUVs   [][]geom.Vec2 // further sets, each indexed like UVs

	// Groups divide the faces into consecutive runs. None means one plain run.
	Groups []Group

	Credit   string   // the copyright notice of a glTF file
	Warnings []string // whole sentences about what was left out of the look when it was read
}

// Group is a run of faces that share a material.
type Group struct {
	Name     string
	EndFace  int // one past the group's last face; it starts where the one before ends
	Material Material
}

// IsFar reports whether the mesh was moved from its place in its file.
func (m *Mesh) IsFar() bool { return m.Origin != [3]float64{} }

// InFile returns where a position is in the mesh's file.
func (m *Mesh) InFile(p geom.Vec3) [3]float64 {
	return [3]float64{m.Origin[0] + float64(p.X), m.Origin[1] + float64(p.Y), m.Origin[2] + float64(p.Z)}
}

// FaceCount returns the number of faces.
func (m *Mesh) FaceCount() int { return max(len(m.FaceStarts)-1, 0) }

// Face returns the vertices of face f.
func (m *Mesh) Face(f int) []int32 { return m.Corners[m.FaceStarts[f]:m.FaceStarts[f+1]] }

// AddFace appends a face. uvs holds an index for each vertex, or is nil in a mesh without UVs.
func (m *Mesh) AddFace(vertices, uvs []int32) {
	if len(m.FaceStarts) == 0 {
		m.FaceStarts = append(m.FaceStarts, 0)
	}
	m.Corners = append(m.Corners, vertices...)
	m.CornerUVs = append(m.CornerUVs, uvs...)
	m.FaceStarts = append(m.FaceStarts, int32(len(m.Corners)))
}

// Triangles cuts every face into a fan and returns the vertices of each triangle.
func (m *Mesh) Triangles() [][3]int32 {
	triangles := m.TriangleCorners(0, m.FaceCount())
	for i, t := range triangles {
		triangles[i] = [3]int32{m.Corners[t[0]], m.Corners[t[1]], m.Corners[t[2]]}
	}
	return triangles
}

// TriangleCorners cuts the faces from first up to end into fans and returns
// each triangle as indices into Corners and CornerUVs.
func (m *Mesh) TriangleCorners(first, end int) [][3]int32 {
	var triangles [][3]int32
	for f := first; f < end; f++ {
		for c := m.FaceStarts[f] + 2; c < m.FaceStarts[f+1]; c++ {
			triangles = append(triangles, [3]int32{m.FaceStarts[f], c - 1, c})
		}
	}
	return triangles
}
