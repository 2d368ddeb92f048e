package prior

import (
	"math"
	"slices"

	"maquette/internal/geom"
	"maquette/internal/kernel"
)

// eachDistances calls visit for each row of a with its squared distance to
// every row of b. The slice is scratch, which visit may change.
func eachDistances(a, b kernel.Matrix, visit func(row int, squares []float32)) {
	const block = 64
	norms := make([]float32, b.Rows)
	for j := range norms {
		norms[j] = kernel.Dot(b.Row(j), b.Row(j))
	}
	var squares kernel.Matrix
	for lo := 0; lo < a.Rows; lo += block {
		part := a.RowRange(lo, min(lo+block, a.Rows))
		squares.Resize(part.Rows, b.Rows)
		kernel.Gemm(kernel.Plain, kernel.Transposed, -2, part, b, 0, squares)
		for i := range part.Rows {
			row, norm := squares.Row(i), kernel.Dot(part.Row(i), part.Row(i))
			for j := range row {
				row[j] += norm + norms[j]
			}
			visit(lo+i, row)
		}
	}
}

// nearest returns, for each row of a, the nearest row of b and how far away it is.
func nearest(a, b kernel.Matrix) (rows []int, distances []float32) {
	rows, distances = make([]int, a.Rows), make([]float32, a.Rows)
	eachDistances(a, b, func(i int, squares []float32) {
		least := float32(math.Inf(1))
		for j, square := range squares {
			if square < least {
				rows[i], least = j, square
			}
		}
		distances[i] = geom.Sqrt(max(least, 0))
	})
	return rows, distances
}

// cluster sorts points into at most count groups by k-means, and returns the group of each.
func cluster(points kernel.Matrix, count int) []int {
	const rounds = 10
	centres := kernel.NewMatrix(count, points.Cols)
	for c := range count {
		copy(centres.Row(c), points.Row(c*points.Rows/count))
	}
	for range rounds {
		groupOf, _ := nearest(points, centres)
		sizes := make([]float32, count)
		for i, c := range groupOf { // a running mean, which leaves an empty group where it is
			sizes[c]++
			kernel.Scale(1-1/sizes[c], centres.Row(c))
			kernel.Axpy(1/sizes[c], points.Row(i), centres.Row(c))
		}
	}
	groupOf, _ := nearest(points, centres)
	return groupOf
}

// manifoldNeighbours is k of Kynkäänniemi et al. (2019), "Improved Precision
// and Recall Metric for Assessing Generative Models".
const manifoldNeighbours = 3

// covered returns the share of points that lie within the manifold of others:
// the balls that reach from each of those to its kth neighbour. It is precision
// where others are real, and recall where points are.
func covered(points, others kernel.Matrix) float64 {
	radii := make([]float32, others.Rows) // squared
	eachDistances(others, others, func(i int, squares []float32) {
		slices.Sort(squares)
		radii[i] = squares[manifoldNeighbours] // the first is the point itself
	})
	inside := 0
	eachDistances(points, others, func(_ int, squares []float32) {
		for j, square := range squares {
			if square <= radii[j] {
				inside++
				return
			}
		}
	})
	return float64(inside) / float64(points.Rows)
}
