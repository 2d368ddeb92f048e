package nn

import "maquette/internal/kernel"

// Affine scales and shifts each column by fixed amounts, which are not learned.
// It standardises a network's input, or gives its output a unit.
type Affine struct{ Scale, Shift []float32 }

// NewAffine returns the identity on width columns.
func NewAffine(width int) *Affine {
	a := &Affine{make([]float32, width), make([]float32, width)}
	for i := range a.Scale {
		a.Scale[i] = 1
	}
	return a
}

// Forward implements Layer.
func (a *Affine) Forward(t *Tape, x kernel.Matrix) kernel.Matrix {
	y := t.Matrix(x.Rows, x.Cols)
	for r := range x.Rows {
		out := y.Row(r)
		for i, v := range x.Row(r) {
			out[i] = v*a.Scale[i] + a.Shift[i]
		}
	}
	return y
}

// Backward implements Layer.
func (a *Affine) Backward(t *Tape, dy kernel.Matrix) kernel.Matrix {
	dx := t.Matrix(dy.Rows, dy.Cols)
	for r := range dy.Rows {
		out := dx.Row(r)
		for i, v := range dy.Row(r) {
			out[i] = v * a.Scale[i]
		}
	}
	return dx
}

// Params returns nothing.
func (*Affine) Params() []*Param { return nil }
