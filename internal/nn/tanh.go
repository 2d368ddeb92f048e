package nn

import "maquette/internal/kernel"

// Tanh is the elementwise hyperbolic tangent.
type Tanh struct{}

// Forward implements Layer.
func (Tanh) Forward(t *Tape, x kernel.Matrix) kernel.Matrix {
	y := t.uncleared(x.Rows, x.Cols)
	for i := range y.Rows {
		kernel.Tanh(y.Row(i), x.Row(i))
	}
	t.Push(y)
	return y
}

// Backward implements Layer.
func (Tanh) Backward(t *Tape, dy kernel.Matrix) kernel.Matrix {
	y := t.Pop()
	if dy.Rows != y.Rows || dy.Cols != y.Cols {
		panic("nn: the gradient is not the size of the output")
	}
	dx := t.uncleared(y.Rows, y.Cols)
	for i := range dx.Rows {
		kernel.TanhBackward(dx.Row(i), dy.Row(i), y.Row(i))
	}
	return dx
}

// Params returns nothing.
func (Tanh) Params() []*Param { return nil }
