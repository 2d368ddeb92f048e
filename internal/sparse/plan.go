package sparse

import (
	"cmp"
	"slices"
)

// plan is a solve laid out for processors. The tree is cut into branches, which
// are independent, and the trunk that joins them. Each has its unknowns side by
// side in the workspace, so that no two processors write to one cache line.
type plan struct {
	n, cells int // the workspace holds b, then x, then the branches' spills
	branches []branch
	trunk    branch
}

// branch is some blocks of the tree, with their products in the order in which they run.
type branch struct {
	unknowns []int32 // in the workspace from first on
	first    int
	up, down []product

	// What the branch adds to the trunk's cells in border waits from spill on.
	border []int32
	spill  int
}

// newPlan takes the products of each block, in the matrix's own numbering.
func newPlan(n int, tree []node, up, down []product) *plan {
	members, trunk := cut(tree)
	p := &plan{n: n, cells: 2 * n, branches: make([]branch, len(members))}
	place, placed := make([]int32, 2*n), 0
	layOut := func(b *branch, blocks []int32) {
		b.first = placed
		for _, block := range blocks {
			b.unknowns = append(b.unknowns, tree[block].own...)
		}
		for _, v := range b.unknowns {
			place[v], place[n+int(v)] = int32(placed), int32(n+placed)
			placed++
		}
	}
	fill := func(b *branch, blocks []int32) {
		b.up = pack(up, blocks, place)
		blocks = slices.Clone(blocks)
		slices.Reverse(blocks)
		b.down = pack(down, blocks, place)
	}
	layOut(&p.trunk, trunk)
	fill(&p.trunk, trunk)
	for i, blocks := range members {
		b, border := &p.branches[i], tree[blocks[len(blocks)-1]].border
		layOut(b, blocks)
		b.border, b.spill = appendPlaces(nil, border, place), p.cells
		for _, v := range border {
			place[v] = int32(p.cells)
			p.cells++
		}
		fill(b, blocks)
		for k, v := range border {
			place[v] = b.border[k]
		}
	}
	return p
}

// cut returns the blocks of each branch, the dearest branch first, and those of the trunk. Children come before parents.
func cut(tree []node) (branches [][]int32, trunk []int32) {
	const leastBranches = 5
	costs, total := make([]int, len(tree)), 0
	for i, node := range tree {
		own := len(node.own) * (len(node.own) + 2*len(node.border))
		costs[i], total = own, total+own
		for _, child := range node.children {
			costs[i] += costs[child]
		}
	}
	var tops []int32
	inTrunk := func(block int32) bool { return costs[block] > total/leastBranches }
	for block, node := range tree {
		if inTrunk(int32(block)) {
			trunk, tops = append(trunk, int32(block)), append(tops, node.children...)
		} else if len(node.border) == 0 {
			tops = append(tops, int32(block))
		}
	}
	tops = slices.DeleteFunc(tops, inTrunk)
	slices.SortStableFunc(tops, func(a, b int32) int { return cmp.Compare(costs[b], costs[a]) })
	for _, top := range tops {
		branches = append(branches, appendSubtree(nil, tree, top))
	}
	return branches, trunk
}

func appendSubtree(blocks []int32, tree []node, top int32) []int32 {
	for _, child := range tree[top].children {
		blocks = appendSubtree(blocks, tree, child)
	}
	return append(blocks, top)
}

// pack returns some products, renumbered for another workspace. They lie one after
// another in memory, or each would start with three cache misses; the originals share their weights.
// Rows are padded to whole strips with the last one, to which the padding's weights add nothing.
func pack(products []product, blocks, place []int32) (packed []product) {
	var columns, indexCount int
	for _, block := range blocks {
		p := &products[block]
		columns, indexCount = columns+len(p.weights), indexCount+len(p.rows)+lanes+len(p.cols)
	}
	weights, indices := make([][lanes]float32, 0, columns), make([]int32, 0, indexCount)
	for _, block := range blocks {
		p := &products[block]
		if len(p.rows) == 0 {
			continue
		}
		weights = append(weights[len(weights):], p.weights...)
		cols := appendPlaces(indices, p.cols, place)
		rows := appendPlaces(cols[len(cols):], p.rows, place)
		for len(rows)%lanes != 0 {
			rows = append(rows, rows[len(rows)-1])
		}
		p.weights, indices = weights, rows[len(rows):]
		packed = append(packed, product{rows, cols, weights})
	}
	return packed
}

func appendPlaces(places, indices, place []int32) []int32 {
	for _, v := range indices {
		places = append(places, place[v])
	}
	return places
}
