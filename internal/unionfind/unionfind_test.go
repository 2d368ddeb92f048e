package unionfind

import (
	"slices"
	"testing"
)

func TestGroupsAreNumberedByTheirFirstThings(t *testing.T) {
	f := New(7)
	for _, link := range [][2]int32{{6, 5}, {4, 0}, {5, 3}, {3, 1}, {6, 1}} {
		f.Join(link[0], link[1])
	}
	groupOf, count := f.Groups()
	if want := []int32{0, 1, 2, 1, 0, 1, 1}; count != 3 || !slices.Equal(groupOf, want) {
		t.Errorf("got %d groups %v, want 3 groups %v", count, groupOf, want)
	}
}
