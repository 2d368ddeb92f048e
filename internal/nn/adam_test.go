package nn

import (
	"math"
	"runtime"
	"slices"
	"testing"

	"maquette/internal/kernel"
)

// A regression teaches a network to copy another.
type regression struct {
	network   Sequential
	adam      *Adam
	tape      Tape
	x, target kernel.Matrix
}

func newRegression(batch int, widths ...int) *regression {
	rng := newRand()
	r := &regression{network: mlp(rng, widths...), tape: Tape{Learn: true}, x: randomMatrix(rng, batch, widths[0])}
	r.target = mlp(rng, widths...).Forward(new(Tape), r.x)
	r.adam = NewAdam(r.network.Params())
	return r
}

func (r *regression) train(steps int) (loss float32) {
	for range steps {
		r.tape.Reset()
		y := r.network.Forward(&r.tape, r.x)
		dy := r.tape.Matrix(y.Rows, y.Cols)
		dy.CopyFrom(y)
		kernel.Axpy(-1, r.target.Data, dy.Data)
		loss = kernel.Dot(dy.Data, dy.Data)
		r.network.Backward(&r.tape, dy)
		r.adam.Step(0.003)
	}
	return loss
}

func (r *regression) state() []kernel.Matrix {
	state := slices.Clone(r.adam.Moments())
	for _, p := range r.network.Params() {
		state = append(state, p.Value)
	}
	return state
}

func TestAdamFollowsThePublishedAlgorithm(t *testing.T) {
	const n, rate, scale = spanLength + 11, 0.01, 0.5
	rng := newRand()
	p := &Param{Value: kernel.NewMatrix(1, n), RateScale: scale}
	adam := NewAdam([]*Param{p, p})
	want, m, v := make([]float64, n), make([]float64, n), make([]float64, n)
	for step := 1.0; step <= 10; step++ {
		// Gradients this small make epsilon matter.
		kernel.Axpy(1e-7, randomMatrix(rng, 1, n).Data, p.Grad.Data)
		for i, g := range p.Grad.Data {
			m[i], v[i] = 0.9*m[i]+0.1*float64(g), 0.999*v[i]+0.001*float64(g)*float64(g)
			want[i] -= scale * rate * m[i] / (1 - math.Pow(0.9, step)) / (math.Sqrt(v[i]/(1-math.Pow(0.999, step))) + 1e-8)
		}
		adam.Step(rate)
	}
	for i, got := range p.Value.Data {
		if !(math.Abs(float64(got)-want[i]) < 1e-6) || p.Grad.Data[i] != 0 {
			t.Fatalf("weight %d is %g, want %g; its gradient is %g", i, got, want[i], p.Grad.Data[i])
		}
	}
}

func TestTrainingReducesTheLoss(t *testing.T) {
	r := newRegression(32, 4, 16, 2)
	if before, after := r.train(1), r.train(500); !(after < before/100) {
		t.Errorf("the loss went from %g to %g", before, after)
	}
}

func TestTrainingResumesBitForBitOnAnyThreadCount(t *testing.T) {
	defer runtime.GOMAXPROCS(runtime.GOMAXPROCS(1))
	original, resumed := newRegression(150, 50, 301, 203), newRegression(150, 50, 301, 203)
	original.train(3)
	resumed.adam.Steps = original.adam.Steps
	for i, m := range resumed.state() {
		m.CopyFrom(original.state()[i])
	}
	original.train(3)
	runtime.GOMAXPROCS(3)
	resumed.train(3)
	for i, m := range resumed.state() {
		if !slices.Equal(m.Data, original.state()[i].Data) {
			t.Errorf("matrix %d differs", i)
		}
	}
}

func TestCosineRateWarmsUpThenDecays(t *testing.T) {
	for _, c := range []struct {
		step, total, warmup int
		want                float64
	}{
		{0, 104, 4, 0.5}, {3, 104, 4, 2}, {4, 104, 4, 2}, {29, 104, 4, 1 + math.Sqrt2/2}, {54, 104, 4, 1},
		{104, 104, 4, 0}, {500, 104, 4, 0}, {0, 10, 0, 2}, {4, 4, 4, 0},
	} {
		if got := CosineRate(c.step, c.total, c.warmup, 2); !(math.Abs(float64(got)-c.want) < 1e-6) {
			t.Errorf("%+v: got %g", c, got)
		}
	}
}

func BenchmarkTrainingStep(b *testing.B) {
	r := newRegression(128, 72, 400, 800, 1200)
	r.train(1)
	b.ReportAllocs()
	for b.Loop() {
		r.train(1)
	}
}
