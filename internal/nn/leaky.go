package nn

import "maquette/internal/kernel"

// LeakyReLU is the elementwise max(x, x/10).
type LeakyReLU struct{}

// Forward implements Layer.
func (LeakyReLU) Forward(t *Tape, x kernel.Matrix) kernel.Matrix {
	t.Push(x)
	return leak(t, x, x)
}

// Backward implements Layer.
func (LeakyReLU) Backward(t *Tape, dy kernel.Matrix) kernel.Matrix { return leak(t, t.Pop(), dy) }

// Params returns nothing.
func (LeakyReLU) Params() []*Param { return nil }

// leak returns values, cut to a tenth where x is negative.
func leak(t *Tape, x, values kernel.Matrix) kernel.Matrix {
	const slope = 0.1
	y := gate(t, x, values)
	kernel.Scale(1-slope, y.Data)
	for r := range y.Rows {
		kernel.Axpy(slope, values.Row(r), y.Row(r))
	}
	return y
}
