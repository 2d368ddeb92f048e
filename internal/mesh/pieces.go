package mesh

// Pieces numbers the parts of m that faces connect, in the order of their first
// vertices, and returns the piece of each vertex. A vertex in no face is a piece
// of its own. Seams divide pieces unless the mesh is welded: see [Mesh.Weld].
func (m *Mesh) Pieces() (pieceOf []int32, count int) {
	// A union-find forest with path halving, in which a parent is never later than its child.
	parents := make([]int32, len(m.Positions))
	for v := range parents {
		parents[v] = int32(v)
	}
	root := func(v int32) int32 {
		for parents[v] != v {
			parents[v] = parents[parents[v]]
			v = parents[v]
		}
		return v
	}
	for f := range m.FaceCount() {
		face := m.Face(f)
		for _, v := range face {
			a, b := root(face[0]), root(v)
			parents[max(a, b)] = min(a, b)
		}
	}
	// So one pass can overwrite each parent with a piece.
	for v, parent := range parents {
		if int(parent) == v {
			parents[v] = int32(count)
			count++
		} else {
			parents[v] = parents[parent]
		}
	}
	return parents, count
}
