package fit

import (
	"context"
	"slices"

	"gonum.org/v1/gonum/mat"

	"maquette/internal/geom"
	"maquette/internal/kernel"
	"maquette/internal/linalg"
)

// sharpen returns a result with truer joint angles, from one whose surface already fits.
//
// A bent spine and another shape can give nearly the same surface. The sketch is
// too rough to see along that valley, and a transfer shows any error in it. So
// these are Gauss-Newton steps with the decoder's own Jacobian.
func (f *Fitter) sharpen(ctx context.Context, scan *Scan, fitted *Result) (*Result, error) {
	const jacobians, steps, points, slack = 2, 4, 10000, 1.05
	if scan.skin != nil {
		return fitted, nil
	}
	s := &subject{scan: scan, target: newTarget(scan.cloud(), nil, false), fingers: fitted.Avatar.Fingers}
	at := state{fitted.Avatar.Vector(), f.postureOf(fitted, scan).motion.Rigid}
	for range jacobians {
		velocities := f.velocities(at)
		for range steps {
			if err := ctx.Err(); err != nil {
				return nil, err
			}
			body := f.show(at, s.fingers)
			at = at.after(newtonStep(at, body.decoded, velocities, f.puppet.surfaceTerm(body, scan, s.target, points).planes))
		}
	}
	if sharp := f.judge(s, at); sharp.Mean < slack*fitted.Mean && sharp.Verdict <= fitted.Verdict {
		return sharp, nil
	}
	return fitted, nil
}

// velocities returns, in a row for each coordinate of the skin, its slope by each unknown.
func (f *Fitter) velocities(at state) kernel.Matrix {
	const nudge = 0.05
	skin, turn := slices.Clone(f.decoder.Skin(at.code.Code())), at.motion.Rotation.Mat3()
	velocities := kernel.NewMatrix(3*len(skin), unknowns)
	set := func(v, n int, velocity geom.Vec3) {
		velocities.Row(3 * v)[n], velocities.Row(3*v + 1)[n], velocities.Row(3*v + 2)[n] = velocity.X, velocity.Y, velocity.Z
	}
	for n := range turnAt {
		code := at.code
		code[n] += nudge
		for v, p := range f.decoder.Skin(code.Code()) {
			set(v, n, turn.Apply(p.Sub(skin[v])).Scale(1/nudge))
		}
	}
	for v, p := range skin {
		for n, axis := range [...]geom.Vec3{{X: 1}, {Y: 1}, {Z: 1}} {
			set(v, turnAt+n, axis.Cross(turn.Apply(p)))
			set(v, shiftAt+n, axis)
		}
	}
	return velocities
}

// newtonStep returns the step that minimises the planes' cost and the prior, or zeros if there is none.
func newtonStep(at state, skin []geom.Vec3, velocities kernel.Matrix, planes []plane) []float64 {
	rows := kernel.NewMatrix(len(planes), unknowns+1)
	for i, p := range planes {
		row, miss := rows.Row(i), p.spot.Blend(skin).Dot(p.normal)-p.level
		root := geom.Sqrt(p.outside)
		if miss < 0 {
			root = geom.Sqrt(p.inside)
		}
		for k, v := range p.spot.Vertices {
			for axis, x := range p.normal.Array() {
				kernel.Axpy(root*p.spot.Weights[k]*x, velocities.Row(3*int(v)+axis), row[:unknowns])
			}
		}
		row[unknowns] = -root * miss
	}
	products := linalg.Product(kernel.Transposed, kernel.Plain, rows, rows)
	h, step := mat.NewSymDense(unknowns, nil), mat.NewVecDense(unknowns, nil)
	for n := range unknowns {
		row := products.Row(n)
		if row[n] = 1.00001*row[n] + 2; n < turnAt { // half is the prior, and half damps the step
			row[unknowns] -= at.code[n]
		}
		for m := n; m < unknowns; m++ {
			h.SetSym(n, m, float64(row[m]))
		}
		step.SetVec(n, float64(row[unknowns]))
	}
	var factor mat.Cholesky
	if !factor.Factorize(h) || factor.SolveVecTo(step, step) != nil {
		step.Zero()
	}
	return step.RawVector().Data
}
