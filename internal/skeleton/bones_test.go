package skeleton

import (
	"testing"

	"maquette/internal/geom"
)

func TestPosedBonesAgreeWithCarriedJoints(t *testing.T) {
	var joints Positions
	var angles Angles
	for j := range JointCount {
		sin, cos := geom.Sincos(float32(j))
		joints[j], angles[j] = geom.V(sin, cos, sin*cos), geom.V(cos, sin, 0.5).Scale(0.4)
	}
	neutral := Neutral()
	from, to := neutral.Rotations(), angles.Rotations()
	bones := BonesOf(&joints, &from)
	got, want := bones.Pose(&to, joints[Hips]), joints.Carry(&from, &to)
	for j := range JointCount {
		if got[j].Distance(want[j]) > 1e-5 {
			t.Errorf("%v is at %v, want %v", j, got[j], want[j])
		}
	}
}
