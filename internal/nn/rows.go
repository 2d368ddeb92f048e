package nn

import "maquette/internal/kernel"

// Transpose exchanges rows and columns, so that the layers after it mix rows.
type Transpose struct{}

// Forward implements Layer.
func (Transpose) Forward(t *Tape, x kernel.Matrix) kernel.Matrix {
	y := t.uncleared(x.Cols, x.Rows)
	for r := range x.Rows {
		for c, value := range x.Row(r) {
			y.Data[c*x.Rows+r] = value
		}
	}
	return y
}

// Backward implements Layer.
func (l Transpose) Backward(t *Tape, dy kernel.Matrix) kernel.Matrix { return l.Forward(t, dy) }

// Params returns nothing.
func (Transpose) Params() []*Param { return nil }

// Product returns opA(a)·opB(b), in the tape's memory.
func (t *Tape) Product(opA, opB kernel.Op, a, b kernel.Matrix) kernel.Matrix {
	c := t.uncleared(kernel.ProductSize(opA, opB, a, b))
	kernel.Gemm(opA, opB, 1, a, b, 0, c)
	return c
}

// Blend makes each row of its output a blend of the rows of its input: y = Weights·x,
// or with Op Transposed, Weightsᵀ·x. The weights are data, and get no gradient.
type Blend struct {
	Weights kernel.Matrix
	Op      kernel.Op
}

// Forward implements Layer.
func (b Blend) Forward(t *Tape, x kernel.Matrix) kernel.Matrix {
	return t.Product(b.Op, kernel.Plain, b.Weights, x)
}

// Backward implements Layer.
func (b Blend) Backward(t *Tape, dy kernel.Matrix) kernel.Matrix {
	return t.Product(!b.Op, kernel.Plain, b.Weights, dy)
}

// Params returns nothing.
func (Blend) Params() []*Param { return nil }

// Residual returns the layer that adds to its input the result of some layers in order.
func Residual(layers ...Layer) Layer { return Sum{Sequential{}, Sequential(layers)} }
