package nn

import (
	"math"
	"math/rand/v2"
	"slices"
	"sync"
	"testing"

	"gonum.org/v1/gonum/diff/fd"

	"maquette/internal/kernel"
)

func newRand() *rand.Rand { return rand.New(rand.NewPCG(1, 2)) }

func randomMatrix(rng *rand.Rand, rows, cols int) kernel.Matrix {
	m := kernel.NewMatrix(rows, cols)
	for i := range m.Data {
		m.Data[i] = 2*rng.Float32() - 1
	}
	return m
}

// mlp returns a Linear and a Tanh for each pair of neighbouring widths, the last
// pair included.
func mlp(rng *rand.Rand, widths ...int) Sequential {
	var layers Sequential
	for i := 1; i < len(widths); i++ {
		layers = append(layers, NewLinear(widths[i-1], widths[i], rng), Tanh{})
	}
	return layers
}

// checkGradient compares grad with central differences of loss over value.
func checkGradient(t *testing.T, what string, value, grad kernel.Matrix, loss func() float64) {
	t.Helper()
	for i := range value.Rows {
		for j, origin := range value.Row(i) {
			want := fd.Derivative(func(x float64) float64 {
				value.Row(i)[j] = float32(x)
				return loss()
			}, float64(origin), &fd.Settings{Formula: fd.Central, Step: 1.0 / 256})
			value.Row(i)[j] = origin
			if got := float64(grad.Row(i)[j]); !(math.Abs(got-want) < 1e-3) {
				t.Fatalf("%s (%d, %d): gradient %g, finite difference %g", what, i, j, got, want)
			}
		}
	}
}

func TestGradientsMatchFiniteDifferences(t *testing.T) {
	rng := newRand()
	shared := NewLinear(9, 9, rng)
	affine := &Affine{Scale: []float32{2, -1, 0.5}, Shift: []float32{1, 2, 3}}
	shortcut := NewShortcut(3, 3, mlp(rng, 3, 5, 3))
	*shortcut.In, *shortcut.Gain = *affine, *affine
	styled, blend := NewSPAdaIN(3, 9, rng), randomMatrix(rng, 5, 3)
	styled.Style = randomMatrix(rng, 12, 3)
	bothWays := BothWays(3, 5, 2, 4, rng)
	for _, p := range bothWays.Params() {
		p.Value = randomMatrix(rng, p.Value.Rows, p.Value.Cols)
	}
	for name, c := range map[string]struct {
		layer         Layer
		rows, in, out int
	}{
		"Linear":           {NewLinear(9, 11, rng), 7, 9, 11},
		"Tanh":             {Tanh{}, 3, 11, 11},
		"MLP":              {mlp(rng, 5, 17, 3), 4, 5, 3},
		"one sample":       {mlp(rng, 18, 9, 3), 1, 18, 3},
		"SiLU":             {SiLU{}, 3, 11, 11},
		"Affine":           {affine, 4, 3, 3},
		"Columns":          {Columns{Kept: []int{4, 0, 4}, Width: 6}, 2, 6, 3},
		"Sum":              {Sum{mlp(rng, 5, 4), mlp(rng, 5, 7, 4)}, 3, 5, 4},
		"Shortcut":         {shortcut, 4, 3, 3},
		"InstanceNorm":     {InstanceNorm{}, 12, 11, 11},
		"SPAdaIN":          {styled, 12, 9, 9},
		"Transpose":        {Sequential{Transpose{}, NewLinear(4, 4, rng), Transpose{}}, 4, 7, 7},
		"Blend":            {Sequential{Blend{blend, kernel.Transposed}, Tanh{}, Blend{blend, kernel.Plain}}, 5, 4, 4},
		"Residual":         {Residual(mlp(rng, 5, 5)), 3, 5, 5},
		"GRU":              {NewGRU(5, 9, 4, rng), 12, 5, 9},
		"BothWays":         {bothWays, 8, 3, 2},
		"over steps":       {Sequential{MeanOverSteps{3}, Tanh{}, EveryStep{3}}, 6, 4, 4},
		"layer used twice": {Sequential{shared, Tanh{}, shared}, 3, 9, 9},
	} {
		t.Run(name, func(t *testing.T) {
			x, dy := randomMatrix(rng, c.rows, c.in+2).ColRange(1, c.in+1), randomMatrix(rng, c.rows, c.out)
			inputs := slices.Concat(x.Data, dy.Data)
			tape := Tape{Learn: true}
			c.layer.Forward(&tape, x)
			dx := c.layer.Backward(&tape, dy)
			if !slices.Equal(inputs, slices.Concat(x.Data, dy.Data)) {
				t.Error("the layer modified x or dy")
			}
			loss := func() float64 { return float64(kernel.Dot(c.layer.Forward(new(Tape), x).Data, dy.Data)) }
			checkGradient(t, "input", x, dx, loss)
			for _, p := range c.layer.Params() {
				checkGradient(t, "parameter", p.Value, p.Grad, loss)
			}
		})
	}
}

