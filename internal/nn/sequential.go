package nn

import (
	"slices"

	"maquette/internal/kernel"
)

// Sequential applies its layers in order.
type Sequential []Layer

// Forward implements Layer.
func (s Sequential) Forward(t *Tape, x kernel.Matrix) kernel.Matrix {
	for _, layer := range s {
		x = layer.Forward(t, x)
	}
	return x
}

// Backward implements Layer.
func (s Sequential) Backward(t *Tape, dy kernel.Matrix) kernel.Matrix {
	for _, layer := range slices.Backward(s) {
		dy = layer.Backward(t, dy)
	}
	return dy
}

// Params returns the parameters of the layers, in order.
func (s Sequential) Params() []*Param {
	var params []*Param
	for _, layer := range s {
		params = append(params, layer.Params()...)
	}
	return params
}
