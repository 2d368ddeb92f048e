package mesh

import "maquette/internal/unionfind"

// Pieces numbers the parts of m that faces connect, in the order of their first
// vertices, and returns the piece of each vertex. A vertex in no face is a piece
// of its own. Seams divide pieces unless the mesh is welded: see [Mesh.Weld].
func (m *Mesh) Pieces() (pieceOf []int32, count int) {
	forest := unionfind.New(len(m.Positions))
	for f := range m.FaceCount() {
		face := m.Face(f)
		for _, v := range face {
			forest.Join(face[0], v)
		}
	}
	return forest.Groups()
}
