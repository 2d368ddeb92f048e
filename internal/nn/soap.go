package nn

import (
	"maquette/internal/kernel"
	"maquette/internal/linalg"
	"maquette/internal/parallel"
)

const (
	// Turning a longer side of a matrix costs more than it gains.
	soapLongestSide = 512

	soapStepsBetweenSamples = 4
	soapStepsBetweenTurns   = 100
	soapMemory              = 0.97
)

// Soap is Adam run in the principal axes of each matrix's gradients (Vyas et
// al., "SOAP", 2024). A step costs
// more than Adam's, but a regression gets much more exact in the same time.
type Soap struct {
	// Adam moves a twin of each parameter, which holds its step in the turned axes.
	*Adam
	turned []*turnedParam
}

type turnedParam struct {
	param, twin   *Param
	rows, columns axes
	scratch       kernel.Matrix
}

// axes holds the covariance of the gradient along one side of a matrix and, as
// rows, its eigenvectors. Both are empty if the side is not turned.
type axes struct{ covariance, basis kernel.Matrix }

func newAxes(length int) (a axes) {
	if length > 1 && length <= soapLongestSide {
		a = axes{kernel.NewMatrix(length, length), linalg.Identity(length)}
	}
	return a
}

// NewSoap returns an optimiser for params, and allocates their gradients.
func NewSoap(params []*Param) *Soap {
	s := new(Soap)
	var twins []*Param
	for _, p := range params {
		grad := p.gradient()
		twin := &Param{Value: grad.Clone(), RateScale: p.RateScale}
		twins, s.turned = append(twins, twin), append(s.turned, &turnedParam{p, twin, newAxes(grad.Rows), newAxes(grad.Cols), grad.Clone()})
	}
	s.Adam = NewAdam(twins)
	return s
}

// Moments returns views of all the optimiser's state but Steps, to be saved or overwritten.
func (s *Soap) Moments() []kernel.Matrix {
	moments := append([]kernel.Matrix(nil), s.Adam.Moments()...)
	for _, t := range s.turned {
		for _, a := range []axes{t.rows, t.columns} {
			if a.basis.Rows > 0 {
				moments = append(moments, a.covariance, a.basis)
			}
		}
	}
	return moments
}

// Step moves the parameters against their gradients, and clears the gradients.
func (s *Soap) Step(rate float32) {
	parallel.Each(len(s.turned), func(i int) {
		t := s.turned[i]
		if s.Steps%soapStepsBetweenSamples == 0 {
			t.rows.sample(kernel.Plain, t.param.Grad)
			t.columns.sample(kernel.Transposed, t.param.Grad)
		}
		// The axes must settle early on, while the rate is still low.
		if s.Steps%soapStepsBetweenTurns == 0 || s.Steps < soapStepsBetweenTurns && s.Steps%(2*soapStepsBetweenSamples) == 0 {
			t.rows.turn()
			t.columns.turn()
			s.moments[2*i].Zero() // the momentum was in the old axes
		}
		t.addTurned(t.twin.Grad, t.param.Grad, kernel.Plain)
	})
	s.Adam.Step(rate)
	parallel.Each(len(s.turned), func(i int) {
		t := s.turned[i]
		t.addTurned(t.param.Value, t.twin.Value, kernel.Transposed)
	})
}

// addTurned moves src into the principal axes, or with Transposed back out of
// them, adds it to dst and clears it.
func (t *turnedParam) addTurned(dst, src kernel.Matrix, way kernel.Op) {
	half := src
	if t.rows.basis.Rows > 0 {
		half = t.scratch
		kernel.Gemm(way, kernel.Plain, 1, t.rows.basis, src, 0, half)
	}
	if t.columns.basis.Rows > 0 {
		kernel.Gemm(kernel.Plain, !way, 1, half, t.columns.basis, 1, dst)
	} else {
		kernel.Axpy(1, half.Data, dst.Data)
	}
	src.Zero()
}

func (a axes) sample(op kernel.Op, grad kernel.Matrix) {
	if a.basis.Rows > 0 {
		kernel.Gemm(op, !op, 1-soapMemory, grad, grad, soapMemory, a.covariance)
	}
}

// turn takes one step of orthogonal iteration, which keeps the axes in their order.
func (a axes) turn() {
	var trace float32
	for i := range a.covariance.Rows {
		trace += a.covariance.Row(i)[i]
	}
	if trace > 0 {
		// The shift keeps the axes that no gradient has touched from vanishing.
		const shift = 1e-4
		kernel.Gemm(kernel.Plain, kernel.Plain, 1/trace, a.basis.Clone(), a.covariance, shift, a.basis)
		linalg.Orthonormalise(a.basis)
	}
}
