package kernel

import "fmt"

// Matrix is a row-major view of float32 values: element (i, j) is
// Data[i*Stride+j]. Copies of a Matrix share their elements.
type Matrix struct {
	Rows, Cols, Stride int
	Data               []float32
}

// NewMatrix returns a matrix of zeros.
func NewMatrix(rows, cols int) Matrix {
	return MatrixOf(rows, cols, make([]float32, rows*cols))
}

// MatrixOf views data, which must hold exactly rows*cols values, as a matrix.
func MatrixOf(rows, cols int, data []float32) Matrix {
	if rows < 0 || cols < 0 || len(data) != rows*cols {
		panic(fmt.Sprintf("kernel: %d values are not a %dx%d matrix", len(data), rows, cols))
	}
	return Matrix{Rows: rows, Cols: cols, Stride: cols, Data: data}
}

// RowOf views values as a matrix of one row.
func RowOf(values []float32) Matrix { return MatrixOf(1, len(values), values) }

// Row returns a view of row i.
func (m Matrix) Row(i int) []float32 {
	lo := i * m.Stride
	return m.Data[:len(m.Data):len(m.Data)][lo : lo+m.Cols : lo+m.Cols]
}

// RowRange returns a view of rows [lo, hi).
func (m Matrix) RowRange(lo, hi int) Matrix { return m.block(lo, 0, hi-lo, m.Cols) }

// ColRange returns a view of columns [lo, hi).
func (m Matrix) ColRange(lo, hi int) Matrix { return m.block(0, lo, m.Rows, hi-lo) }

// block returns a view of the given size whose first element is (i, j).
func (m Matrix) block(i, j, rows, cols int) Matrix {
	if min(i, j, rows, cols) < 0 || i+rows > m.Rows || j+cols > m.Cols {
		panic(fmt.Sprintf("kernel: [%d:%d, %d:%d] is outside a %dx%d matrix", i, i+rows, j, j+cols, m.Rows, m.Cols))
	}
	if rows == 0 || cols == 0 {
		return Matrix{Rows: rows, Cols: cols, Stride: cols}
	}
	lo := i*m.Stride + j
	hi := lo + (rows-1)*m.Stride + cols
	return Matrix{Rows: rows, Cols: cols, Stride: m.Stride, Data: m.Data[lo:hi:hi]}
}

// Resize makes m a contiguous matrix of the given size, in its old storage if
// that is large enough. The elements are then unspecified.
func (m *Matrix) Resize(rows, cols int) {
	if cap(m.Data) < rows*cols {
		m.Data = make([]float32, rows*cols)
	}
	*m = MatrixOf(rows, cols, m.Data[:rows*cols])
}

// Clone returns a contiguous copy of m.
func (m Matrix) Clone() Matrix {
	clone := NewMatrix(m.Rows, m.Cols)
	clone.CopyFrom(m)
	return clone
}

// CopyFrom copies the elements of src, which must have the size of m.
func (m Matrix) CopyFrom(src Matrix) {
	if m.Rows != src.Rows || m.Cols != src.Cols {
		panic(fmt.Sprintf("kernel: copying a %dx%d matrix into %dx%d", src.Rows, src.Cols, m.Rows, m.Cols))
	}
	for i := range m.Rows {
		copy(m.Row(i), src.Row(i))
	}
}

// Add adds to each element that of term, which must have the size of m.
func (m Matrix) Add(term Matrix) {
	if m.Rows != term.Rows || m.Cols != term.Cols {
		panic(fmt.Sprintf("kernel: adding a %dx%d matrix to %dx%d", term.Rows, term.Cols, m.Rows, m.Cols))
	}
	for i := range m.Rows {
		Axpy(1, term.Row(i), m.Row(i))
	}
}

// Zero sets every element to zero.
func (m Matrix) Zero() {
	for i := range m.Rows {
		clear(m.Row(i))
	}
}

// mustHoldRows guards the assembly loops, which check no bounds.
func mustHoldRows(length, rows, cols, stride int) {
	if rows > 0 && cols > 0 && (stride < 0 || length < (rows-1)*stride+cols) {
		panic(fmt.Sprintf("kernel: %d values do not hold %d rows of %d at stride %d", length, rows, cols, stride))
	}
}

// ProductSize returns the size of opA(a)·opB(b).
func ProductSize(opA, opB Op, a, b Matrix) (rows, cols int) {
	rows, cols = a.Rows, b.Cols
	if opA == Transposed {
		rows = a.Cols
	}
	if opB == Transposed {
		cols = b.Rows
	}
	return rows, cols
}
