package motion

import (
	"math"

	"gonum.org/v1/gonum/mat"

	"maquette/internal/geom"
)

// A smoother finds the series z that minimises Σ w(z − y)² + λ(Δ²z)², which is
// Whittaker's graduation. Where the weight w is zero, z is a spline across the gap.
type smoother struct {
	weights []float64
	factor  mat.BandCholesky
	sound   bool
}

// newSmoother prepares for series of n frames, each with a doubt from 0 to 1.
func newSmoother(n int, cutoff, rate float64, doubt func(frame int) float32) *smoother {
	// A movement carries on into a gap for about so many seconds. Without this
	// tension, a spline over a long gap would swing far beyond its ends.
	const momentum = 0.15

	lambda := 1e-6
	if cutoff > 0 && cutoff < rate/2 {
		lambda = math.Pow(2*math.Sin(math.Pi*cutoff/rate), -4)
	}
	s, system := &smoother{weights: make([]float64, n)}, mat.NewSymBandDense(n, min(2, n-1), nil)
	penalise := func(from int, weight float64, stencil ...float64) {
		if from+len(stencil) > n {
			return
		}
		for i, a := range stencil {
			for k := i; k < len(stencil); k++ {
				system.SetSymBand(from+i, from+k, system.At(from+i, from+k)+weight*a*stencil[k])
			}
		}
	}
	for f := range n {
		d := float64(geom.Clamp(doubt(f), 0, 1))
		s.weights[f] = max(1-d, 1e-11*lambda) // a joint that is never seen keeps its mean
		penalise(f, s.weights[f], 1)
		penalise(f, d*lambda/(momentum*rate*momentum*rate), -1, 1)
		penalise(f, lambda, 1, -2, 1)
	}
	s.sound = s.factor.Factorize(system)
	return s
}

// smooth replaces a series, which it reaches frame by frame.
func (s *smoother) smooth(value func(frame int) *float32) {
	if !s.sound {
		return
	}
	series := mat.NewVecDense(len(s.weights), nil)
	for f, weight := range s.weights {
		series.SetVec(f, weight*float64(*value(f)))
	}
	_ = s.factor.SolveVecTo(series, series) // warns of the condition, which gaps make poor and float64 can bear
	for f := range s.weights {
		*value(f) = float32(series.AtVec(f))
	}
}
