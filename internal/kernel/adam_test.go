package kernel

import (
	"math"
	"slices"
	"testing"
)

var testStep = AdamStep{Beta1: 0.9, Beta2: 0.95, Rate: 0.01, Epsilon: 1e-3}

func TestAdamMatchesItsPortableTwin(t *testing.T) {
	want := map[int][]float32{}
	atEveryLevel(t, func(t *testing.T) {
		for _, n := range lengths {
			value, mean, square := randomValues(1, n), make([]float32, n), make([]float32, n)
			for step := range uint64(5) {
				grad := randomValues(2+step, n)
				testStep.Apply(value, grad, mean, square)
				checkClose(t, "cleared gradient", grad, make([]float32, n), 0)
			}
			got := slices.Concat(value, mean, square)
			if active == portable {
				want[n] = got
			} else {
				checkClose(t, "state", got, want[n], 5e-7)
			}
		}
	})
}

func TestAdamMomentsNeverBecomeDenormal(t *testing.T) {
	const n, smallestNormal = 19, 0x1p-126
	atEveryLevel(t, func(t *testing.T) {
		value, grad, moments := make([]float32, n), randomValues(1, n), make([]float32, 2*n)
		for step := range 2500 {
			testStep.Apply(value, grad, moments[:n], moments[n:])
			for _, m := range moments {
				if m != 0 && math.Abs(float64(m)) < smallestNormal {
					t.Fatalf("step %d left a moment of %g", step, m)
				}
			}
		}
	})
}

func TestAdamDoesNotHideANaNGradient(t *testing.T) {
	atEveryLevel(t, func(t *testing.T) {
		value := make([]float32, lanes)
		testStep.Apply(value, slices.Repeat([]float32{nan}, lanes), make([]float32, lanes), make([]float32, lanes))
		if !math.IsNaN(float64(value[0])) {
			t.Errorf("got %g", value[0])
		}
	})
}
