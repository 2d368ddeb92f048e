package mesh

// A Split is a run of faces as glTF and OpenGL need it: triangles, over vertices that have one UV each.
type Split struct {
	// For each vertex of the split, its vertex and its UV in the mesh. Those of the
	// mesh come first and in order, and then the copies that seams need.
	Vertices, UVs []int32
	Triangles     [][]int32 // for each group, three vertices of the split to a triangle
}

// Split splits the groups from firstGroup up to endGroup, whose faces use only the vertices from firstVertex up to endVertex.
func (m *Mesh) Split(firstGroup, endGroup int, firstVertex, endVertex int32) Split {
	const unused = -1
	var s Split
	for v := firstVertex; v < endVertex; v++ {
		s.Vertices, s.UVs = append(s.Vertices, v), append(s.UVs, unused)
	}
	type seam struct {
		vertex int32
		uv     [2]float32
	}
	copies := map[seam]int32{}
	indexOf := func(corner int32) int32 {
		v := m.Corners[corner] - firstVertex
		if len(m.CornerUVs) == 0 {
			return v
		}
		uv := m.CornerUVs[corner]
		if s.UVs[v] == unused {
			s.UVs[v] = uv
		}
		if m.UVs[s.UVs[v]] == m.UVs[uv] { // by value, since PLY gives every corner its own
			return v
		}
		key := seam{v, [2]float32{m.UVs[uv].X, m.UVs[uv].Y}}
		if _, seen := copies[key]; !seen {
			copies[key] = int32(len(s.Vertices))
			s.Vertices, s.UVs = append(s.Vertices, v+firstVertex), append(s.UVs, uv)
		}
		return copies[key]
	}
	groups, firstFace := m.Runs(), 0
	if firstGroup > 0 {
		firstFace = groups[firstGroup-1].EndFace
	}
	for _, group := range groups[firstGroup:endGroup] {
		var triangles []int32
		for _, t := range m.TriangleCorners(firstFace, group.EndFace) {
			triangles = append(triangles, indexOf(t[0]), indexOf(t[1]), indexOf(t[2]))
		}
		s.Triangles, firstFace = append(s.Triangles, triangles), group.EndFace
	}
	for v, uv := range s.UVs {
		s.UVs[v] = max(uv, 0)
	}
	return s
}

// Gather returns the values at the indices.
func Gather[Value any](values []Value, indices []int32) []Value {
	gathered := make([]Value, len(indices))
	for i, index := range indices {
		gathered[i] = values[index]
	}
	return gathered
}
