package kernel

import (
	"math"
	"slices"
	"testing"
)

func TestTanhIsAccurateAndBounded(t *testing.T) {
	x := randomValues(1, 200_003)
	Scale(12, x)
	x = append(x, 0, 1e-30, 1e30, float32(math.Inf(1)), float32(math.Inf(-1)))
	want := make([]float32, len(x))
	for i := range x {
		want[i] = float32(math.Tanh(float64(x[i])))
	}
	atEveryLevel(t, func(t *testing.T) {
		y := slices.Clone(x)
		Tanh(y, y)
		checkClose(t, "Tanh", y, want, 5e-7)
		if lo, hi := slices.Min(y), slices.Max(y); lo < -1 || hi > 1 {
			t.Errorf("range is [%g, %g]", lo, hi)
		}
	})
}

func TestTanhDoesNotDependOnPosition(t *testing.T) {
	atEveryLevel(t, func(t *testing.T) {
		x, together, alone := randomValues(1, 64), make([]float32, 64), make([]float32, 64)
		Tanh(together, x)
		for i := range x {
			Tanh(alone[i:i+1], x[i:i+1])
		}
		checkClose(t, "Tanh", alone, together, 0)
	})
}

func TestTanhKeepsNaN(t *testing.T) {
	atEveryLevel(t, func(t *testing.T) {
		y := []float32{nan}
		if Tanh(y, y); !math.IsNaN(float64(y[0])) {
			t.Errorf("got %g", y[0])
		}
	})
}

func BenchmarkTanh(b *testing.B) {
	x, y := randomValues(1, 1<<16), make([]float32, 1<<16)
	b.SetBytes(4 << 16)
	for b.Loop() {
		Tanh(y, x)
	}
}
