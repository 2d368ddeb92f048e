package sparse

import (
	"fmt"
	"slices"
)

// Cholesky is the factorisation L D Lᵀ of a matrix by blocks, with each block
// of D inverted. It never changes, so goroutines may share it.
//
// It is held as the products that solve a system in a workspace of 2n vectors:
// the right-hand side b, followed by the solution x, which starts at zero.
type Cholesky struct {
	n        int
	levels   []int     // of each block in the tree
	up, down []product // of each block; one with no border passes nothing up
	plan     *plan
}

// Factorise factorises the positive definite matrix of n rows that has the
// given entries, by the multifrontal method (Duff and Reid, 1983). It computes
// in float64 and keeps the result in float32.
func Factorise(n int, entries []Entry, o Ordering) (*Cholesky, error) {
	if len(o.blockOf) != n {
		return nil, fmt.Errorf("the ordering has %d unknowns, but the matrix has %d", len(o.blockOf), n)
	}
	if err := checkEntries(n, entries); err != nil {
		return nil, err
	}
	tree, err := analyse(entries, o)
	if err != nil {
		return nil, err
	}
	c := &Cholesky{n: n, levels: make([]int, len(tree)), up: make([]product, len(tree)), down: make([]product, len(tree))}
	e := newElimination(n, entries, tree)
	for block, node := range tree {
		swept, err := e.eliminate(block)
		if err != nil {
			return nil, err
		}
		c.levels[block], c.up[block], c.down[block] = node.level, node.forward(swept), node.backward(swept, n)
	}
	c.plan = newPlan(n, tree, c.up, c.down)
	return c, nil
}

// forward is the block's part in solving L: b[border] -= B D⁻¹ b[own].
func (n node) forward(swept front) product {
	return newProduct(n.border, n.own, func(row, col int) float64 { return -*swept.at(row, len(n.border)+col) })
}

// backward is its part in solving D Lᵀ: x[own] = D⁻¹ b[own] - D⁻¹ Bᵀ x[border].
// The solution starts at offset in the workspace.
func (n node) backward(swept front, offset int) product {
	rows, cols := slices.Clone(n.own), slices.Concat(n.border, n.own)
	for i := range rows {
		rows[i] += int32(offset)
	}
	for i := range n.border {
		cols[i] += int32(offset)
	}
	return newProduct(rows, cols, func(row, col int) float64 { return -*swept.at(len(n.border)+row, col) })
}

// elimination is a factorisation under way.
type elimination struct {
	tree     []node
	diagonal []float64
	updates  []front // the Schur complement of each block, until its parent takes it
	place    []int   // the row of each unknown in the current front
	front    front
	scratch  []float64
}

func newElimination(n int, entries []Entry, tree []node) *elimination {
	diagonal, largest := make([]float64, n), 0
	for _, e := range entries {
		if e.Row == e.Col {
			diagonal[e.Row] += e.Value
		}
	}
	for _, node := range tree {
		largest = max(largest, len(node.border)+len(node.own))
	}
	return &elimination{
		tree: tree, diagonal: diagonal, updates: make([]front, len(tree)), place: make([]int, n),
		front: make(front, triangle(largest)), scratch: make([]float64, largest),
	}
}

// eliminate returns the front of a block, border first, with the block's own
// unknowns swept. It is valid until the next call.
func (e *elimination) eliminate(block int) (front, error) {
	node := e.tree[block]
	unknowns := slices.Concat(node.border, node.own)
	for row, v := range unknowns {
		e.place[v] = row
	}

	// Assemble the matrix's own entries and what the children left of theirs.
	f := e.front[:triangle(len(unknowns))]
	clear(f)
	for _, entry := range node.entries {
		*f.at(e.place[entry.Row], e.place[entry.Col]) += entry.Value
	}
	for _, child := range node.children {
		f.addPart(e.updates[child], e.tree[child].border, e.place)
		e.updates[child] = nil
	}

	for _, v := range node.own {
		k := e.place[v]
		if positive := *f.at(k, k) > max(smallestPivot*e.diagonal[v], 0); !positive {
			return nil, fmt.Errorf("the matrix is not positive definite at row %d", v)
		}
		f.sweep(k, e.scratch[:len(unknowns)])
	}
	e.updates[block] = f.corner(len(node.border))
	return f, nil
}
