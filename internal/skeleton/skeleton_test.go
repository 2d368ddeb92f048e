package skeleton

import (
	"math/rand/v2"
	"testing"

	"maquette/internal/geom"
)

func randomAngles(rng *rand.Rand, reach float32) (a Angles) {
	for j := Spine; j < JointCount; j++ {
		a[j] = geom.V(2*rng.Float32()-1, 2*rng.Float32()-1, 2*rng.Float32()-1).Scale(reach)
	}
	return a
}

func eachPose(reach float32, do func(Angles)) {
	rng := rand.New(rand.NewPCG(1, 2))
	for range 50 {
		do(randomAngles(rng, reach))
	}
}

func TestJointsHaveTheHumanoidNamesAndParents(t *testing.T) {
	for j, want := range map[Joint][2]string{
		Head: {"Head", "Neck"}, RightShoulder: {"RightShoulder", "UpperChest"},
		RightToes: {"RightToes", "RightFoot"}, LeftUpperLeg: {"LeftUpperLeg", "Hips"},
	} {
		if got := [2]string{j.String(), j.Parent().String()}; got != want {
			t.Errorf("got %q, want %q", got, want)
		}
	}
}

func TestLandmarksMoveWithTheirBones(t *testing.T) {
	for l, want := range map[Landmark]Joint{
		Landmark(RightFoot): RightFoot, Knuckle(Left, Little, 2): LeftHand, Knuckle(Right, Thumb, 0): RightHand,
		Knuckle(Left, Little, Knuckles): LeftHand, Knuckle(Right, Thumb, Knuckles): RightHand, Eye(Left): Head, LandmarkCount - 1: Head,
	} {
		if got := l.Carrier(); got != want {
			t.Errorf("landmark %d moves with %v, want %v", l, got, want)
		}
	}
}

func TestAnglesSurviveTheirRotations(t *testing.T) {
	eachPose(3, func(a Angles) {
		a = a.Clamped()
		rotations := a.Rotations()
		for j, got := range rotations.Angles() {
			if got.Distance(a[j]) > 1e-4 {
				t.Fatalf("%v: got %v, want %v", Joint(j), got, a[j])
			}
		}
	})
}

func TestAMirroredPoseIsTheMirrorImage(t *testing.T) {
	flip := func(v geom.Vec3) geom.Vec3 { return geom.V(-v.X, v.Y, v.Z) }
	eachPose(3, func(a Angles) {
		mirrored := a.Mirrored()
		a, mirrored = a.Clamped(), mirrored.Clamped()
		rotations, images, probe := a.Rotations(), mirrored.Rotations(), geom.V(1, 2, 3)
		for j := range JointCount {
			if images[j.Mirror()].Apply(flip(probe)).Distance(flip(rotations[j].Apply(probe))) > 1e-4 {
				t.Fatalf("%v is not mirrored", j)
			}
		}
	})
}

func TestKneesAndElbowsBendOneWay(t *testing.T) {
	eachPose(3, func(a Angles) {
		for _, side := range Sides {
			knee, elbow := LeftLowerLeg.On(side), LeftLowerArm.On(side)
			bent := func(j Joint) geom.Vec3 {
				eased, _ := j.Ease(a[j])
				return j.Rotation(eased).Apply(j.Axis())
			}
			if bent(knee).Z > 0.13 || bent(elbow).Z < -0.13 {
				t.Fatalf("the shin points along %v and the forearm along %v", bent(knee), bent(elbow))
			}
		}
	})
}

func TestEaseKeepsPossibleAnglesAndKnowsItsSlope(t *testing.T) {
	const step = 2e-4
	eachPose(2.5, func(a Angles) {
		for j := Spine; j < JointCount; j++ {
			if eased, _ := j.Ease(j.Clamp(a[j])); eased.Distance(j.Clamp(a[j])) > 1e-6 {
				t.Fatalf("%v moved from %v to %v", j, j.Clamp(a[j]), eased)
			}
			change := geom.V(0.3, -0.5, 0.8)
			_, slope := j.Ease(a[j])
			after, _ := j.Ease(a[j].AddScaled(change, step))
			before, _ := j.Ease(a[j].AddScaled(change, -step))
			if want := after.Sub(before).Scale(0.5 / step); slope.Apply(change).Distance(want) > 5e-3 {
				t.Fatalf("%v: slope %v, finite difference %v", j, slope.Apply(change), want)
			}
		}
	})
}

func TestSpinsMatchFiniteDifferences(t *testing.T) {
	const step = 5e-3
	change := geom.V(0.3, -0.5, 0.8)
	eachPose(1.2, func(a Angles) {
		rotations := a.Rotations()
		for j := Spine; j < JointCount; j++ {
			before, after := a, a
			before[j], after[j] = a[j].AddScaled(change, -step), a[j].AddScaled(change, step)
			want := after.Rotations()[j].Mul(before.Rotations()[j].Inverse()).Log().Scale(0.5 / step)
			if got := a.Spins(&rotations, j).Apply(change); got.Distance(want) > 2e-3 {
				t.Fatalf("%v: spin %v, finite difference %v", j, got, want)
			}
		}
	})
}

func TestMovingAShoulderKeepsTheArmsDirection(t *testing.T) {
	eachPose(1, func(a Angles) {
		before := a.Rotations()[RightUpperArm]
		a.SetShoulder(Right, a.NaturalShoulder(Right))
		if turned := a.Rotations()[RightUpperArm].Mul(before.Inverse()).Angle(); turned > 1e-3 {
			t.Fatalf("the arm turned by %g", turned)
		}
	})
}
