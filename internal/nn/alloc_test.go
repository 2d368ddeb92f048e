//go:build !race

package nn

import "testing"

// The race detector defeats sync.Pool on purpose, hence the build constraint.
func TestTrainingDoesNotAllocateInSteadyState(t *testing.T) {
	for _, batch := range []int{1, 100} {
		r := newRegression(batch, 50, 301, 203)
		if count := testing.AllocsPerRun(10, func() { r.train(1) }); count != 0 {
			t.Errorf("batch of %d: %g allocations a step", batch, count)
		}
	}
}
