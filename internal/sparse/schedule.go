package sparse

import (
	"slices"

	"maquette/internal/geom"
)

// Schedule is a solve laid out for a compute shader: a dispatch for each pass
// and a thread for each row, on one workspace of 2 Size vectors.
//
// The caller puts the right-hand side in the first half of the workspace, where
// it is overwritten, and finds the solution in the second, which need not be
// cleared. Both are in the matrix's own order. Row r sets
//
//	work[Targets[r]] = Σ Values[k] work[Cols[k]],  Starts[r] ≤ k < Starts[r+1].
//
// A row may read its own target, but no other row of its pass reads or writes
// it, so a pass runs in place, in any order and without atomics.
type Schedule struct {
	Size    int
	Passes  []Pass
	Targets []int32
	Starts  []int32
	Cols    []int32
	Values  []float32
}

// Pass is the rows from First up to End.
type Pass struct{ First, End int }

// Schedule returns the solve as two passes for each level of the tree, less one.
func (c *Cholesky) Schedule() *Schedule {
	terms := c.mostTerms()
	s := &Schedule{Size: c.n, Starts: []int32{0}, Cols: make([]int32, 0, terms), Values: make([]float32, 0, terms)}
	// A GPU cannot scatter without atomics, so each target gathers its rows of all products.
	shares := make([][]productRow, 2*c.n)
	for _, pass := range c.passes() {
		var targets []int32
		for i := range pass {
			for row, target := range pass[i].rows {
				if len(shares[target]) == 0 {
					targets = append(targets, target)
				}
				shares[target] = append(shares[target], productRow{&pass[i], row})
			}
		}
		s.Passes = append(s.Passes, Pass{len(s.Targets), len(s.Targets) + len(targets)})
		for _, target := range targets {
			s.addRow(target, shares[target])
			shares[target] = shares[target][:0]
		}
	}
	return s
}

// passes groups the products by level. Those of one pass do not read each other's results.
func (c *Cholesky) passes() [][]product {
	if len(c.levels) == 0 {
		return nil
	}
	top := slices.Max(c.levels)
	passes := make([][]product, 2*top+1)
	for block, level := range c.levels {
		passes[level] = append(passes[level], c.up[block])
		passes[2*top-level] = append(passes[2*top-level], c.down[block])
	}
	return passes
}

// mostTerms bounds the length of a schedule's Cols and Values.
func (c *Cholesky) mostTerms() int {
	terms := 0
	for _, p := range slices.Concat(c.up, c.down) {
		terms += len(p.rows) * (len(p.cols) + 1)
	}
	return terms
}

// productRow is one row of a product.
type productRow struct {
	*product
	row int
}

func (s *Schedule) addRow(target int32, shares []productRow) {
	for _, share := range shares {
		s.Cols = append(s.Cols, share.cols...)
		for _, column := range share.strip(share.row) {
			s.Values = append(s.Values, column[share.row%lanes])
		}
	}
	// The right-hand side is added to; the solution is written once.
	if int(target) < s.Size {
		s.Cols, s.Values = append(s.Cols, target), append(s.Values, 1)
	}
	s.Targets, s.Starts = append(s.Targets, target), append(s.Starts, int32(len(s.Cols)))
}

// Run does to the workspace what the shader does, in plain Go.
func (s *Schedule) Run(work []geom.Vec3) {
	for _, pass := range s.Passes {
		for row := pass.First; row < pass.End; row++ {
			var sum geom.Vec3
			for k := s.Starts[row]; k < s.Starts[row+1]; k++ {
				sum = sum.AddScaled(work[s.Cols[k]], s.Values[k])
			}
			work[s.Targets[row]] = sum
		}
	}
}
