package tensorfile

import (
	"fmt"
	"slices"

	"maquette/internal/kernel"
)

// Reader gives access to the arrays of a parsed file. Asking for one that is
// missing, or of another type, gives an empty result and sets Err, so a caller
// may read all it needs and check once before using any of it.
//
// Slices and matrices are views of the file wherever alignment allows. Clone one,
// or use MatrixInto, to get values that may be modified.
type Reader struct {
	kind     string
	version  int
	checksum uint32
	arrays   map[string]array
	err      error
}

type array struct {
	element    elementType
	rows, cols int
	data       []byte
}

// Version returns the version of the kind's layout that the file was written in.
func (r *Reader) Version() int { return r.version }

// Checksum returns eight hexadecimal digits that identify the file's contents.
func (r *Reader) Checksum() string { return identity(r.checksum) }

// Err returns the first error met in reading arrays.
func (r *Reader) Err() error { return r.err }

// Has reports whether the file holds an array of that name.
func (r *Reader) Has(name string) bool {
	_, ok := r.arrays[name]
	return ok
}

// Floats returns a float32 array; a matrix comes row after row.
func (r *Reader) Floats(name string) []float32 {
	return valuesOf[float32](r.find(name, floatType).data)
}

// Halves returns a half-precision array; a matrix comes row after row.
func (r *Reader) Halves(name string) []kernel.Half {
	return valuesOf[kernel.Half](r.find(name, halfType).data)
}

// Ints returns an array of integers.
func (r *Reader) Ints(name string) []int32 { return valuesOf[int32](r.find(name, intType).data) }

// Text returns a string.
func (r *Reader) Text(name string) string { return string(r.find(name, textType).data) }

// Matrix returns a matrix stored in either precision.
func (r *Reader) Matrix(name string) kernel.Matrix {
	a := r.find(name, floatType, halfType)
	if a.element == floatType {
		return kernel.MatrixOf(a.rows, a.cols, valuesOf[float32](a.data))
	}
	m := kernel.NewMatrix(a.rows, a.cols)
	kernel.FromHalf(m.Data, valuesOf[kernel.Half](a.data))
	return m
}

// MatrixInto copies a matrix stored in either precision into dst. If their sizes
// differ, it sets Err and leaves dst alone.
func (r *Reader) MatrixInto(name string, dst kernel.Matrix) {
	switch a := r.find(name, floatType, halfType); {
	case a.rows != dst.Rows || a.cols != dst.Cols:
		r.fail(name, fmt.Sprintf("is %dx%d, not %dx%d", a.rows, a.cols, dst.Rows, dst.Cols))
	case a.element == floatType:
		dst.CopyFrom(r.Matrix(name))
	default:
		halves := valuesOf[kernel.Half](a.data)
		for i := range a.rows {
			kernel.FromHalf(dst.Row(i), halves[i*a.cols:][:a.cols])
		}
	}
}

func (r *Reader) find(name string, accepted ...elementType) array {
	switch a, ok := r.arrays[name]; {
	case !ok:
		r.fail(name, "is missing")
	case !slices.Contains(accepted, a.element):
		r.fail(name, fmt.Sprintf("holds %s, not %s", a.element, accepted[0]))
	default:
		return a
	}
	return array{}
}

func (r *Reader) fail(name, problem string) {
	if r.err == nil {
		r.err = fmt.Errorf("reading %s: array %q %s", r.kind, name, problem)
	}
}
