package nn

import (
	"slices"
	"testing"
)

func TestAGRUCarriesAStepOnlyOnwardsInItsOwnSequence(t *testing.T) {
	const steps, batch, changed = 4, 2, 3 // step 1 of sequence 1
	for reversed, want := range map[bool][]int{false: {3, 5, 7}, true: {1, 3}} {
		layer, x := NewGRU(3, 5, steps, newRand()), randomMatrix(newRand(), steps*batch, 3)
		layer.Reversed = reversed
		before := layer.Forward(new(Tape), x)
		x.Row(changed)[0]++
		after := layer.Forward(new(Tape), x)
		var got []int
		for r := range x.Rows {
			if !slices.Equal(before.Row(r), after.Row(r)) {
				got = append(got, r)
			}
		}
		if !slices.Equal(got, want) {
			t.Errorf("reversed %v: rows %v changed, want %v", reversed, got, want)
		}
	}
}
