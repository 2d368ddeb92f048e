package linalg

import (
	"math"
	"math/rand/v2"
	"testing"

	"gonum.org/v1/gonum/mat"

	"maquette/internal/kernel"
)

func gaussian(rng *rand.Rand, rows, cols int) kernel.Matrix {
	m := kernel.NewMatrix(rows, cols)
	for i := range m.Data {
		m.Data[i] = float32(rng.NormFloat64())
	}
	return m
}

func TestRidgeRecoversALinearMapAndShrinksIt(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 2))
	x, want := gaussian(rng, 5000, 7), gaussian(rng, 7, 3)
	y := Product(kernel.Plain, kernel.Plain, x, want)
	for _, test := range []struct{ penalty, share, tolerance float64 }{{0, 1, 1e-4}, {1, 0.5, 0.06}} {
		got, err := Ridge(x, y, test.penalty)
		if err != nil {
			t.Fatal(err)
		}
		shrunk := Dense(want)
		shrunk.Scale(test.share, shrunk)
		if !mat.EqualApprox(Dense(got), shrunk, test.tolerance) {
			t.Errorf("penalty %g: got %v, want %v", test.penalty, got.Data, shrunk.RawMatrix().Data)
		}
	}
}

func TestPrincipalFindsTheWidestDirectionsInOrder(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 2))
	data := gaussian(rng, 2000, 60)
	for r := range data.Rows {
		data.Row(r)[41] *= 30
		data.Row(r)[7] *= 10
	}
	rows := Principal(data, 2, rng)
	for n, axis := range []int{41, 7} {
		if got := math.Abs(float64(rows.Row(n)[axis])); math.Abs(got-1) > 2e-3 {
			t.Errorf("direction %d has %g of axis %d", n, got, axis)
		}
	}
}

func TestPrincipalIsZeroPastTheRankOfTheData(t *testing.T) {
	rows := Principal(kernel.MatrixOf(2, 3, []float32{3, 0, 4, -6, 0, -8}), 2, rand.New(rand.NewPCG(1, 2)))
	if first, second := kernel.Dot(rows.Row(0), []float32{3, 0, 4}), kernel.Dot(rows.Row(1), rows.Row(1)); math.Abs(math.Abs(float64(first))-5) > 1e-4 || second > 1e-8 {
		t.Errorf("got %v", rows.Data)
	}
}

func TestInverseRefusesASingularMatrix(t *testing.T) {
	if _, ok := Inverse(kernel.MatrixOf(2, 2, []float32{1, 2, 2, 4})); ok {
		t.Error("it has an inverse")
	}
}

func TestCentreReturnsTheMeans(t *testing.T) {
	m := kernel.MatrixOf(2, 2, []float32{1, 10, 3, 30})
	mean := Centre(m)
	if _, deviation := Moments(m); [2]float32(mean) != [2]float32{2, 20} || [2]float32(deviation) != [2]float32{1, 10} || m.Data[1] != -10 {
		t.Errorf("mean %v, deviation %v, centred %v", mean, deviation, m.Data)
	}
}
