package linalg

import (
	"math"
	"math/rand/v2"

	"gonum.org/v1/gonum/mat"

	"maquette/internal/kernel"
)

// Eigen returns the eigenvalues of the symmetric matrix m, largest first, and
// its eigenvectors as rows. Both are zero if m is not finite.
func Eigen(m kernel.Matrix) (values []float32, vectors kernel.Matrix) {
	n := m.Rows
	values, vectors = make([]float32, n), kernel.NewMatrix(n, n)
	var eigen mat.EigenSym
	if s := Symmetric(m); math.IsNaN(0*mat.Sum(s)) || !eigen.Factorize(s, true) {
		return values, vectors
	}
	var columns mat.Dense
	eigen.VectorsTo(&columns)
	for i, value := range eigen.Values(nil) {
		values[n-1-i] = float32(value)
		for c := range n {
			vectors.Row(n - 1 - i)[c] = float32(columns.At(c, i))
		}
	}
	return values, vectors
}

// Principal returns, as orthonormal rows, the rank directions along which the
// rows of data have the largest sum of squares; rows past the data's own rank
// are zero. It uses randomised subspace iteration (Halko et al. 2011).
func Principal(data kernel.Matrix, rank int, rng *rand.Rand) kernel.Matrix {
	const iterations = 3
	span := kernel.NewMatrix(rank+rank/2+4, data.Cols)
	for i := range span.Data {
		span.Data[i] = float32(rng.NormFloat64())
	}
	for range iterations {
		scores := Orthonormalise(Product(kernel.Plain, kernel.Transposed, span, data))
		span = Orthonormalise(Product(kernel.Plain, kernel.Plain, scores, data))
	}
	scores := Product(kernel.Plain, kernel.Transposed, span, data)
	_, turn := Eigen(Product(kernel.Plain, kernel.Transposed, scores, scores))
	return Product(kernel.Plain, kernel.Plain, turn.RowRange(0, rank), span)
}

// Orthonormalise applies Gram-Schmidt to the rows of m, twice for accuracy, and
// returns m. A row that depends on those before it becomes zero.
func Orthonormalise(m kernel.Matrix) kernel.Matrix {
	for r := range m.Rows {
		row := m.Row(r)
		before := kernel.Dot(row, row)
		for range 2 {
			for earlier := range r {
				kernel.Axpy(-kernel.Dot(row, m.Row(earlier)), m.Row(earlier), row)
			}
		}
		if after := kernel.Dot(row, row); after > 1e-10*before {
			kernel.Scale(float32(1/math.Sqrt(float64(after))), row)
		} else {
			clear(row)
		}
	}
	return m
}
