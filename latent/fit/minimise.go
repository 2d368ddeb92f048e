package fit

import (
	"context"
	"errors"
	"math"

	"gonum.org/v1/gonum/mat"
	"gonum.org/v1/gonum/optimize"

	"maquette/latent"
)

// sitting is one pose of a person, and the evidence about it.
type sitting struct {
	state
	terms []term
}

// column returns the place of unknown n of sitting k among those of all sittings, which share the shape's.
func column(k, n int) int {
	if n < latent.ShapeDim {
		return n
	}
	return n + k*(unknowns-latent.ShapeDim)
}

// minimise returns the state that best explains some terms.
func (f *Fitter) minimise(ctx context.Context, start state, terms ...term) (state, error) {
	sittings := []sitting{{start, terms}}
	err := f.minimiseAll(ctx, sittings, f.Evaluations)
	return sittings[0].state, err
}

// minimiseAll improves sittings that have one shape, by L-BFGS on exact
// gradients. It works in coordinates that a sketch of the Gauss-Newton matrix
// makes round, so it needs tens of decodes where the paper's Adam needs hundreds.
func (f *Fitter) minimiseAll(ctx context.Context, sittings []sitting, evaluations int) error {
	size := column(len(sittings), latent.ShapeDim)
	curvature := mat.NewSymDense(size, nil)
	for k, s := range sittings {
		h := f.sketch.curvature(s.state, s.terms)
		for n := range unknowns {
			for m := range n + 1 {
				curvature.SetSym(column(k, m), column(k, n), curvature.At(column(k, m), column(k, n))+h.At(m, n))
			}
		}
	}
	var factor mat.Cholesky
	var toStep mat.TriDense
	if !factor.Factorize(curvature) || toStep.InverseTri(factor.RawU()) != nil {
		return errors.New("the evidence does not determine a body")
	}

	// gonum asks for the cost and the gradient apart, but one decode gives both.
	step, best, gradient := mat.NewVecDense(size, nil), mat.NewVecDense(size, nil), mat.NewVecDense(size, nil)
	least := math.Inf(1)
	problem := optimize.Problem{
		Func: func(x []float64) (cost float64) {
			step.MulVec(&toStep, mat.NewVecDense(size, x))
			gradient.Zero()
			for k, s := range sittings {
				var own [unknowns]float64
				cost += f.evaluate(own[:], s.state, stepOf(step, k), s.terms)
				for n, d := range own {
					gradient.RawVector().Data[column(k, n)] += d
				}
			}
			if cost < least {
				least = cost
				best.CopyVec(step)
			}
			return cost
		},
		Grad:   func(dx, _ []float64) { mat.NewVecDense(size, dx).MulVec(toStep.T(), gradient) },
		Status: func() (optimize.Status, error) { return optimize.NotTerminated, ctx.Err() },
	}
	settings := &optimize.Settings{FuncEvaluations: evaluations, Converger: &optimize.FunctionConverge{Relative: 1e-3, Iterations: 3}}

	// A line search that fails has met the noise of float32: the best so far is the answer.
	_, _ = optimize.Minimize(problem, make([]float64, size), settings, &optimize.LBFGS{Linesearcher: &optimize.MoreThuente{CurvatureFactor: 0.9}})
	if math.IsInf(least, 1) && ctx.Err() == nil {
		return errors.New("the evidence is too far from any body")
	}
	for k, s := range sittings {
		sittings[k].state = s.after(stepOf(best, k))
	}
	return ctx.Err()
}

// stepOf returns one sitting's part of a step.
func stepOf(step *mat.VecDense, k int) []float64 {
	own := make([]float64, unknowns)
	for n := range own {
		own[n] = step.AtVec(column(k, n))
	}
	return own
}
