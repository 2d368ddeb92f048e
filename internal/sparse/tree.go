package sparse

import (
	"errors"
	"slices"
)

// An ordering made for another matrix still gives the right answer, but fills
// the factor until it is dense. These bounds, generous for any surface mesh,
// stop it before the memory is taken.
const (
	maxFront          = 2048
	maxFillPerUnknown = 512
)

var errUnsuited = errors.New("the ordering does not suit the matrix: its factor would be too dense")

// node is a block in the elimination tree.
type node struct {
	own      []int32 // the block's unknowns
	border   []int32 // the later unknowns that they are coupled to when their turn comes
	entries  []Entry // the entries that no earlier block touches
	children []int32
	level    int // 0 for a leaf, and above that of every child
}

// analyse works out the structure of the factor. Children come before their parents.
func analyse(entries []Entry, o Ordering) ([]node, error) {
	n := len(o.blockOf)
	own := groupBy(sequence(n), o.blocks, func(v int32) int32 { return o.blockOf[v] })
	first := groupBy(entries, o.blocks, func(e Entry) int32 { return min(o.blockOf[e.Row], o.blockOf[e.Col]) })
	tree, borders, fill := make([]node, o.blocks), slices.Repeat([]int32{-1}, n), 0
	for i := range tree {
		block, node := int32(i), &tree[i]
		node.own, node.entries = own[i], first[i]

		// The border is what the block's entries and its children's borders reach beyond it.
		parent := int32(len(tree))
		reach := func(unknowns ...int32) {
			for _, v := range unknowns {
				if o.blockOf[v] > block && borders[v] != block {
					borders[v], node.border = block, append(node.border, v)
					parent = min(parent, o.blockOf[v])
				}
			}
		}
		for _, e := range node.entries {
			reach(e.Row, e.Col)
		}
		for _, child := range node.children {
			reach(tree[child].border...)
			node.level = max(node.level, tree[child].level+1)
		}
		if len(node.border) > 0 {
			tree[parent].children = append(tree[parent].children, block)
		}

		front := len(node.own) + len(node.border)
		if fill += front * len(node.own); front > maxFront || fill > maxFillPerUnknown*n {
			return nil, errUnsuited
		}
	}
	return tree, nil
}
