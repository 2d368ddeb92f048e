package nn

import (
	"math"
	"slices"
	"testing"

	"gonum.org/v1/gonum/mat"

	"maquette/internal/kernel"
	"maquette/internal/linalg"
)

func TestRectifierAndSpectralGradientsMatchFiniteDifferences(t *testing.T) {
	rng := newRand()
	sloped := PReLU{&Param{Value: randomMatrix(rng, 1, 9)}}
	for name, c := range map[string]struct {
		layer Layer
		out   int
	}{
		"ReLU":            {ReLU{}, 9},
		"PReLU":           {sloped, 9},
		"Spectral":        {NewSpectral(9, 11, rng), 11},
		"Spectral to one": {NewSpectral(9, 1, rng), 1},
	} {
		t.Run(name, func(t *testing.T) {
			x, dy := randomMatrix(rng, 5, 11).ColRange(1, 10), randomMatrix(rng, 5, c.out)
			for i, v := range x.Data { // a difference across the kink would mean nothing
				x.Data[i] += float32(math.Copysign(0.01, float64(v)))
			}
			tape := Tape{Learn: true}
			c.layer.Forward(&tape, x)
			dx := c.layer.Backward(&tape, dy)
			loss := func() float64 { return float64(kernel.Dot(c.layer.Forward(new(Tape), x).Data, dy.Data)) }
			checkGradient(t, "input", x, dx, loss)
			for _, p := range c.layer.Params() {
				checkGradient(t, "parameter", p.Value, p.Grad, loss)
			}
		})
	}
}

func TestRectifiersChangeOnlyNegativeValues(t *testing.T) {
	x := kernel.MatrixOf(1, 3, []float32{-4, 0, 2})
	if got := (ReLU{}).Forward(new(Tape), x).Data; !slices.Equal(got, []float32{0, 0, 2}) {
		t.Errorf("ReLU gives %v", got)
	}
	if got := NewPReLU(3).Forward(new(Tape), x).Data; !slices.Equal(got, []float32{-1, 0, 2}) {
		t.Errorf("PReLU gives %v", got)
	}
}

func TestSpectralNormConvergesToOne(t *testing.T) {
	layer := NewSpectral(12, 7, newRand())
	kernel.Scale(30, layer.Weight.Value.Data)
	for range 100 {
		layer.Iterate()
	}
	var svd mat.SVD
	svd.Factorize(linalg.Dense(layer.Forward(new(Tape), linalg.Identity(12))), mat.SVDNone)
	if norm := svd.Values(nil)[0]; math.Abs(norm-1) > 1e-4 {
		t.Errorf("the largest singular value is %g", norm)
	}
}

func TestAdamWithoutMemoryStepsByTheSignOfTheGradient(t *testing.T) {
	p := &Param{Value: kernel.NewMatrix(1, 1)}
	adam := NewAdam([]*Param{p})
	adam.Beta1, adam.Beta2 = 0, 0
	for _, gradient := range []float32{100, -0.1, -3} {
		p.Grad.Data[0] = gradient
		adam.Step(1)
	}
	if got := p.Value.Data[0]; math.Abs(float64(got)-1) > 1e-5 {
		t.Errorf("one step down and two up end at %g", got)
	}
}
