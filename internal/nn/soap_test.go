package nn

import (
	"testing"

	"maquette/internal/kernel"
)

// With inputs that are mixtures of very unequal factors, Adam's scaling of single weights is no help.
func TestSoapSolvesAnIllConditionedRegressionThatAdamCannot(t *testing.T) {
	const in, out, steps = 24, 6, 400
	finalLoss := func(optimiser func([]*Param) func(float32)) (loss float32) {
		rng := newRand()
		mixing, x := randomMatrix(rng, in, in), kernel.NewMatrix(200, in)
		for r := range in {
			kernel.Scale(1/float32((r+1)*(r+1)), mixing.Row(r))
		}
		kernel.Gemm(kernel.Plain, kernel.Plain, 1, randomMatrix(rng, x.Rows, in), mixing, 0, x)
		target := NewLinear(in, out, rng).Forward(new(Tape), x)
		layer := NewLinear(in, out, nil)
		step := optimiser(layer.Params())
		for n := range steps {
			tape := Tape{Learn: true}
			miss := layer.Forward(&tape, x).Clone()
			kernel.Axpy(-1, target.Data, miss.Data)
			layer.Backward(&tape, miss)
			step(CosineRate(n, steps, 20, 0.02))
			loss = kernel.Dot(miss.Data, miss.Data)
		}
		return loss
	}
	adam := finalLoss(func(p []*Param) func(float32) { return NewAdam(p).Step })
	soap := finalLoss(func(p []*Param) func(float32) { return NewSoap(p).Step })
	if !(soap < adam/10) {
		t.Errorf("the loss is %g with SOAP and %g with Adam", soap, adam)
	}
}
