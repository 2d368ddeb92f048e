package doll

import (
	"testing"

	"maquette/internal/geom"
)

func TestEveryPieceIsClosedAndFacesOutwards(t *testing.T) {
	m := New()
	if err := m.Check(); err != nil {
		t.Fatal(err)
	}
	pieceOf, pieces := m.Pieces()
	volumes, edges := make([]float32, pieces), map[[2]int32]int{}
	for _, f := range m.Triangles() {
		volumes[pieceOf[f[0]]] += m.Positions[f[0]].Dot(m.Positions[f[1]].Cross(m.Positions[f[2]]))
		for c, v := range f {
			edges[[2]int32{v, f[(c+1)%3]}]++
		}
	}
	for piece, volume := range volumes {
		if !(volume > 0) {
			t.Errorf("piece %d has the volume %g", piece, volume/6)
		}
	}
	for edge, count := range edges {
		if count != 1 || edges[[2]int32{edge[1], edge[0]}] != 1 {
			t.Fatalf("the edge %v is not between two faces", edge)
		}
	}
	if box := geom.Bounds(m.Positions); geom.Abs(box.Min.Y) > 0.005 || pieces != 32 {
		t.Errorf("%d pieces, whose lowest point is at %g", pieces, box.Min.Y)
	}
}
