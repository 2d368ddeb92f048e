package timeline

import (
	"math"
	"slices"

	"maquette/internal/geom"
	"maquette/internal/skeleton"
	"maquette/latent"
)

const (
	pathSteps = 48

	// gripHeight is the lift, in metres, over which a joint's grip on the floor falls by a factor of e.
	gripHeight = 0.015

	// foresight is the share of a joint's mean lift over a whole change that counts
	// against its grip. Of two feet on the floor, the one that stays there holds.
	foresight = 0.3
)

// A figure is the skeleton of a key, which can be carried into another pose far
// faster than a body can be decoded.
type figure struct {
	avatar    latent.Avatar
	joints    skeleton.Positions // in the frame of the hips
	rotations skeleton.Rotations
}

func newFigure(model *latent.Model, decoder *latent.Decoder, avatar latent.Avatar) figure {
	angles, body := model.Angles(avatar.Pose), decoder.Decode(avatar)
	f := figure{avatar: avatar, rotations: angles.Rotations()}
	toHips := body.Hips.Inverse()
	for j, p := range body.Joints {
		f.joints[j] = toHips.Apply(p)
	}
	return f
}

// hipPath holds how far along the floor the hips have gone, at even steps of a blend.
type hipPath [pathSteps + 1]geom.Vec3

func (p *hipPath) at(amount float32) geom.Vec3 {
	i := min(int(amount*pathSteps), pathSteps-1)
	return p[i].Lerp(p[i+1], amount*pathSteps-float32(i))
}

// plantedPath moves the hips against whatever touches the floor, so that it
// stays still: both feet in a squat, one in a kick, the knees when kneeling.
func plantedPath(model *latent.Model, from, to *figure) hipPath {
	var joints [pathSteps + 1]skeleton.Positions
	var handicaps heights
	for step := range joints {
		joints[step] = jointsBetween(model, from, to, float32(step)/pathSteps)
		for j, lift := range lifts(&joints[step]) {
			handicaps[j] += foresight * lift / pathSteps
		}
	}
	var path hipPath
	for step := 1; step <= pathSteps; step++ {
		path[step] = path[step-1].Sub(slip(&joints[step-1], &joints[step], &handicaps))
	}
	return path
}

// jointsBetween returns the joints of a blend, turned as in the world, with the hips at the origin.
func jointsBetween(model *latent.Model, from, to *figure, amount float32) skeleton.Positions {
	blend := latent.Blend(from.avatar, to.avatar, amount, amount)
	angles := model.Angles(blend.Pose)
	rotations, turn := angles.Rotations(), blend.Placement.Rotation.Unit()
	joints, others := from.joints.Carry(&from.rotations, &rotations), to.joints.Carry(&to.rotations, &rotations)
	for j := range joints {
		joints[j] = turn.Apply(joints[j].Lerp(others[j], amount))
	}
	return joints
}

// slip returns the mean movement along the floor of the joints, weighted by their grip on it.
func slip(before, after *skeleton.Positions, handicaps *heights) geom.Vec3 {
	var sum geom.Vec3
	var total float64
	var grips [skeleton.JointCount]float64
	from, to := lifts(before), lifts(after)
	for j := range grips {
		grips[j] = math.Exp(-float64((from[j]+to[j])/2+handicaps[j]) / gripHeight)
		total += grips[j]
	}
	for j, grip := range grips {
		sum = sum.AddScaled(after[j].Sub(before[j]), float32(grip/total))
	}
	return withHeight(sum, 0)
}

type heights [skeleton.JointCount]float32

// lifts returns how far the flesh around each joint is above the lowest.
func lifts(joints *skeleton.Positions) (h heights) {
	for j := range skeleton.JointCount {
		h[j] = joints[j].Y - depth(j)
	}
	floor := slices.Min(h[:])
	for j := range h {
		h[j] -= floor
	}
	return h
}

// depth returns roughly how far a joint is above the floor, in metres, when the flesh around it rests there.
func depth(j skeleton.Joint) float32 {
	switch j.On(skeleton.Left) {
	case skeleton.LeftToes:
		return 0.015
	case skeleton.LeftHand:
		return 0.03
	default:
		return 0.065
	}
}
