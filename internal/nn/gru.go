package nn

import (
	"math/rand/v2"
	"slices"

	"maquette/internal/kernel"
)

// GRU is the gated recurrent unit of Cho et al. (2014), with the reset gate
// applied after the product, so that a step is one product:
//
//	r, z = sigmoid(x·Wr + h·Ur), sigmoid(x·Wz + h·Uz)
//	n    = tanh(x·Wn + r∘(h·Un))
//	h'   = n + z∘(h − n)
//
// Its input is a batch of sequences, step after step: row s·batch + b is step s
// of sequence b. Its output is the state after each step, starting from zero.
type GRU struct {
	Steps int
	// Reversed runs from the last step to the first.
	Reversed bool

	input     *Linear // W, whose columns are r, z and n in turn
	recurrent *Param  // U, likewise
}

// NewGRU returns a layer that reads sequences of so many steps. A nil rng leaves the weights zero.
func NewGRU(in, width, steps int, rng *rand.Rand) GRU {
	return GRU{Steps: steps, input: NewLinear(in, 3*width, rng), recurrent: NewLinear(width, 3*width, rng).Weight}
}

// BothWays returns two GRUs that read a sequence in opposite directions, each
// followed by a linear layer, summed. The output starts at zero.
func BothWays(in, width, out, steps int, rng *rand.Rand) Layer {
	onward, back := NewGRU(in, width, steps, rng), NewGRU(in, width, steps, rng)
	back.Reversed = true
	return Sum{Sequential{onward, NewLinear(width, out, nil)}, Sequential{back, NewLinear(width, out, nil)}}
}

// step returns the rows of m for the i'th step that the layer takes.
func (g GRU) step(m kernel.Matrix, i int) kernel.Matrix {
	if g.Reversed {
		i = g.Steps - 1 - i
	}
	batch := m.Rows / g.Steps
	return m.RowRange(i*batch, (i+1)*batch)
}

// Forward implements Layer.
func (g GRU) Forward(t *Tape, x kernel.Matrix) kernel.Matrix {
	if x.Rows%g.Steps != 0 {
		panic("nn: the rows are not whole sequences")
	}
	width := g.recurrent.Value.Rows
	gates := g.input.Forward(t, x) // becomes r, z and n
	before, recalled, after := t.Matrix(x.Rows, width), t.uncleared(x.Rows, 3*width), t.uncleared(x.Rows, width)
	for i := range g.Steps {
		h, hU, rzn, next := g.step(before, i), g.step(recalled, i), g.step(gates, i), g.step(after, i)
		if i > 0 {
			h.CopyFrom(g.step(after, i-1))
		}
		kernel.Gemm(kernel.Plain, kernel.Plain, 1, h, g.recurrent.Value, 0, hU)
		for b := range h.Rows {
			rz, n := rzn.Row(b)[:2*width], rzn.Row(b)[2*width:]
			kernel.Axpy(1, hU.Row(b)[:2*width], rz)
			sigmoid(rz)
			kernel.MulAdd(n, rz[:width], hU.Row(b)[2*width:], n)
			kernel.Tanh(n, n)
			out := next.Row(b)
			copy(out, h.Row(b))
			kernel.Axpy(-1, n, out)
			kernel.MulAdd(out, rz[width:], out, n)
		}
	}
	t.Push(before)
	t.Push(recalled)
	t.Push(gates)
	return after
}

func sigmoid(x []float32) {
	kernel.Scale(0.5, x)
	kernel.Tanh(x, x)
	for i, v := range x {
		x[i] = 0.5 + 0.5*v
	}
}

// Backward implements Layer, by back-propagation through time.
func (g GRU) Backward(t *Tape, dy kernel.Matrix) kernel.Matrix {
	// The gates and the recalled states are not needed again, so their gradients take their place.
	gates, recalled, before := t.Pop(), t.Pop(), t.Pop()
	width := before.Cols
	dState := t.Matrix(dy.Rows/g.Steps, width)
	for i := g.Steps - 1; i >= 0; i-- {
		h, hU, rzn, dOut := g.step(before, i), g.step(recalled, i), g.step(gates, i), g.step(dy, i)
		for b := range h.Rows {
			dh, state, row, u := dState.Row(b), h.Row(b), rzn.Row(b), hU.Row(b)
			kernel.Axpy(1, dOut.Row(b), dh)
			rs, zs, ns, us := row[:width], row[width:2*width], row[2*width:], u[2*width:]
			for k, d := range dh {
				r, z, n := rs[k], zs[k], ns[k]
				dn := d * (1 - z) * (1 - n*n)
				rs[k], zs[k], ns[k] = dn*us[k]*r*(1-r), d*(state[k]-n)*z*(1-z), dn
				us[k], dh[k] = dn*r, d*z
			}
			copy(u, row[:2*width])
		}
		kernel.Gemm(kernel.Plain, kernel.Transposed, 1, hU, g.recurrent.Value, 1, dState)
	}
	if t.Learn {
		kernel.Gemm(kernel.Transposed, kernel.Plain, 1, before, recalled, 1, g.recurrent.gradient())
	}
	return g.input.Backward(t, gates)
}

// Params returns W, its bias, then U.
func (g GRU) Params() []*Param { return slices.Concat(g.input.Params(), []*Param{g.recurrent}) }

// MeanOverSteps makes one row of each sequence in a batch that is laid out as for a [GRU].
type MeanOverSteps struct{ Steps int }

// Forward implements Layer.
func (m MeanOverSteps) Forward(t *Tape, x kernel.Matrix) kernel.Matrix {
	return sumSteps(t, x, m.Steps, 1/float32(m.Steps))
}

// Backward implements Layer.
func (m MeanOverSteps) Backward(t *Tape, dy kernel.Matrix) kernel.Matrix {
	return repeatSteps(t, dy, m.Steps, 1/float32(m.Steps))
}

// Params returns nothing.
func (MeanOverSteps) Params() []*Param { return nil }

// EveryStep repeats each row at every step of a sequence, laid out as for a [GRU].
type EveryStep struct{ Steps int }

// Forward implements Layer.
func (e EveryStep) Forward(t *Tape, x kernel.Matrix) kernel.Matrix {
	return repeatSteps(t, x, e.Steps, 1)
}

// Backward implements Layer.
func (e EveryStep) Backward(t *Tape, dy kernel.Matrix) kernel.Matrix {
	return sumSteps(t, dy, e.Steps, 1)
}

// Params returns nothing.
func (EveryStep) Params() []*Param { return nil }

func sumSteps(t *Tape, x kernel.Matrix, steps int, weight float32) kernel.Matrix {
	y := t.Matrix(x.Rows/steps, x.Cols)
	for r := range x.Rows {
		kernel.Axpy(weight, x.Row(r), y.Row(r%y.Rows))
	}
	return y
}

func repeatSteps(t *Tape, x kernel.Matrix, steps int, weight float32) kernel.Matrix {
	y := t.Matrix(x.Rows*steps, x.Cols)
	for r := range y.Rows {
		kernel.Axpy(weight, x.Row(r%x.Rows), y.Row(r))
	}
	return y
}
