package sparse

import (
	"maquette/internal/geom"
	"maquette/internal/parallel"
)

// Solver solves systems with one factorisation. Each goroutine needs its own.
type Solver struct {
	plan *plan

	// The vectors of the call in progress, and a workspace for each.
	vectors [][]geom.Vec3
	work    [][]cell

	up, down func(branch int) // the parallel loops, bound once
}

// NewSolver returns a solver with its own scratch space.
func (c *Cholesky) NewSolver() *Solver {
	s := &Solver{plan: c.plan}
	s.up, s.down = s.climb, s.descend
	return s
}

// Solve replaces each right-hand side, one vector for each row of the matrix, with its solution.
// Several take less time together than apart, since the factor is read once. It allocates only to grow.
func (s *Solver) Solve(xs ...[]geom.Vec3) {
	for _, x := range xs {
		if len(x) != s.plan.n {
			panic("sparse: the right-hand side is not as long as the matrix")
		}
	}
	for len(s.work) < len(xs) {
		s.work = append(s.work, make([]cell, s.plan.cells))
	}
	s.vectors = append(s.vectors[:0], xs...)

	parallel.Each(len(s.plan.branches), s.up)
	s.crossTrunk()
	parallel.Each(len(s.plan.branches), s.down)
}

func (s *Solver) climb(branch int) {
	b := &s.plan.branches[branch]
	s.load(b)
	s.apply(b.up)
}

func (s *Solver) descend(branch int) {
	b := &s.plan.branches[branch]
	s.apply(b.down)
	s.store(b)
}

// crossTrunk collects what the branches pass on, and solves for the unknowns that join them.
func (s *Solver) crossTrunk() {
	trunk := &s.plan.trunk
	s.load(trunk)
	for _, work := range s.work[:len(s.vectors)] {
		for _, b := range s.plan.branches {
			for i, row := range b.border {
				work[row].Vec3 = work[row].Add(work[b.spill+i].Vec3)
			}
		}
	}
	s.apply(trunk.up)
	s.apply(trunk.down)
	s.store(trunk)
}

func (s *Solver) load(b *branch) {
	for k, x := range s.vectors {
		work := s.work[k]
		for i, unknown := range b.unknowns {
			work[b.first+i].Vec3 = x[unknown]
		}
		clear(work[s.plan.n+b.first:][:len(b.unknowns)])
		clear(work[b.spill:][:len(b.border)])
	}
}

func (s *Solver) apply(products []product) {
	for i := range products {
		for _, work := range s.work[:len(s.vectors)] {
			products[i].apply(work)
		}
	}
}

func (s *Solver) store(b *branch) {
	for k, x := range s.vectors {
		solution := s.work[k][s.plan.n+b.first:]
		for i, unknown := range b.unknowns {
			x[unknown] = solution[i].Vec3
		}
	}
}
