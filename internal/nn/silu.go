package nn

import "maquette/internal/kernel"

// SiLU is the elementwise x · sigmoid(x). Unlike Tanh it is curved at zero, so
// a network learns products of its inputs from the first step.
type SiLU struct{}

// Forward implements Layer.
func (SiLU) Forward(t *Tape, x kernel.Matrix) kernel.Matrix {
	y, slope := t.Matrix(x.Rows, x.Cols), t.Matrix(x.Rows, x.Cols)
	for r := range x.Rows {
		in, out, slopes := x.Row(r), y.Row(r), slope.Row(r)
		kernel.Axpy(0.5, in, out)
		kernel.Tanh(out, out)
		for i, v := range in {
			sigmoid := 0.5 + 0.5*out[i]
			out[i], slopes[i] = v*sigmoid, sigmoid*(1+v*(1-sigmoid))
		}
	}
	t.Push(slope)
	return y
}

// Backward implements Layer.
func (SiLU) Backward(t *Tape, dy kernel.Matrix) kernel.Matrix {
	dx := t.Pop()
	for r := range dy.Rows {
		out := dx.Row(r)
		for i, d := range dy.Row(r) {
			out[i] *= d
		}
	}
	return dx
}

// Params returns nothing.
func (SiLU) Params() []*Param { return nil }
