package sparse

import (
	"fmt"
	"slices"
)

// Ordering divides the unknowns into blocks, numbered in the order of their elimination.
type Ordering struct {
	blockOf []int32
	blocks  int
}

// Ints returns the block of each unknown, for storing.
func (o Ordering) Ints() []int32 { return slices.Clone(o.blockOf) }

// OrderingFromInts undoes [Ordering.Ints].
func OrderingFromInts(ints []int32) (Ordering, error) {
	used, blocks := make([]bool, len(ints)), 0
	for unknown, block := range ints {
		if block < 0 || int(block) >= len(ints) {
			return Ordering{}, fmt.Errorf("the ordering puts unknown %d in block %d; expected 0 to %d", unknown, block, len(ints)-1)
		}
		used[block], blocks = true, max(blocks, int(block)+1)
	}
	if empty := slices.Index(used[:blocks], false); empty >= 0 {
		return Ordering{}, fmt.Errorf("block %d of the ordering is empty", empty)
	}
	return Ordering{slices.Clone(ints), blocks}, nil
}
