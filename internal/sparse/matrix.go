package sparse

import (
	"fmt"
	"math"
)

// Entry is an element of a symmetric matrix and stands for its mirror image
// too, so a matrix is given by its lower triangle. Duplicates add up.
type Entry struct {
	Row, Col int32
	Value    float64
}

func (e Entry) inside(n int) bool {
	return min(e.Row, e.Col) >= 0 && int(max(e.Row, e.Col)) < n
}

func checkEntries(n int, entries []Entry) error {
	for _, e := range entries {
		switch {
		case !e.inside(n):
			return fmt.Errorf("entry (%d, %d) lies outside a matrix of %d rows", e.Row, e.Col, n)
		case e.Row < e.Col:
			return fmt.Errorf("entry (%d, %d) lies above the diagonal; expected the lower triangle", e.Row, e.Col)
		case math.IsNaN(e.Value) || math.IsInf(e.Value, 0):
			return fmt.Errorf("entry (%d, %d) is %v; expected a finite number", e.Row, e.Col, e.Value)
		}
	}
	return nil
}

// groupBy sorts items into count groups, keeping their order within each.
func groupBy[Item Entry | int32](items []Item, count int, group func(Item) int32) [][]Item {
	sizes := make([]int, count)
	for _, item := range items {
		sizes[group(item)]++
	}
	groups, store := make([][]Item, count), make([]Item, len(items))
	for g, size := range sizes {
		groups[g], store = store[:0:size], store[size:]
	}
	for _, item := range items {
		g := group(item)
		groups[g] = append(groups[g], item)
	}
	return groups
}

// sequence returns 0, 1, ..., n-1.
func sequence(n int) []int32 {
	numbers := make([]int32, n)
	for i := range numbers {
		numbers[i] = int32(i)
	}
	return numbers
}
