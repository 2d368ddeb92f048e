package nn

import (
	"cmp"
	"math"
	"slices"

	"maquette/internal/kernel"
	"maquette/internal/parallel"
)

// The constants recommended by Kingma and Ba.
const (
	adamBeta1   = 0.9
	adamBeta2   = 0.999
	adamEpsilon = 1e-8
)

// spanLength is the number of weights in one piece of threaded work. It is
// fixed, so that the result does not depend on the number of threads.
const spanLength = 1 << 14

// Adam is the optimiser of Kingma and Ba (2015). Its whole state is Steps and
// Moments: restoring them and the parameters resumes training bit for bit.
type Adam struct {
	// Steps counts the calls of Step.
	Steps int
	// Beta1 and Beta2 are the decay rates of the two moments. They start at the
	// usual 0.9 and 0.999, and may be changed before the first step.
	Beta1, Beta2 float64

	moments []kernel.Matrix
	spans   []span
	step    kernel.AdamStep
	body    func(i int) // updateSpan, bound once
}

// A span is elements [lo, hi) of a parameter, with their moments.
type span struct {
	param        *Param
	lo, hi       int
	mean, square []float32
}

// NewAdam returns an optimiser for params, and allocates their gradients. A
// parameter listed twice, as that of a shared layer is, counts once.
func NewAdam(params []*Param) *Adam {
	a := &Adam{Beta1: adamBeta1, Beta2: adamBeta2}
	a.body = a.updateSpan
	for i, p := range params {
		if slices.Contains(params[:i], p) {
			continue
		}
		if p.Value.Stride != p.Value.Cols {
			panic("nn: a parameter is not contiguous")
		}
		grad := p.gradient()
		mean, square := kernel.NewMatrix(grad.Rows, grad.Cols), kernel.NewMatrix(grad.Rows, grad.Cols)
		a.moments = append(a.moments, mean, square)
		for lo := 0; lo < len(mean.Data); lo += spanLength {
			hi := min(lo+spanLength, len(mean.Data))
			a.spans = append(a.spans, span{p, lo, hi, mean.Data[lo:hi], square.Data[lo:hi]})
		}
	}
	return a
}

// Moments returns views of the first and second moment of each parameter in
// turn, to be saved or overwritten.
func (a *Adam) Moments() []kernel.Matrix { return a.moments }

// Step moves the parameters against their gradients, and clears the gradients.
func (a *Adam) Step(rate float32) {
	a.Steps++
	t := float64(a.Steps)
	meanBias, deviationBias := 1-math.Pow(a.Beta1, t), math.Sqrt(1-math.Pow(a.Beta2, t))
	a.step = kernel.AdamStep{
		Beta1:   float32(a.Beta1),
		Beta2:   float32(a.Beta2),
		Rate:    rate * float32(deviationBias/meanBias),
		Epsilon: float32(adamEpsilon * deviationBias),
	}
	parallel.Each(len(a.spans), a.body)
}

func (a *Adam) updateSpan(i int) {
	s, step := a.spans[i], a.step
	step.Rate *= cmp.Or(s.param.RateScale, 1)
	step.Apply(s.param.Value.Data[s.lo:s.hi], s.param.Grad.Data[s.lo:s.hi], s.mean, s.square)
}

// CosineRate returns the learning rate for a step counted from zero: a linear
// rise to peak over the first warmup steps, then half a cosine to zero at total.
func CosineRate(step, total, warmup int, peak float32) float32 {
	switch {
	case step >= total:
		return 0
	case step < warmup:
		return peak * float32(step+1) / float32(warmup)
	}
	progress := float64(step-warmup) / float64(total-warmup)
	return peak * float32(1+math.Cos(math.Pi*progress)) / 2
}
