package nn

import (
	"math"
	"testing"

	"gonum.org/v1/gonum/diff/fd"
	"gonum.org/v1/gonum/mat"

	"maquette/internal/kernel"
)

// randomFlow returns a flow that is far from the identity, with data and a condition for it.
func randomFlow(rows int) (flow Flow, data, condition kernel.Matrix) {
	rng := newRand()
	flow = NewFlow(FlowSize{Data: 7, Condition: 3, Blocks: 4, ScaleWidth: 5, ShiftWidth: 6}, rng)
	for _, p := range flow.Params() {
		kernel.Axpy(0.2, randomMatrix(rng, p.Value.Rows, p.Value.Cols).Data, p.Value.Data)
	}
	// Finite differences mean nothing across a rectifier's kink.
	for _, c := range flow {
		c.shift[1], c.shift[3] = SiLU{}, SiLU{}
	}
	return flow, randomMatrix(rng, rows, 7), randomMatrix(rng, rows, 3)
}

func TestAFlowInverts(t *testing.T) {
	flow, z, condition := randomFlow(5)
	var tape Tape
	x, there := flow.Generate(&tape, z, condition)
	again, back := flow.Normalise(&tape, x, condition)
	for i, want := range z.Data {
		if got := again.Data[i]; x.Data[i] == want || !(math.Abs(float64(got-want)) < 1e-5) {
			t.Errorf("%g went to %g and came back as %g", want, x.Data[i], got)
		}
	}
	for r := range there {
		if !(math.Abs(float64(there[r]+back[r])) < 1e-5) {
			t.Errorf("log-determinants %g and %g do not cancel", there[r], back[r])
		}
	}
}

func TestAFlowsLogDeterminantIsThatOfItsJacobian(t *testing.T) {
	flow, z, condition := randomFlow(1)
	_, got := flow.Generate(new(Tape), z, condition)
	origin, jacobian := make([]float64, z.Cols), mat.NewDense(z.Cols, z.Cols, nil)
	fd.Jacobian(jacobian, func(out, change []float64) {
		moved := z.Clone()
		for i, d := range change {
			moved.Data[i] += float32(d)
		}
		x, _ := flow.Generate(new(Tape), moved, condition)
		for i, v := range x.Data {
			out[i] = float64(v)
		}
	}, origin, &fd.JacobianSettings{Formula: fd.Central, Step: 1.0 / 256})
	if want := math.Log(mat.Det(jacobian)); math.Abs(want) < 0.1 || !(math.Abs(float64(got[0])-want) < 1e-3) {
		t.Errorf("log-determinant %g, by finite differences %g", got[0], want)
	}
}

func TestFlowGradientsMatchFiniteDifferences(t *testing.T) {
	const dLogDet = -0.7
	for _, inverse := range []bool{false, true} {
		flow, in, condition := randomFlow(2)
		dOut, tape := randomMatrix(newRand(), in.Rows, in.Cols), Tape{Learn: true}
		loss := func() float64 {
			tape.Reset()
			if inverse {
				z, logDet := flow.Normalise(&tape, in, condition)
				return float64(kernel.Dot(z.Data, dOut.Data) + dLogDet*(logDet[0]+logDet[1]))
			}
			x, _ := flow.Generate(&tape, in, condition)
			return float64(kernel.Dot(x.Data, dOut.Data))
		}
		loss()
		var dIn kernel.Matrix
		if inverse {
			dIn = flow.NormaliseBackward(&tape, dOut, dLogDet).Clone()
		} else {
			dIn = flow.GenerateBackward(&tape, dOut).Clone()
		}
		checkGradient(t, "input", in, dIn, loss)
		for _, p := range flow.Params() {
			checkGradient(t, "parameter", p.Value, p.Grad, loss)
		}
	}
}