func TestLinearIsAnAffineMap(t *testing.T) {
	layer := NewLinear(2, 3, nil)
	copy(layer.Weight.Value.Data, []float32{1, 2, 3, 4, 5, 6})
	copy(layer.Bias.Value.Data, []float32{10, 20, 30})
	got := layer.Forward(new(Tape), kernel.MatrixOf(2, 2, []float32{1, 0, 1, -1})).Data
	if want := []float32{11, 22, 33, 7, 17, 27}; !slices.Equal(got, want) {
		t.Errorf("got %v, want %v", got, want)
	}
}

func TestNewLinearHasGlorotVariance(t *testing.T) {
	w := NewLinear(300, 100, newRand()).Weight.Value.Data
	if got, want := float64(kernel.Dot(w, w))/float64(len(w)), 2.0/400; math.Abs(got/want-1) > 0.03 {
		t.Errorf("variance %g, want %g", got, want)
	}
}

func TestAFirstLayerLearnsWithoutAnInputGradient(t *testing.T) {
	x, dy := randomMatrix(newRand(), 4, 3), randomMatrix(newRand(), 4, 2)
	layer, tape := NewLinear(3, 2, newRand()), Tape{Learn: true}
	layer.First = true
	layer.Forward(&tape, x)
	if dx := layer.Backward(&tape, dy); dx.Data != nil {
		t.Error("dx was computed")
	}
	checkGradient(t, "weight", layer.Weight.Value, layer.Weight.Grad, func() float64 {
		return float64(kernel.Dot(layer.Forward(new(Tape), x).Data, dy.Data))
	})
}

func TestGoroutinesShareANetworkThatIsNotLearning(t *testing.T) {
	network, x := mlp(newRand(), 20, 70, 20), randomMatrix(newRand(), 9, 20)
	pass := func(tape *Tape) []float32 {
		tape.Reset()
		return network.Backward(tape, network.Forward(tape, x)).Data
	}
	want := pass(new(Tape))
	var users sync.WaitGroup
	for range 4 {
		users.Go(func() {
			var tape Tape
			for range 20 {
				if !slices.Equal(pass(&tape), want) {
					t.Error("results differ")
				}
			}
		})
	}
	users.Wait()
	for _, p := range network.Params() {
		if p.Grad.Data != nil {
			t.Error("a gradient was allocated")
		}
	}
}

func TestTapeRecyclesMatricesAsZeros(t *testing.T) {
	var tape Tape
	first := tape.Matrix(2, 3)
	first.Data[0] = 1
	if second := tape.Matrix(2, 3); &second.Data[0] == &first.Data[0] {
		t.Error("two live matrices share storage")
	}
	tape.Reset()
	if again := tape.Matrix(3, 2); &again.Data[0] != &first.Data[0] || again.Data[0] != 0 {
		t.Error("the first matrix did not come back cleared")
	}
}
