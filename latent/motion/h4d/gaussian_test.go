package h4d

import (
	"math/rand/v2"
	"testing"

	"gonum.org/v1/gonum/mat"

	"maquette/internal/geom"
	"maquette/internal/kernel"
	"maquette/internal/linalg"
	"maquette/internal/nn"
	"maquette/internal/stats"
	"maquette/latent/motion"
)

// The dense formula for a Gaussian's conditional mean, in double precision, checks Woodbury's identity.
func TestConditionalMeanMatchesTheDenseFormula(t *testing.T) {
	m, _ := builtInModels()
	g, known := m.gaussian, mask{3: true, 4: true, 20: true}
	rows := must(newCorpus([]*motion.Clip{swaying(2, 30)})).rows(m.figure, 1, slow, rand.New(rand.NewPCG(1, 1)))
	factors := linalg.Dense(g.factors)
	covariance := func(a, b int) (sum float64) {
		if a%channels == b%channels {
			sum = float64(g.own.Row(a % channels)[a/channels*windowFrames+b/channels])
		}
		return sum + mat.Dot(factors.ColView(a), factors.ColView(b))
	}
	var given []int
	for i := range windowDim {
		if known[i/channels] {
			given = append(given, i)
		}
	}
	among, weights := mat.NewDense(len(given), len(given), nil), mat.NewVecDense(len(given), nil)
	for i, a := range given {
		weights.SetVec(i, float64(rows.Data[a]-g.mean[a]))
		for k, b := range given {
			among.Set(i, k, covariance(a, b))
		}
	}
	if err := weights.SolveVec(among, weights); err != nil {
		t.Fatal(err)
	}
	must(g.given(&known)).complete(new(nn.Tape), rows)
	for a := 0; a < windowDim; a += 7 {
		want := float64(g.mean[a])
		for i, b := range given {
			want += covariance(a, b) * weights.AtVec(i)
		}
		if geom.Abs(rows.Data[a]-float32(want)) > 2e-3 {
			t.Fatalf("number %d is %g, want %g", a, rows.Data[a], want)
		}
	}
}

func TestLinearModelEncodesWhatItDecodes(t *testing.T) {
	m, _ := builtInModels()
	codes, rng, tape := kernel.NewMatrix(1, channels+m.linear.motionDim()), rand.New(rand.NewPCG(1, 1)), new(nn.Tape)
	for i := range codes.Data {
		codes.Data[i] = stats.Normal(rng)
	}
	window := m.linear.decode(tape, codes)
	for i, got := range m.linear.encode(tape, window).Data {
		if geom.Abs(got-codes.Data[i]) > 2e-3 || i < channels && window.Data[i] != codes.Data[i] {
			t.Errorf("number %d of the code came back as %g, from %g", i, got, codes.Data[i])
		}
	}
}
