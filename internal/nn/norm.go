package nn

import (
	"math/rand/v2"

	"maquette/internal/geom"
	"maquette/internal/kernel"
)

// InstanceNorm gives each column zero mean and unit variance over the rows,
// which are the points of one mesh (Eq. 1 and 2 of Wang et al., "Neural Pose Transfer", 2020).
type InstanceNorm struct{}

// Forward implements Layer.
func (InstanceNorm) Forward(t *Tape, x kernel.Matrix) kernel.Matrix {
	const epsilon = 1e-5
	y, scale, scratch := t.uncleared(x.Rows, x.Cols), t.Matrix(1, x.Cols), t.Matrix(2, x.Cols)
	shift, zero := scratch.Row(0), scratch.Row(1)
	for r := range x.Rows {
		kernel.Axpy(-1/float32(x.Rows), x.Row(r), shift)
	}
	for r := range x.Rows {
		centred := y.Row(r)
		copy(centred, x.Row(r))
		kernel.Axpy(1, shift, centred)
		kernel.MulAdd(scale.Data, centred, centred, scale.Data)
	}
	for c, squares := range scale.Data {
		scale.Data[c] = 1 / geom.Sqrt(squares/float32(x.Rows)+epsilon)
	}
	for r := range x.Rows {
		kernel.MulAdd(y.Row(r), y.Row(r), scale.Data, zero)
	}
	t.Push(y)
	t.Push(scale)
	return y
}

// Backward implements Layer: dx = (dy - mean(dy) - y·mean(dy·y)) / σ.
func (InstanceNorm) Backward(t *Tape, dy kernel.Matrix) kernel.Matrix {
	scale, y := t.Pop().Data, t.Pop()
	dx, sums := t.uncleared(dy.Rows, dy.Cols), t.Matrix(2, dy.Cols)
	shift, slope := sums.Row(0), sums.Row(1)
	for r := range dy.Rows {
		kernel.Axpy(1, dy.Row(r), shift)
		kernel.MulAdd(slope, dy.Row(r), y.Row(r), slope)
	}
	for c, s := range scale {
		shift[c] *= -s / float32(dy.Rows)
		slope[c] *= -s / float32(dy.Rows)
	}
	for r := range dy.Rows {
		out := dx.Row(r)
		kernel.MulAdd(out, dy.Row(r), scale, shift)
		kernel.MulAdd(out, y.Row(r), slope, out)
	}
	return dx
}

// Params returns nothing.
func (InstanceNorm) Params() []*Param { return nil }

// SPAdaIN is [InstanceNorm] followed by a scale γ and a bias β for each point,
// both linear in that point's style (Eq. 3 of Wang et al.).
type SPAdaIN struct {
	// Style has a row for each point. It is data, and gets no gradient.
	Style kernel.Matrix

	modulation *Linear // writes γ, then β
}

// NewSPAdaIN returns a layer for width columns whose γ starts near one. Copies
// of it share their parameters, so each pass may give its own copy a Style.
func NewSPAdaIN(styles, width int, rng *rand.Rand) SPAdaIN {
	modulation := NewLinear(styles, 2*width, rng)
	modulation.First = true
	for c := range width {
		modulation.Bias.Value.Data[c] = 1
	}
	return SPAdaIN{modulation: modulation}
}

// Forward implements Layer.
func (s SPAdaIN) Forward(t *Tape, x kernel.Matrix) kernel.Matrix {
	normalised, both := InstanceNorm{}.Forward(t, x), s.modulation.Forward(t, s.Style)
	y := t.uncleared(x.Rows, x.Cols)
	for r := range x.Rows {
		row := both.Row(r)
		kernel.MulAdd(y.Row(r), row[:x.Cols], normalised.Row(r), row[x.Cols:])
	}
	t.Push(normalised)
	t.Push(both)
	return y
}

// Backward implements Layer.
func (s SPAdaIN) Backward(t *Tape, dy kernel.Matrix) kernel.Matrix {
	both, normalised := t.Pop(), t.Pop()
	dNormalised, zero := t.uncleared(dy.Rows, dy.Cols), t.Matrix(1, dy.Cols).Data
	for r := range dy.Rows {
		// γ and β are not needed again, so their gradients take their place.
		row, d := both.Row(r), dy.Row(r)
		kernel.MulAdd(dNormalised.Row(r), d, row[:dy.Cols], zero)
		kernel.MulAdd(row[:dy.Cols], d, normalised.Row(r), zero)
		copy(row[dy.Cols:], d)
	}
	s.modulation.Backward(t, both)
	return InstanceNorm{}.Backward(t, dNormalised)
}

// Params returns the weight and the bias that make γ and β.
func (s SPAdaIN) Params() []*Param { return s.modulation.Params() }
