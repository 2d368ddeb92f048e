package nn

import (
	"math/rand/v2"
	"slices"

	"maquette/internal/kernel"
)

// Sequential applies its layers in order.
type Sequential []Layer

// MLP returns a Linear and a Tanh for each pair of neighbouring widths, the last
// pair included.
func MLP(rng *rand.Rand, widths ...int) Sequential {
	var layers Sequential
	for i := 1; i < len(widths); i++ {
		layers = append(layers, NewLinear(widths[i-1], widths[i], rng), Tanh{})
	}
	return layers
}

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
