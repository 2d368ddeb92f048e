package nn

import (
	"math"
	"math/rand/v2"

	"maquette/internal/kernel"
)

// Linear is the layer y = x·Weight + Bias.
type Linear struct {
	Weight *Param // in by out
	Bias   *Param // 1 by out
	// First marks a layer that reads data, whose gradient nobody needs: Backward
	// skips that product and returns an empty matrix.
	First bool
}

// NewLinear returns a layer with zero bias and uniform weights scaled as in
// Glorot and Bengio (2010), Eq. 16. A nil rng leaves the weights zero.
func NewLinear(in, out int, rng *rand.Rand) *Linear {
	weight := kernel.NewMatrix(in, out)
	if rng != nil {
		limit := float32(math.Sqrt(6 / float64(in+out)))
		for i := range weight.Data {
			weight.Data[i] = limit * (2*rng.Float32() - 1)
		}
	}
	return &Linear{Weight: &Param{Value: weight}, Bias: &Param{Value: kernel.NewMatrix(1, out)}}
}

// Forward implements Layer.
func (l *Linear) Forward(t *Tape, x kernel.Matrix) kernel.Matrix {
	t.Push(x)
	y := t.uncleared(x.Rows, l.Weight.Value.Cols)
	for i := range y.Rows {
		copy(y.Row(i), l.Bias.Value.Row(0))
	}
	kernel.Gemm(kernel.Plain, kernel.Plain, 1, x, l.Weight.Value, 1, y)
	return y
}

// Backward implements Layer.
func (l *Linear) Backward(t *Tape, dy kernel.Matrix) kernel.Matrix {
	x := t.Pop()
	if t.Learn {
		kernel.Gemm(kernel.Transposed, kernel.Plain, 1, x, dy, 1, l.Weight.gradient())
		biasGrad := l.Bias.gradient().Row(0)
		for i := range dy.Rows {
			kernel.Axpy(1, dy.Row(i), biasGrad)
		}
	}
	if l.First {
		return kernel.Matrix{}
	}
	dx := t.uncleared(x.Rows, x.Cols)
	kernel.Gemm(kernel.Plain, kernel.Transposed, 1, dy, l.Weight.Value, 0, dx)
	return dx
}

// Params returns the weight, then the bias.
func (l *Linear) Params() []*Param { return []*Param{l.Weight, l.Bias} }
