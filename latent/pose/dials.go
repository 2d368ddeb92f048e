package pose

import (
	"maquette/internal/geom"
	"maquette/internal/skeleton"
	"maquette/latent"
)

// Dial is one of the three ways in which a joint turns.
type Dial int

// The dials. Equal values on the left and the right give mirror images.
const (
	Bend  Dial = iota // forwards, or the way that a hinge folds
	Side              // to the left in the trunk; outwards or upwards in a limb
	Twist             // about the bone
)

func (d Dial) String() string { return [...]string{"Bend", "Side", "Twist"}[d] }

// Dials holds a joint's turn from the T-pose, in degrees. Those of the hips turn the whole body.
type Dials [3]float32

// dialAxes returns the direction of each dial among j's angles.
func dialAxes(j latent.Joint) [3]geom.Vec3 {
	var axes [3]geom.Vec3
	switch j.On(skeleton.Left) {
	case skeleton.LeftShoulder, skeleton.LeftUpperArm, skeleton.LeftLowerArm:
		axes = [3]geom.Vec3{{Y: -1}, {Z: 1}, {X: 1}}
	case skeleton.LeftHand:
		axes = [3]geom.Vec3{{Z: -1}, {Y: -1}, {X: 1}}
	case skeleton.LeftUpperLeg:
		axes = [3]geom.Vec3{{X: -1}, {Z: 1}, {Y: 1}}
	case skeleton.LeftLowerLeg:
		axes = [3]geom.Vec3{{X: 1}, {Z: 1}, {Y: 1}}
	case skeleton.LeftFoot, skeleton.LeftToes:
		axes = [3]geom.Vec3{{X: 1}, {Y: 1}, {Z: 1}}
	default:
		axes = [3]geom.Vec3{{X: 1}, {Z: -1}, {Y: 1}}
	}
	if j.Side() == skeleton.Right {
		for d, axis := range axes {
			axes[d] = skeleton.MirrorAngles(axis)
		}
	}
	return axes
}

func (d Dials) angles(j latent.Joint) (angles geom.Vec3) {
	for dial, axis := range dialAxes(j) {
		angles = angles.AddScaled(axis, d[dial]*geom.Degree)
	}
	return angles
}

func dialsFrom(j latent.Joint, angles geom.Vec3) (d Dials) {
	for dial, axis := range dialAxes(j) {
		d[dial] = angles.Dot(axis) / geom.Degree
	}
	return d
}

// rotation returns j's rotation in its parent's frame. The hips tilt first and
// then turn, so that a forward bend is forward whichever way the body faces.
func (d Dials) rotation(j latent.Joint) geom.Quat {
	if j == skeleton.Hips {
		return j.Rotation(d.angles(j).Scale(-1)).Inverse()
	}
	return j.Rotation(d.angles(j))
}

func hipDials(rotation geom.Quat) Dials {
	return dialsFrom(skeleton.Hips, skeleton.Hips.Angles(rotation.Unit().Inverse()).Scale(-1))
}

// Range returns the least and the greatest value of each of j's dials.
func Range(j latent.Joint) (least, most Dials) {
	if j == skeleton.Hips {
		// Exactly upside down, a tilt could not be told from a turn.
		return Dials{-179, -179, -180}, Dials{179, 179, 180}
	}
	a, b := dialsFrom(j, j.Limit().Min), dialsFrom(j, j.Limit().Max)
	for d := range a {
		least[d], most[d] = min(a[d], b[d]), max(a[d], b[d])
	}
	return least, most
}

// DialsOf returns how one of an avatar's joints is turned.
func DialsOf(model *latent.Model, avatar latent.Avatar, j latent.Joint) Dials {
	if j == skeleton.Hips {
		return hipDials(avatar.Placement.Rotation)
	}
	return dialsFrom(j, model.Angles(avatar.Pose)[j])
}

// WithDials returns avatar with one joint turned, as far as its limits allow.
func WithDials(model *latent.Model, avatar latent.Avatar, j latent.Joint, dials Dials) latent.Avatar {
	if j == skeleton.Hips {
		avatar.Placement.Rotation = dials.rotation(j)
		return avatar
	}
	angles := model.FreeAngles(avatar.Pose)
	angles[j] = j.Clamp(dials.angles(j))
	avatar.Pose = model.WithAngles(avatar.Pose, angles)
	return avatar
}

// Axes returns the direction in the world about which each of j's dials turns it now.
func Axes(model *latent.Model, avatar latent.Avatar, j latent.Joint) (axes [3]latent.Vec3) {
	parent := geom.NoRotation()
	if j != skeleton.Hips {
		angles := model.Angles(avatar.Pose)
		parent = avatar.Placement.Rotation.Unit().Mul(angles.Rotations()[j.Parent()])
	}
	dials := DialsOf(model, avatar, j)
	for d := range axes {
		more := dials
		more[d]++
		axes[d] = parent.Apply(more.rotation(j).Mul(dials.rotation(j).Inverse()).Vector()).Unit()
	}
	return axes
}
