package sparse

import (
	"math"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"maquette/internal/geom"
)

// checkSolves checks the solver against the known solution, and the schedule against the solver.
func checkSolves(t *testing.T, s *system, o Ordering) {
	t.Helper()
	factor := s.factorise(t, o)
	solver := factor.NewSolver()
	var x []geom.Vec3
	for _, what := range []string{"first solve", "second solve"} {
		x = s.rightHandSide()
		solver.Solve(x)
		checkClose(t, what, x, s.solution)
	}
	rubbish := slices.Repeat([]geom.Vec3{{X: float32(math.NaN())}}, s.size())
	work := slices.Concat(s.rightHandSide(), rubbish)
	factor.Schedule().Run(work)
	checkClose(t, "schedule", work[s.size():], x)
}

func TestSolvingUndoesMultiplying(t *testing.T) {
	for name, s := range map[string]*system{
		"empty":        {},
		"one unknown":  pinnedGraph(1, nil),
		"diagonal":     pinnedGraph(40, func(_, _ int) bool { return false }),
		"dense":        pinnedGraph(40, func(_, _ int) bool { return true }),
		"star":         pinnedGraph(100, func(_, b int) bool { return b == 0 }),
		"chain":        pinnedGraph(300, func(a, b int) bool { return a == b+1 }),
		"tangle":       pinnedGraph(200, func(a, b int) bool { return (a*a+b*7)%41 == 0 }),
		"three pieces": new(system).addTorus(30, 12).addTorus(3, 3).addTorus(9, 8),
	} {
		t.Run(name, func(t *testing.T) { checkSolves(t, s, s.dissect()) })
	}
	t.Run("body-sized", func(t *testing.T) {
		s, o := bodySized()
		checkSolves(t, s, o)
	})
}

func TestAnyOrderingThatIsAcceptedGivesTheRightAnswer(t *testing.T) {
	s := new(system).addTorus(8, 5)
	rapid.Check(t, func(rt *rapid.T) {
		blocks := rapid.Int32Range(1, int32(s.size())).Draw(rt, "blocks")
		ints := rapid.Permutation(sequence(s.size())).Draw(rt, "order")
		for i := range ints {
			ints[i] %= blocks
		}
		o, err := OrderingFromInts(ints)
		if err != nil {
			rt.Fatal(err)
		}
		checkSolves(t, s, o)
	})
}

func TestBadMatricesAreRefused(t *testing.T) {
	s := new(system).addTorus(12, 8)
	o := s.dissect()
	with := func(e Entry) []Entry { return append(slices.Clone(s.entries), e) }
	for _, c := range []struct {
		n       int
		entries []Entry
		words   string
	}{
		{s.size() + 1, s.entries, "has 96 unknowns"},
		{s.size(), with(Entry{96, 0, 1}), "outside"},
		{s.size(), with(Entry{3, -1, 1}), "outside"},
		{s.size(), with(Entry{3, 4, 1}), "above the diagonal"},
		{s.size(), with(Entry{4, 3, math.NaN()}), "finite"},
		{s.size(), with(Entry{5, 5, -1000}), "not positive definite"},
		{s.size(), with(Entry{0, 0, -1}), "not positive definite"}, // unpinned, so singular
		{s.size(), nil, "not positive definite"},
	} {
		if _, err := Factorise(c.n, c.entries, o); err == nil || !strings.Contains(err.Error(), c.words) {
			t.Errorf("got error %v, want %q", err, c.words)
		}
	}
}

func TestSolveAllocatesNothing(t *testing.T) {
	s := new(system).addTorus(12, 8)
	solver, x := s.factorise(t, s.dissect()).NewSolver(), s.rightHandSide()
	if count := testing.AllocsPerRun(3, func() { solver.Solve(x) }); count != 0 {
		t.Errorf("%v allocations a solve", count)
	}
}

func TestKernelAgreesWithItsPortableTwin(t *testing.T) {
	random := rand.New(rand.NewPCG(3, 4))
	start := make([]cell, 50)
	for i := range start {
		start[i].Vec3 = geom.V(random.Float32(), random.Float32(), random.Float32())
	}
	for length := range 12 {
		rows, cols := sequence(2*length+1), make([]int32, length)
		for i := range cols {
			cols[i] = 25 + random.Int32N(25)
		}
		p := newProduct(rows, cols, func(_, _ int) float64 { return random.NormFloat64() })
		p = pack([]product{p}, []int32{0}, sequence(len(start)))[0]
		got, want := slices.Clone(start), slices.Clone(start)
		p.apply(got)
		p.applyPortable(want)
		if !slices.EqualFunc(got, want, func(a, b cell) bool { return a.Distance(b.Vec3) < 1e-5 }) {
			t.Errorf("%d columns: got %v, want %v", length, got, want)
		}
	}
}

func TestSystemsSolvedTogetherAreSolvedAsApart(t *testing.T) {
	s := new(system).addTorus(30, 12)
	solver := s.factorise(t, s.dissect()).NewSolver()
	a, b, apart := s.rightHandSide(), slices.Clone(s.solution), slices.Clone(s.solution)
	solver.Solve(a, b)
	solver.Solve(apart)
	checkClose(t, "the first", a, s.solution)
	if !slices.Equal(b, apart) {
		t.Error("the second differs")
	}
}

func BenchmarkFactorise(b *testing.B) {
	s, o := bodySized()
	for b.Loop() {
		s.factorise(b, o)
	}
}

func BenchmarkSolve(b *testing.B) {
	s, o := bodySized()
	solver, rightHandSide, x := s.factorise(b, o).NewSolver(), s.rightHandSide(), make([]geom.Vec3, s.size())
	for b.Loop() {
		copy(x, rightHandSide)
		solver.Solve(x)
	}
}
