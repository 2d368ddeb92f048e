package nn

import (
	"slices"

	"maquette/internal/kernel"
)

// Sum gives its input to every layer and adds up their outputs.
type Sum []Layer

// Forward implements Layer.
func (s Sum) Forward(t *Tape, x kernel.Matrix) (y kernel.Matrix) {
	for _, layer := range s {
		y = add(t, y, layer.Forward(t, x))
	}
	return y
}

// Backward implements Layer.
func (s Sum) Backward(t *Tape, dy kernel.Matrix) (dx kernel.Matrix) {
	for _, layer := range slices.Backward(s) {
		dx = add(t, dx, layer.Backward(t, dy))
	}
	return dx
}

// Params returns the parameters of the layers, in order.
func (s Sum) Params() []*Param { return Sequential(s).Params() }

// add returns total + term, in total's storage. An empty total counts as zero.
func add(t *Tape, total, term kernel.Matrix) kernel.Matrix {
	if total.Rows == 0 {
		total = t.Matrix(term.Rows, term.Cols)
	}
	total.Add(term)
	return total
}

// Columns keeps the listed columns of an input that is Width wide.
type Columns struct {
	Kept  []int
	Width int
}

// Forward implements Layer.
func (c Columns) Forward(t *Tape, x kernel.Matrix) kernel.Matrix {
	y := t.Matrix(x.Rows, len(c.Kept))
	for r := range x.Rows {
		in, out := x.Row(r), y.Row(r)
		for i, column := range c.Kept {
			out[i] = in[column]
		}
	}
	return y
}

// Backward implements Layer.
func (c Columns) Backward(t *Tape, dy kernel.Matrix) kernel.Matrix {
	dx := t.Matrix(dy.Rows, c.Width)
	for r := range dy.Rows {
		in, out := dy.Row(r), dx.Row(r)
		for i, column := range c.Kept {
			out[column] += in[i]
		}
	}
	return dx
}

// Params returns nothing.
func (Columns) Params() []*Param { return nil }
