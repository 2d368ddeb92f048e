package sparse

import "maquette/internal/geom"

// Solver solves systems with one factorisation. Each goroutine needs its own.
type Solver struct {
	factor *Cholesky
	work   []geom.Vec3
}

// NewSolver returns a solver with its own scratch space.
func (c *Cholesky) NewSolver() *Solver { return &Solver{c, make([]geom.Vec3, 2*c.n)} }

// Solve replaces the right-hand side in x, one vector for each row of the
// matrix, with the solution. It allocates nothing.
func (s *Solver) Solve(x []geom.Vec3) {
	n := s.factor.n
	if len(x) != n {
		panic("sparse: the right-hand side is not as long as the matrix")
	}
	copy(s.work, x)
	clear(s.work[n:])
	for _, pass := range s.factor.passes {
		for i := range pass {
			pass[i].apply(s.work)
		}
	}
	copy(x, s.work[n:])
}
