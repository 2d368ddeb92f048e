package nn

import (
	"slices"

	"maquette/internal/geom"
	"maquette/internal/kernel"
)

// LayerNorm gives each row zero mean and unit variance (Ba et al., 2016). It has
// no gain or bias, which the Linear that follows it makes needless.
type LayerNorm struct{ ones []float32 }

// NewLayerNorm returns a layer for width columns.
func NewLayerNorm(width int) LayerNorm { return LayerNorm{slices.Repeat([]float32{1}, width)} }

// Forward implements Layer.
func (l LayerNorm) Forward(t *Tape, x kernel.Matrix) kernel.Matrix {
	const epsilon = 1e-5
	y, scales, n := t.uncleared(x.Rows, x.Cols), t.uncleared(x.Rows, 1), float32(x.Cols)
	for r := range x.Rows {
		row := y.Row(r)
		copy(row, x.Row(r))
		kernel.Axpy(-kernel.Dot(row, l.ones)/n, l.ones, row)
		scales.Data[r] = 1 / geom.Sqrt(kernel.Dot(row, row)/n+epsilon)
		kernel.Scale(scales.Data[r], row)
	}
	t.Push(y)
	t.Push(scales)
	return y
}

// Backward implements Layer: dx = (dy - mean(dy) - y·mean(dy·y)) / σ.
func (l LayerNorm) Backward(t *Tape, dy kernel.Matrix) kernel.Matrix {
	scales, y := t.Pop(), t.Pop()
	dx, n := t.uncleared(dy.Rows, dy.Cols), float32(dy.Cols)
	for r := range dy.Rows {
		in, out := dy.Row(r), dx.Row(r)
		copy(out, in)
		kernel.Axpy(-kernel.Dot(in, l.ones)/n, l.ones, out)
		kernel.Axpy(-kernel.Dot(in, y.Row(r))/n, y.Row(r), out)
		kernel.Scale(scales.Data[r], out)
	}
	return dx
}

// Params returns nothing.
func (LayerNorm) Params() []*Param { return nil }
