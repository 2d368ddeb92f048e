package nn

import (
	"fmt"

	"maquette/internal/kernel"
	"maquette/internal/tensorfile"
)

// Shortcut is a deep network beside a linear one:
//
//	y = Out(Direct(In(x)) + Gain(Deep(In(x))))
//
// Direct can start as the least-squares solution. With Gain set to the size of
// what that misses, Deep spends all its precision on the rest.
type Shortcut struct {
	Sequential
	In, Gain, Out *Affine
	Direct        *Linear
	Deep          Sequential
}

// NewShortcut puts a linear path beside deep, which maps in columns to out.
func NewShortcut(in, out int, deep Sequential) *Shortcut {
	s := &Shortcut{In: NewAffine(in), Gain: NewAffine(out), Out: NewAffine(out), Direct: NewLinear(in, out, nil), Deep: deep}
	s.Sequential = Sequential{s.In, Sum{s.Direct, Sequential{deep, s.Gain}}, s.Out}
	return s
}

// Eval runs the network on one sample, after resetting the tape.
func (s *Shortcut) Eval(t *Tape, x []float32) []float32 {
	t.Reset()
	return s.Forward(t, kernel.RowOf(x)).Row(0)
}

// Write stores the network under name. With compact, the deep path's matrices
// are stored in half precision, whose rounding Gain makes negligible.
func (s *Shortcut) Write(w *tensorfile.Writer, name string, compact bool) {
	s.visit(name, func(name string, m kernel.Matrix, deep bool) {
		if deep && compact {
			w.HalfMatrix(name, m)
		} else {
			w.Matrix(name, m)
		}
	})
}

// Read loads what [Shortcut.Write] stored for a network of the same sizes.
func (s *Shortcut) Read(r *tensorfile.Reader, name string) {
	s.visit(name, func(name string, m kernel.Matrix, _ bool) { r.MatrixInto(name, m) })
}

func (s *Shortcut) visit(name string, do func(name string, m kernel.Matrix, deep bool)) {
	for i, a := range []*Affine{s.In, s.Gain, s.Out} {
		do(fmt.Sprintf("%s.scale%d", name, i), kernel.RowOf(a.Scale), false)
		do(fmt.Sprintf("%s.shift%d", name, i), kernel.RowOf(a.Shift), false)
	}
	do(name+".direct", s.Direct.Weight.Value, false)
	do(name+".bias", s.Direct.Bias.Value, false)
	for i, p := range s.Deep.Params() {
		do(fmt.Sprintf("%s.deep%d", name, i), p.Value, true)
	}
}
