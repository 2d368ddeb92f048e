// Package nn builds and trains small neural networks. Rows of a matrix are
// samples.
//
// Layers hold only parameters; all that a pass produces lives on a Tape. So
// goroutines may share one network, each with a Tape of its own, as long as
// only one of them learns.
package nn

import "maquette/internal/kernel"

// Param is a learned matrix.
type Param struct {
	// Value and Grad are contiguous. Grad stays empty until training needs it.
	Value, Grad kernel.Matrix
	// RateScale multiplies the learning rate. Zero means one.
	RateScale float32
}

// gradient returns Grad, allocating it on first use.
func (p *Param) gradient() kernel.Matrix {
	if p.Grad.Data == nil {
		p.Grad = kernel.NewMatrix(p.Value.Rows, p.Value.Cols)
	}
	return p.Grad
}

// Layer is a differentiable function of a batch. Calls of Backward must come in
// exactly the reverse order of the calls of Forward on the same Tape, and a
// layer may be used several times in a pass.
//
// Layers never modify x or dy, and their results last until the Tape is reset.
// The Tape keeps x and the result of Forward by reference, so the caller must
// not change either before the matching Backward.
type Layer interface {
	Forward(t *Tape, x kernel.Matrix) kernel.Matrix
	Backward(t *Tape, dy kernel.Matrix) (dx kernel.Matrix)
	Params() []*Param
}
