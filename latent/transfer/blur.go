package transfer

import (
	"maquette/internal/geom"
	"maquette/internal/sparse"
)

// blur smooths values along a web.
type blur struct {
	factor *sparse.Cholesky
	holds  []float32
}

// newBlur returns a blur by about radius where a node's trust is 1. Nodes with
// little trust take their values from further away. It solves the screened
// Poisson equation (trust·area + radius² L) x = trust·area·given, without the links that cut picks.
func (w *web) newBlur(trust []float32, radius float32, cut func(link) bool) (*blur, error) {
	n := len(trust)
	holds, diagonal, entries := make([]float32, n), make([]float64, n), make([]sparse.Entry, 0, n+len(w.links))
	for _, l := range w.links {
		if !cut(l) {
			c := float64(l.conductance)
			entries = append(entries, sparse.Entry{Row: max(l.a, l.b), Col: min(l.a, l.b), Value: -c})
			diagonal[l.a], diagonal[l.b] = diagonal[l.a]+c, diagonal[l.b]+c
		}
	}
	for v := range holds {
		// The least hold keeps a piece with no trust within what single precision can solve.
		hold := float64(trust[v]*w.areas[v]/(radius*radius)) + 1e-5*(diagonal[v]+1e-3)
		holds[v], entries = float32(hold), append(entries, sparse.Entry{Row: int32(v), Col: int32(v), Value: diagonal[v] + hold})
	}
	factor, err := sparse.Factorise(n, entries, sparse.Bisect(w.Points, entries))
	return &blur{factor, holds}, err
}

func uncut(link) bool { return false }

// apply blurs x in place, with a solver of the blur's factor.
func (b *blur) apply(solver *sparse.Solver, x []geom.Vec3) {
	for v, hold := range b.holds {
		x[v] = x[v].Scale(hold)
	}
	solver.Solve(x)
}
