package nn

import (
	"math"

	"maquette/internal/kernel"
)

// ifNegative returns value where x is negative, and zero elsewhere. It has no
// branch, because the signs of activations cannot be predicted.
func ifNegative(x, value float32) float32 {
	return math.Float32frombits(math.Float32bits(value) & uint32(int32(math.Float32bits(x))>>31))
}

// ReLU is the elementwise max(x, 0).
type ReLU struct{}

// Forward implements Layer.
func (ReLU) Forward(t *Tape, x kernel.Matrix) kernel.Matrix {
	t.Push(x)
	return gate(t, x, x)
}

// Backward implements Layer.
func (ReLU) Backward(t *Tape, dy kernel.Matrix) kernel.Matrix { return gate(t, t.Pop(), dy) }

// Params returns nothing.
func (ReLU) Params() []*Param { return nil }

// gate returns values with zeros where x is negative.
func gate(t *Tape, x, values kernel.Matrix) kernel.Matrix {
	gated := t.uncleared(x.Rows, x.Cols)
	for r := range x.Rows {
		kernel.Gate(gated.Row(r), x.Row(r), values.Row(r))
	}
	return gated
}

// PReLU is the rectifier of He et al. (2015), which learns for each column its slope below zero.
type PReLU struct{ Slope *Param }

// NewPReLU returns a layer for width columns, with the paper's first slope of a quarter.
func NewPReLU(width int) PReLU {
	slope := kernel.NewMatrix(1, width)
	for i := range slope.Data {
		slope.Data[i] = 0.25
	}
	return PReLU{&Param{Value: slope}}
}

// Forward implements Layer.
func (p PReLU) Forward(t *Tape, x kernel.Matrix) kernel.Matrix {
	t.Push(x)
	return p.bend(t, x, x)
}

// Backward implements Layer.
func (p PReLU) Backward(t *Tape, dy kernel.Matrix) kernel.Matrix {
	x := t.Pop()
	if t.Learn {
		dSlope := p.Slope.gradient().Data
		for r := range x.Rows {
			in := dy.Row(r)
			for i, v := range x.Row(r) {
				dSlope[i] += ifNegative(v, v*in[i])
			}
		}
	}
	return p.bend(t, x, dy)
}

// Params returns the slopes.
func (p PReLU) Params() []*Param { return []*Param{p.Slope} }

// bend returns values, times the slope where x is negative.
func (p PReLU) bend(t *Tape, x, values kernel.Matrix) kernel.Matrix {
	bent, slope := t.uncleared(x.Rows, x.Cols), p.Slope.Value.Data
	for r := range x.Rows {
		in, out := values.Row(r), bent.Row(r)
		for i, v := range x.Row(r) {
			out[i] = in[i] + ifNegative(v, (slope[i]-1)*in[i])
		}
	}
	return bent
}
