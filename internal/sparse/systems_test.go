package sparse

import (
	"math"
	"math/rand/v2"
	"sync"
	"testing"

	"maquette/internal/geom"
)

// tolerance is 0.03 mm, for solutions in metres.
const tolerance = 3e-5

// system is a matrix with a known solution.
type system struct {
	entries  []Entry
	solution []geom.Vec3
}

func (s *system) size() int { return len(s.solution) }

func (s *system) join(a, b int, weight float64) {
	i, j := int32(max(a, b)), int32(min(a, b))
	s.entries = append(s.entries, Entry{i, i, weight}, Entry{j, j, weight}, Entry{i, j, -weight})
}

func (s *system) pin(v int) { s.entries = append(s.entries, Entry{int32(v), int32(v), 1}) }

// addTorus adds the pinned Laplacian of a closed triangle mesh 1.7 m tall,
// with weights scattered from 0.02 to 10.
func (s *system) addTorus(along, around int) *system {
	random, first := rand.New(rand.NewPCG(1, 2)), s.size()
	vertex := func(i, j int) int { return first + i%along*around + j%around }
	for i := range along {
		for j := range around {
			sinU, cosU := geom.Sincos(2 * math.Pi * float32(i) / float32(along))
			sinV, cosV := geom.Sincos(2 * math.Pi * float32(j) / float32(around))
			radius := 0.7 + 0.15*cosV
			s.solution = append(s.solution, geom.V(radius*cosU, 0.85+radius*sinU, 0.15*sinV))
			for _, other := range []int{vertex(i+1, j), vertex(i, j+1), vertex(i+1, j+1)} {
				s.join(vertex(i, j), other, 0.02*math.Pow(500, random.Float64()))
			}
		}
	}
	s.pin(first)
	return s
}

// pinnedGraph returns the Laplacian of any graph, with every vertex pinned.
func pinnedGraph(n int, joined func(a, b int) bool) *system {
	s := &system{}
	for a := range n {
		s.solution = append(s.solution, geom.V(float32(a%7)/7, float32(a)/float32(n), -1))
		s.pin(a)
		for b := range a {
			if joined(a, b) {
				s.join(a, b, 1)
			}
		}
	}
	return s
}

// rightHandSide multiplies the solution by the matrix, in float64.
func (s *system) rightHandSide() []geom.Vec3 {
	x, sums := geom.Floats(s.solution), make([]float64, 3*s.size())
	for _, e := range s.entries {
		for axis := range int32(3) {
			sums[3*e.Row+axis] += e.Value * float64(x[3*e.Col+axis])
			if e.Row != e.Col {
				sums[3*e.Col+axis] += e.Value * float64(x[3*e.Row+axis])
			}
		}
	}
	b := make([]float32, len(sums))
	for i, sum := range sums {
		b[i] = float32(sum)
	}
	return geom.Vectors(b)
}

func (s *system) factorise(tb testing.TB, o Ordering) *Cholesky {
	tb.Helper()
	factor, err := Factorise(s.size(), s.entries, o)
	if err != nil {
		tb.Fatal(err)
	}
	return factor
}

func (s *system) dissect() Ordering { return Dissect(s.size(), s.entries) }

// bodySized is a system with as many unknowns as the body has vertices.
var bodySized = sync.OnceValues(func() (*system, Ordering) {
	s := new(system).addTorus(446, 30)
	return s, s.dissect()
})

func checkClose(t *testing.T, what string, got, want []geom.Vec3) {
	t.Helper()
	for i := range want {
		if near := got[i].Distance(want[i]) <= tolerance; !near {
			t.Fatalf("%s: unknown %d is %v, want %v", what, i, got[i], want[i])
		}
	}
}
