package linalg

import (
	"errors"
	"math"

	"gonum.org/v1/gonum/mat"

	"maquette/internal/kernel"
)

// Moments returns the mean and the standard deviation of each column.
func Moments(m kernel.Matrix) (mean, deviation []float32) {
	sums, squares := make([]float64, m.Cols), make([]float64, m.Cols)
	for r := range m.Rows {
		for c, x := range m.Row(r) {
			sums[c] += float64(x)
			squares[c] += float64(x) * float64(x)
		}
	}
	mean, deviation = make([]float32, m.Cols), make([]float32, m.Cols)
	n := float64(m.Rows)
	for c, sum := range sums {
		mean[c], deviation[c] = float32(sum/n), float32(math.Sqrt(max(squares[c]/n-sum*sum/(n*n), 0)))
	}
	return mean, deviation
}

// Centre subtracts from each column its mean, and returns the means.
func Centre(m kernel.Matrix) []float32 {
	mean, _ := Moments(m)
	for r := range m.Rows {
		kernel.Axpy(-1, mean, m.Row(r))
	}
	return mean
}

// Ridge returns the w that minimises the mean over rows of |x w - y|², plus penalty |w|².
func Ridge(x, y kernel.Matrix, penalty float64) (kernel.Matrix, error) {
	// Sums over many rows lose too much in float32, so blocks are added up in float64.
	const block = 1024
	gram, right := mat.NewSymDense(x.Cols, nil), mat.NewDense(x.Cols, y.Cols, nil)
	for lo := 0; lo < x.Rows; lo += block {
		hi := min(lo+block, x.Rows)
		rows := x.RowRange(lo, hi)
		gram.AddSym(gram, Symmetric(Product(kernel.Transposed, kernel.Plain, rows, rows)))
		right.Add(right, Dense(Product(kernel.Transposed, kernel.Plain, rows, y.RowRange(lo, hi))))
	}
	for i := range x.Cols {
		gram.SetSym(i, i, gram.At(i, i)+penalty*float64(x.Rows))
	}
	var factor mat.Cholesky
	if !factor.Factorize(gram) {
		return kernel.Matrix{}, errors.New("least squares has no unique solution")
	}
	var w mat.Dense
	if err := factor.SolveTo(&w, right); err != nil {
		return kernel.Matrix{}, err
	}
	return Single(&w), nil
}
