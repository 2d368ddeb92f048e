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

// follow corrects turns that came from joint angles by how the landmarks really
// moved. A decoded body can be a few degrees from its angles, and it is the body
// that a fit matches and that the user sees.
func (t *turns) follow(from, to *landmarks) {
	const habit = 1e-4 // square metres: what the landmarks leave open is as for the parent
	var moments [boneCount]geom.Mat3
	for l := skeleton.Landmark(1); l < skeleton.LandmarkCount; l++ {
		b := parents[l]
		moments[b] = moments[b].Add(geom.Outer(to[l].Sub(to[b]), t[b].Apply(from[l].Sub(from[b]))))
	}
	var corrections turns
	for b := range boneCount {
		if corrections[b] = geom.NoRotation(); b > 0 {
			corrections[b] = corrections[parents[b]]
		}
		if b < skeleton.Landmark(skeleton.JointCount) {
			corrections[b] = geom.NearestRotation(moments[b].Add(corrections[b].Mat3().Scale(habit))).Near(geom.NoRotation())
		}
		t[b] = corrections[b].Mul(t[b])
	}
}

// carry returns where the turns take some landmarks, with the hips at the origin.
func (t *turns) carry(marks *landmarks) (carried landmarks) {
	for l := skeleton.Landmark(1); l < skeleton.LandmarkCount; l++ {
		parent := parents[l]
		carried[l] = carried[parent].Add(t[parent].Apply(marks[l].Sub(marks[parent])))
	}
	return carried
}
