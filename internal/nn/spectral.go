package nn

import (
	"math"
	"math/rand/v2"

	"maquette/internal/kernel"
)

// Spectral is the layer y = x·Weight/σ + Bias, where σ is the largest singular
// value of Weight (Miyato et al. 2018). It stretches no direction.
type Spectral struct {
	Weight, Bias *Param

	// left and right estimate the singular vectors, so that σ = left·Weight·right.
	left, right []float32
}

// NewSpectral returns a layer with the weights of [NewLinear].
func NewSpectral(in, out int, rng *rand.Rand) *Spectral {
	linear := NewLinear(in, out, rng)
	s := &Spectral{linear.Weight, linear.Bias, make([]float32, in), make([]float32, out)}
	for i := range s.right {
		s.right[i] = float32(rng.NormFloat64())
	}
	s.Iterate()
	return s
}

// Iterate improves the estimate of σ by one power iteration. Once after each
// step of training is enough, as the weights move slowly.
func (s *Spectral) Iterate() {
	w := s.Weight.Value
	for i := range s.left {
		s.left[i] = kernel.Dot(w.Row(i), s.right)
	}
	normalise(s.left)
	clear(s.right)
	for i, x := range s.left {
		kernel.Axpy(x, w.Row(i), s.right)
	}
	normalise(s.right)
}

func normalise(v []float32) { kernel.Scale(float32(1/math.Sqrt(float64(kernel.Dot(v, v)))), v) }

func (s *Spectral) sigma() (sigma float32) {
	for i, x := range s.left {
		sigma += x * kernel.Dot(s.Weight.Value.Row(i), s.right)
	}
	return sigma
}

// Forward implements Layer.
func (s *Spectral) Forward(t *Tape, x kernel.Matrix) kernel.Matrix {
	t.Push(x)
	y := t.uncleared(x.Rows, len(s.right))
	for i := range y.Rows {
		copy(y.Row(i), s.Bias.Value.Data)
	}
	kernel.Gemm(kernel.Plain, kernel.Plain, 1/s.sigma(), x, s.Weight.Value, 1, y)
	return y
}

// Backward implements Layer.
func (s *Spectral) Backward(t *Tape, dy kernel.Matrix) kernel.Matrix {
	x, shrink := t.Pop(), 1/s.sigma()
	dx := t.uncleared(x.Rows, x.Cols)
	kernel.Gemm(kernel.Plain, kernel.Transposed, shrink, dy, s.Weight.Value, 0, dx)
	if !t.Learn {
		return dx
	}
	dWeight, dBias := s.Weight.gradient(), s.Bias.gradient().Data
	kernel.Gemm(kernel.Transposed, kernel.Plain, shrink, x, dy, 1, dWeight)

	// Raising σ does what shrinking x would, and σ rises along left·rightᵀ.
	var dSigma float32
	for i := range dy.Rows {
		kernel.Axpy(1, dy.Row(i), dBias)
		dSigma -= shrink * kernel.Dot(dx.Row(i), x.Row(i))
	}
	for i, u := range s.left {
		kernel.Axpy(dSigma*u, s.right, dWeight.Row(i))
	}
	return dx
}

// Params returns the weight, then the bias.
func (s *Spectral) Params() []*Param { return []*Param{s.Weight, s.Bias} }
