package transfer

import (
	"maquette/internal/geom"
	"maquette/internal/skeleton"
	"maquette/latent"
)

const boneCount = skeleton.BoneCount

// parents holds the bone that each landmark hangs from, which always comes before it.
var parents = func() (parents [skeleton.LandmarkCount]skeleton.Landmark) {
	for l := range skeleton.LandmarkCount {
		parents[l] = skeleton.Landmark(l.Carrier())
	}
	for j := range skeleton.JointCount {
		parents[j] = skeleton.Landmark(j.Parent())
	}
	for _, side := range skeleton.Sides {
		for finger := range skeleton.FingerCount {
			for n := range skeleton.Knuckles {
				parents[skeleton.Knuckle(side, finger, n+1)] = skeleton.Knuckle(side, finger, n)
			}
		}
	}
	return parents
}()

// attitude is how an avatar holds its bones.
type attitude struct {
	// rotations are from the T-pose, in the world's frame. Their signs follow the
	// angles without a jump, so blends of them go the way that the joints do.
	rotations [boneCount]geom.Quat
	twists    [skeleton.JointCount]float32
}

func attitudeOf(model *latent.Model, avatar *latent.Avatar) (a attitude) {
	angles, hips := model.Angles(avatar.Pose), avatar.Placement.Rotation.Unit()
	for j, rotation := range angles.Rotations() {
		a.rotations[j], a.twists[j] = hips.Mul(rotation), angles[j].Dot(skeleton.Joint(j).Axis())
	}
	for side, hand := range model.Knuckles(avatar.Fingers) {
		for finger, knuckles := range hand {
			for n, local := range knuckles {
				bone := skeleton.Knuckle(skeleton.Side(side), skeleton.Finger(finger), n)
				a.rotations[bone] = a.rotations[parents[bone]].Mul(local)
			}
		}
	}
	return a
}

// turns holds the rotation of each bone from one attitude to another.
type turns [boneCount]geom.Quat

func turnsBetween(from, to *attitude) (t turns) {
	for b := range t {
		t[b] = to.rotations[b].Mul(from.rotations[b].Inverse())
	}
	return t
}

// carry returns where the turns take some landmarks, with the hips at the origin.
func (t *turns) carry(marks *landmarks) (carried landmarks) {
	for l := skeleton.Landmark(1); l < skeleton.LandmarkCount; l++ {
		parent := parents[l]
		carried[l] = carried[parent].Add(t[parent].Apply(marks[l].Sub(marks[parent])))
	}
	return carried
}
