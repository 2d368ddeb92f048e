package nn

import (
	"math/rand/v2"

	"maquette/internal/geom"
	"maquette/internal/kernel"
)

// Attention is multi-head scaled dot-product attention (Vaswani et al., 2017,
// Eq. 1). Each sample is Tokens rows, and a row holds a query, a key and a value
// side by side. Only the first Keys tokens of a sample are attended to, so the
// others ask without changing what those become.
type Attention struct{ Tokens, Keys, Heads int }

// each visits every head of every token: its row, its sample's first row, its first column and its weights.
func (a Attention) each(weights kernel.Matrix, size int, visit func(row, first, column int, weights []float32)) {
	for row := range weights.Rows {
		for head := range a.Heads {
			visit(row, row-row%a.Tokens, head*size, weights.Row(row)[head*a.Keys:][:a.Keys])
		}
	}
}

// Forward implements Layer.
func (a Attention) Forward(t *Tape, x kernel.Matrix) kernel.Matrix {
	width := x.Cols / 3
	size := width / a.Heads
	scale := 1 / geom.Sqrt(float32(size))
	y, weights := t.Matrix(x.Rows, width), t.uncleared(x.Rows, a.Heads*a.Keys)
	a.each(weights, size, func(row, first, column int, weights []float32) {
		query, out := x.Row(row)[column:][:size], y.Row(row)[column:][:size]
		for k := range weights {
			weights[k] = scale * kernel.Dot(query, x.Row(first + k)[width+column:][:size])
		}
		softmax(weights)
		for k, weight := range weights {
			kernel.Axpy(weight, x.Row(first + k)[2*width+column:][:size], out)
		}
	})
	t.Push(x)
	t.Push(weights)
	return y
}

// Backward implements Layer.
func (a Attention) Backward(t *Tape, dy kernel.Matrix) kernel.Matrix {
	weights, x := t.Pop(), t.Pop()
	width, size := dy.Cols, dy.Cols/a.Heads
	scale := 1 / geom.Sqrt(float32(size))
	dx, dScores := t.Matrix(x.Rows, x.Cols), t.uncleared(1, a.Keys).Data
	a.each(weights, size, func(row, first, column int, weights []float32) {
		dOut, key, value := dy.Row(row)[column:][:size], width+column, 2*width+column
		for k, weight := range weights {
			dScores[k] = kernel.Dot(dOut, x.Row(first + k)[value:][:size])
			kernel.Axpy(weight, dOut, dx.Row(first + k)[value:][:size])
		}
		softmaxBackward(dScores, weights)
		query, dQuery := x.Row(row)[column:][:size], dx.Row(row)[column:][:size]
		for k, d := range dScores {
			kernel.Axpy(scale*d, x.Row(first + k)[key:][:size], dQuery)
			kernel.Axpy(scale*d, query, dx.Row(first + k)[key:][:size])
		}
	})
	return dx
}

// Params returns nothing.
func (Attention) Params() []*Param { return nil }

// Transformer is a stack of encoder layers, each normalised before its two branches.
type Transformer struct {
	heads  int
	norm   LayerNorm
	layers []transformerLayer
}

type transformerLayer struct {
	project, merge *Linear
	feed           Layer
}

// NewTransformer returns layers whose feed-forward networks are twice as wide as a token.
func NewTransformer(layers, width, heads int, rng *rand.Rand) *Transformer {
	t := &Transformer{heads: heads, norm: NewLayerNorm(width)}
	for range layers {
		t.layers = append(t.layers, transformerLayer{
			NewLinear(width, 3*width, rng), NewLinear(width, width, rng),
			Residual(t.norm, NewLinear(width, 2*width, rng), ReLU{}, NewLinear(2*width, width, rng)),
		})
	}
	return t
}

// Over returns the stack for samples of so many tokens, of which the first keys are attended to.
func (t *Transformer) Over(tokens, keys int) Sequential {
	var stack Sequential
	for _, l := range t.layers {
		stack = append(stack, Residual(t.norm, l.project, Attention{tokens, keys, t.heads}, l.merge), l.feed)
	}
	return append(stack, t.norm)
}
