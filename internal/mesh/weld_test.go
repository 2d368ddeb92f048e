package mesh

import (
	"math"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"maquette/internal/geom"
)

func TestWeldAgreesWithAMap(t *testing.T) {
	coordinate := rapid.SampledFrom([]float32{0, float32(math.Copysign(0, -1)), 1, -1, 1.0000001})
	point := rapid.Custom(func(t *rapid.T) geom.Vec3 {
		return geom.V(coordinate.Draw(t, "x"), coordinate.Draw(t, "y"), coordinate.Draw(t, "z"))
	})
	rapid.Check(t, func(t *rapid.T) {
		m := &Mesh{Positions: rapid.SliceOf(point).Draw(t, "points")}
		welded, vertexOf := m.Weld()
		want := map[geom.Vec3]int32{}
		for v, p := range m.Positions {
			if _, seen := want[p]; !seen {
				want[p] = int32(len(want))
			}
			if vertexOf[v] != want[p] || welded.Positions[vertexOf[v]] != p {
				t.Fatalf("vertex %d became %d, want %d", v, vertexOf[v], want[p])
			}
		}
		if len(welded.Positions) != len(want) {
			t.Fatalf("%d vertices, want %d", len(welded.Positions), len(want))
		}
	})
}

// looseStrip returns a strip of triangles that share positions but no vertices.
func looseStrip(triangles int) *Mesh {
	m := new(Mesh)
	for t := range int32(triangles) {
		for v := t; v < t+3; v++ {
			m.Positions = append(m.Positions, geom.V(float32(v/2), float32(v%2), 0))
		}
		m.AddFace([]int32{3 * t, 3*t + 1, 3*t + 2}, nil)
	}
	return m
}

func TestWeldJoinsFacesAndLeavesTheOriginalAlone(t *testing.T) {
	m := looseStrip(2)
	m.Normals = []geom.Vec3{{X: 1}, {X: 1}, {X: 1}, {Y: 1}, {X: 1}, {X: 1}}
	welded, _ := m.Weld()
	if !slices.Equal(welded.Corners, []int32{0, 1, 2, 1, 2, 3}) || !slices.Equal(m.Corners, []int32{0, 1, 2, 3, 4, 5}) {
		t.Errorf("corners %v from %v", welded.Corners, m.Corners)
	}
	if got := welded.Normals[1]; got.Distance(geom.V(1, 1, 0).Unit()) > 1e-6 {
		t.Errorf("the merged normal is %v", got)
	}
}

func TestPiecesAreNumberedByTheirFirstVertices(t *testing.T) {
	m := &Mesh{Positions: make([]geom.Vec3, 11)}
	for _, face := range [][]int32{{9, 8, 7}, {6, 4, 1}, {10, 3, 0}, {10, 5, 7}} {
		m.AddFace(face, nil)
	}
	if pieceOf, count := m.Pieces(); count != 3 || !slices.Equal(pieceOf, []int32{0, 1, 2, 0, 1, 0, 1, 0, 0, 0, 0}) {
		t.Errorf("%d pieces: %v", count, pieceOf)
	}
}

func BenchmarkWeldAndPiecesOfSixMillionCorners(b *testing.B) {
	m := looseStrip(2_000_000)
	for b.Loop() {
		welded, _ := m.Weld()
		welded.Pieces()
	}
}
