package stats

import (
	"slices"
	"testing"
)

func TestMedianLeavesTheOrderAlone(t *testing.T) {
	values := []int{9, 1, 7, 3}
	if even, odd := Median(values), Median(values[1:]); even != 7 || odd != 3 {
		t.Errorf("the medians are %d and %d, want 7 and 3", even, odd)
	}
	if !slices.Equal(values, []int{9, 1, 7, 3}) {
		t.Errorf("the values became %v", values)
	}
}
