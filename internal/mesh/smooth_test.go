package mesh

import (
	"math/rand/v2"
	"slices"
	"testing"

	"maquette/internal/geom"
)

func TestASmootherAndItsPortableTwinFindTheVertexNormals(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 2))
	m := &Mesh{Positions: make([]geom.Vec3, 30)}
	for i := range m.Positions {
		m.Positions[i] = geom.V(rng.Float32(), rng.Float32(), rng.Float32())
	}
	// Vertex 28 is on a face with no area, and 29 on none.
	for _, face := range [][]int32{{0, 1, 2}, {1, 2, 3, 4}, {3, 4, 5, 6, 7}, {7, 8, 9, 10, 11, 0}, {28, 28, 28}} {
		m.AddFace(face, nil)
	}
	want, got, twin := make([]geom.Vec3, 30), make([]geom.Vec3, 30), make([]geom.Vec3, 30)
	m.VertexNormals(want, m.Positions)
	s := m.Fans().NewSmoother()
	s.VertexNormals(got, m.Positions)
	measurePortable(s.areas, s.fans.quads, m.Positions)
	gatherPortable(twin, s.fans.starts, s.fans.around, s.areas)
	for _, normals := range [][]geom.Vec3{got, twin} {
		if !slices.EqualFunc(normals, want, func(a, b geom.Vec3) bool { return a.Distance(b) < 1e-5 }) {
			t.Errorf("got %v, want %v", normals, want)
		}
	}
}
