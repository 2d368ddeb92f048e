package geom

import (
	"math"
	"testing"

	"pgregory.net/rapid"
)

func drawVec(t *rapid.T, reach float32) Vec3 {
	component := rapid.Float32Range(-reach, reach)
	return V(component.Draw(t, "x"), component.Draw(t, "y"), component.Draw(t, "z"))
}

func wantNear(t rapid.TB, what string, got, want Vec3, tolerance float32) {
	t.Helper()
	if !(got.Distance(want) <= tolerance) {
		t.Fatalf("%s is %v, want %v", what, got, want)
	}
}

func TestRotationsAreRightHanded(t *testing.T) {
	wantNear(t, "x turned about z", Exp(V(0, 0, math.Pi/2)).Apply(V(1, 0, 0)), V(0, 1, 0), 1e-6)
}

func TestLogUndoesExpPastHalfATurn(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		r := drawVec(t, 3.3)
		wantNear(t, "Log(Exp(r))", Exp(r).Log(), r, 1e-4)
	})
}

func TestMatricesAndQuaternionsAgree(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		q, p, v := Exp(drawVec(t, 4)), Exp(drawVec(t, 4)), drawVec(t, 1)
		wantNear(t, "the product", q.Mat3().Mul(p.Mat3()).Apply(v), q.Mul(p).Apply(v), 1e-5)
		wantNear(t, "the matrix's quaternion", q.Mat3().Quat().Apply(v), q.Apply(v), 1e-5)
		wantNear(t, "the inverse", q.Mat3().Scale(2).Inverse().Apply(v), q.Inverse().Apply(v).Scale(0.5), 1e-5)
	})
}

func TestBetweenTurnsOneDirectionIntoAnother(t *testing.T) {
	for _, pair := range [][2]Vec3{{V(1, 2, 3), V(-2, 0, 1)}, {V(1, 0, 0), V(-1, 0, 0)}, {V(0, 2, 0), V(0, -1, 0)}, {V(0, 0, 1), V(0, 0, 3)}} {
		wantNear(t, "the turned direction", Between(pair[0], pair[1]).Apply(pair[0].Unit()), pair[1].Unit(), 1e-5)
	}
}

func TestSlerpExtrapolatesTheShortWay(t *testing.T) {
	from, to := AxisAngle(V(0, 1, 0), 0.2), AxisAngle(V(0, 1, 0), 0.6-2*math.Pi)
	wantNear(t, "the rotation", from.Slerp(to, 1.5).Log(), V(0, 0.8, 0), 1e-5)
}

func TestSpinIsTheDerivativeOfExp(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		const step = 0.01
		r, dr := drawVec(t, 2.5), drawVec(t, 1)
		want := Exp(r.AddScaled(dr, step)).Mul(Exp(r.AddScaled(dr, -step)).Inverse()).Log().Scale(0.5 / step)
		wantNear(t, "the angular velocity", Spin(r, dr), want, 1e-3)
	})
}

func TestAlignRecoversAMotionOfFlatPoints(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		motion := Rigid{Exp(drawVec(t, 3)), drawVec(t, 5)}
		from := []Vec3{{}, {X: 1}, {Y: 2}, {X: -1, Y: 1}}
		var to []Vec3
		for _, p := range from {
			to = append(to, motion.Apply(p))
		}
		wantNear(t, "a point off the plane", Align(from, to).Inverse().Mul(motion).Apply(V(0, 0, 1)), V(0, 0, 1), 1e-4)
	})
}

func TestAlignedDistanceDoesNotForgiveScale(t *testing.T) {
	small, large := []Vec3{{X: 1}, {X: -1}, {Y: 1}, {Y: -1}}, []Vec3{{Z: 3}, {Z: -3}, {Y: 3}, {Y: -3}}
	if got := AlignedDistance(small, large); Abs(got-2) > 1e-5 {
		t.Errorf("got %g, want 2", got)
	}
}
