// Package linalg is least squares and principal components on float32 data.
// The large products run on package kernel, and the small factorisations on
// gonum, in float64.
package linalg

import (
	"gonum.org/v1/gonum/mat"

	"maquette/internal/kernel"
)

// Dense returns a float64 copy of m.
func Dense(m kernel.Matrix) *mat.Dense {
	d := mat.NewDense(m.Rows, m.Cols, nil)
	for r := range m.Rows {
		row := d.RawRowView(r)
		for c, x := range m.Row(r) {
			row[c] = float64(x)
		}
	}
	return d
}

// Symmetric returns a float64 copy of the symmetric matrix m.
func Symmetric(m kernel.Matrix) *mat.SymDense {
	return mat.NewSymDense(m.Rows, Dense(m).RawMatrix().Data)
}

// Single returns a float32 copy of d.
func Single(d mat.Matrix) kernel.Matrix {
	m := kernel.NewMatrix(d.Dims())
	for r := range m.Rows {
		for c := range m.Cols {
			m.Row(r)[c] = float32(d.At(r, c))
		}
	}
	return m
}

// Product returns a new matrix holding a b, each transposed or not.
func Product(opA, opB kernel.Op, a, b kernel.Matrix) kernel.Matrix {
	c := kernel.NewMatrix(kernel.ProductSize(opA, opB, a, b))
	kernel.Gemm(opA, opB, 1, a, b, 0, c)
	return c
}

// Inverse returns the inverse of m, and whether it has one.
func Inverse(m kernel.Matrix) (kernel.Matrix, bool) {
	var inverse mat.Dense
	if inverse.Inverse(Dense(m)) != nil {
		return kernel.Matrix{}, false
	}
	return Single(&inverse), true
}

// Identity returns the identity matrix of a size.
func Identity(size int) kernel.Matrix {
	m := kernel.NewMatrix(size, size)
	for i := range size {
		m.Row(i)[i] = 1
	}
	return m
}
