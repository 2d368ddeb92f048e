package mesh

import "slices"

// Neighbours returns, for each vertex, the vertices that share an edge with it.
func (m *Mesh) Neighbours() [][]int32 {
	neighbours := make([][]int32, len(m.Positions))
	for f := range m.FaceCount() {
		face := m.Face(f)
		for c, a := range face {
			if b := face[(c+1)%len(face)]; !slices.Contains(neighbours[a], b) {
				neighbours[a], neighbours[b] = append(neighbours[a], b), append(neighbours[b], a)
			}
		}
	}
	return neighbours
}
