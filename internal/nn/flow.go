package nn

import (
	"math/rand/v2"
	"slices"

	"maquette/internal/kernel"
)

// maxLogScale bounds what one coupling may stretch, so that no input overflows a flow.
const maxLogScale = 1.5

// Flow is a conditional RealNVP (Dinh et al., 2017): an invertible map from
// noise z to data x. Its first blocks alone, flow[:n], are a flow too.
//
// As with a Layer, each pass is undone on the same Tape in reverse order. The
// condition is data, and gets no gradient.
type Flow []Coupling

// Coupling keeps some columns and, by them and the condition, scales and shifts
// the others: y = x·exp(s) + t (Eq. 1 of FLAG's supplement).
type Coupling struct {
	kept, moved  Columns
	scale, shift Sequential
}

// FlowSize holds the sizes of a flow. Each hidden width is used twice.
type FlowSize struct{ Data, Condition, Blocks, ScaleWidth, ShiftWidth int }

// NewFlow returns the identity. The two blocks of a pair swap their halves, and each pair halves the columns in another way.
func NewFlow(size FlowSize, rng *rand.Rand) Flow {
	flow := make(Flow, size.Blocks)
	for b := range flow {
		c := &flow[b]
		c.kept.Width, c.moved.Width = size.Data, size.Data
		for column := range size.Data {
			if run := 1 + b/2%max(size.Data/2, 1); (column/run+b)%2 == 0 {
				c.kept.Kept = append(c.kept.Kept, column)
			} else {
				c.moved.Kept = append(c.moved.Kept, column)
			}
		}
		network := func(width int, activation Layer) Sequential {
			return Sequential{
				NewLinear(len(c.kept.Kept)+size.Condition, width, rng), activation,
				NewLinear(width, width, rng), activation, NewLinear(width, len(c.moved.Kept), nil),
			}
		}
		c.scale, c.shift = append(network(size.ScaleWidth, Tanh{}), Tanh{}), network(size.ShiftWidth, ReLU{})
	}
	return flow
}

// Params returns the parameters of the blocks, in order.
func (f Flow) Params() (params []*Param) {
	for _, c := range f {
		params = slices.Concat(params, c.scale.Params(), c.shift.Params())
	}
	return params
}

// Generate returns x, and for each row the logarithm of det(dx/dz).
func (f Flow) Generate(t *Tape, z, condition kernel.Matrix) (x kernel.Matrix, logDet []float32) {
	x, logDet = t.Copy(z), t.Matrix(1, z.Rows).Data
	for i := range f {
		f[i].apply(t, x, condition, logDet, false)
	}
	return x, logDet
}

// GenerateBackward returns the gradient at z, given that at x.
func (f Flow) GenerateBackward(t *Tape, dx kernel.Matrix) (dz kernel.Matrix) {
	dz = t.Copy(dx)
	for i := range slices.Backward(f) {
		f[i].backward(t, dz, 0, false)
	}
	return dz
}

// Normalise undoes Generate. It returns z, and for each row the logarithm of det(dz/dx).
func (f Flow) Normalise(t *Tape, x, condition kernel.Matrix) (z kernel.Matrix, logDet []float32) {
	z, logDet = t.Copy(x), t.Matrix(1, x.Rows).Data
	for i := range slices.Backward(f) {
		f[i].apply(t, z, condition, logDet, true)
	}
	return z, logDet
}

// NormaliseBackward returns the gradient at x, given that at z and that at every row's logDet.
func (f Flow) NormaliseBackward(t *Tape, dz kernel.Matrix, dLogDet float32) (dx kernel.Matrix) {
	dx = t.Copy(dz)
	for i := range f {
		f[i].backward(t, dx, dLogDet, true)
	}
	return dx
}

// apply changes values in place, and adds to logDet.
func (c *Coupling) apply(t *Tape, values, condition kernel.Matrix, logDet []float32, inverse bool) {
	input := t.Join(c.kept.Forward(t, values), condition)
	s, shift := c.scale.Forward(t, input), c.shift.Forward(t, input)
	factors, scaled := t.uncleared(s.Rows, s.Cols), t.uncleared(s.Rows, s.Cols)
	for r := range values.Rows {
		row, s, shift, factors, scaled := values.Row(r), s.Row(r), shift.Row(r), factors.Row(r), scaled.Row(r)
		for i, column := range c.moved.Kept {
			if inverse {
				factors[i] = exp(-maxLogScale * s[i])
				scaled[i] = (row[column] - shift[i]) * factors[i]
				row[column], logDet[r] = scaled[i], logDet[r]-maxLogScale*s[i]
			} else {
				factors[i] = exp(maxLogScale * s[i])
				scaled[i] = row[column] * factors[i]
				row[column], logDet[r] = scaled[i]+shift[i], logDet[r]+maxLogScale*s[i]
			}
		}
	}
	t.Push(factors)
	t.Push(scaled)
}

// backward turns d, the gradient at the result of apply, into that at its input.
func (c *Coupling) backward(t *Tape, d kernel.Matrix, dLogDet float32, inverse bool) {
	scaled, factors := t.Pop(), t.Pop()
	dS, dShift := t.uncleared(scaled.Rows, scaled.Cols), t.uncleared(scaled.Rows, scaled.Cols)
	for r := range d.Rows {
		row, dS, dShift, factors, scaled := d.Row(r), dS.Row(r), dShift.Row(r), factors.Row(r), scaled.Row(r)
		for i, column := range c.moved.Kept {
			dS[i], dShift[i] = maxLogScale*(row[column]*scaled[i]+dLogDet), row[column]
			row[column] *= factors[i]
			if inverse {
				dS[i], dShift[i] = -dS[i], -row[column]
			}
		}
	}
	byShift := c.shift.Backward(t, dShift)
	byScale := c.scale.Backward(t, dS)
	for r := range d.Rows {
		row, a, b := d.Row(r), byShift.Row(r), byScale.Row(r)
		for i, column := range c.kept.Kept {
			row[column] += a[i] + b[i]
		}
	}
}
