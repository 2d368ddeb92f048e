package nn

import (
	"slices"
	"testing"

	"maquette/internal/kernel"
)

func TestTransformerGradientsMatchFiniteDifferences(t *testing.T) {
	rng := newRand()
	for name, c := range map[string]struct {
		layer         Layer
		rows, in, out int
	}{
		"LeakyReLU":   {LeakyReLU{}, 2, 5, 5},
		"LayerNorm":   {NewLayerNorm(11), 3, 11, 11},
		"Softmax":     {Softmax{Classes: 4}, 3, 12, 12},
		"Attention":   {Attention{Tokens: 4, Keys: 3, Heads: 2}, 8, 18, 6},
		"Transformer": {NewTransformer(1, 6, 2, rng).Over(3, 2), 3, 6, 6},
	} {
		t.Run(name, func(t *testing.T) {
			rng := newRand()
			x, dy := randomMatrix(rng, c.rows, c.in+2).ColRange(1, c.in+1), randomMatrix(rng, c.rows, c.out)
			tape := Tape{Learn: true}
			c.layer.Forward(&tape, x)
			dx := c.layer.Backward(&tape, dy)
			loss := func() float64 { return float64(kernel.Dot(c.layer.Forward(new(Tape), x).Data, dy.Data)) }
			checkGradient(t, "input", x, dx, loss)
			for _, p := range c.layer.Params() {
				checkGradient(t, "parameter", p.Value, p.Grad, loss)
			}
		})
	}
}

func TestTokensThatOnlyAskChangeNoOthers(t *testing.T) {
	transformer, x := NewTransformer(2, 8, 2, newRand()), randomMatrix(newRand(), 5, 8)
	alone := transformer.Over(3, 3).Forward(new(Tape), x.RowRange(0, 3)).Data
	near := func(a, b float32) bool { return max(a-b, b-a) < 1e-5 }
	for keys, same := range map[int]bool{3: true, 4: false} {
		among := transformer.Over(5, keys).Forward(new(Tape), x).Data[:len(alone)]
		if slices.EqualFunc(alone, among, near) != same {
			t.Errorf("with %d keys of 5 the first three tokens became %v, and alone %v", keys, among, alone)
		}
	}
}
