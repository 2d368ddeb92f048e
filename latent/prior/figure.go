package prior

import (
	"maquette/internal/geom"
	"maquette/internal/skeleton"
	"maquette/latent"
)

var neutralRotations = func() skeleton.Rotations {
	neutral := skeleton.Neutral()
	return neutral.Rotations()
}()

// figure is one shape reduced to its skeleton and the soles of its feet, which
// can be posed a thousand times faster than its skin.
type figure struct {
	joints skeleton.Positions // in the neutral pose
	soles  [2]sole
	height float32
}

// sole holds the points on which a foot can rest.
type sole struct{ heel, ball, tip geom.Vec3 }

// newFigure measures a skin in the neutral pose.
func newFigure(model *latent.Model, skin []geom.Vec3) *figure {
	box := geom.Bounds(skin)
	f := &figure{height: box.Size().Y}
	f.joints = model.Weights().Landmarks.Joints(skin)
	for _, side := range skeleton.Sides {
		heel, ball := f.joints[skeleton.LeftFoot.On(side)], f.joints[skeleton.LeftToes.On(side)]
		heel.Y, ball.Y = box.Min.Y, box.Min.Y
		f.soles[side] = sole{heel.Lerp(ball, -0.25), ball, heel.Lerp(ball, 1.35)}
	}
	return f
}

// stance is a figure in a posture, with its hips at the origin.
type stance struct {
	rotations skeleton.Rotations
	joints    skeleton.Positions
	soles     [2]sole
}

func (f *figure) pose(p *posture) stance {
	s := stance{rotations: p.rotations()}
	s.joints = f.joints.Carry(&neutralRotations, &s.rotations)
	carry := func(j skeleton.Joint, point geom.Vec3) geom.Vec3 {
		return s.joints[j].Add(s.rotations[j].Mul(neutralRotations[j].Inverse()).Apply(point.Sub(f.joints[j])))
	}
	for _, side := range skeleton.Sides {
		foot, rest := skeleton.LeftFoot.On(side), f.soles[side]
		s.soles[side] = sole{carry(foot, rest.heel), carry(foot, rest.ball), carry(skeleton.LeftToes.On(side), rest.tip)}
	}
	return s
}

func (s sole) lowest() float32 { return min(s.heel.Y, s.ball.Y, s.tip.Y) }

// gap returns how much higher the left foot is than the right.
func (s *stance) gap() float32 {
	return s.soles[skeleton.Left].lowest() - s.soles[skeleton.Right].lowest()
}

// massShares gives each joint half the mass of the segments that meet there, roughly.
var massShares = [skeleton.RightShoulder]float32{
	skeleton.Hips: 0.08, skeleton.Spine: 0.12, skeleton.Chest: 0.12, skeleton.UpperChest: 0.12, skeleton.Head: 0.08,
	skeleton.LeftUpperArm: 0.025, skeleton.LeftLowerArm: 0.022, skeleton.LeftHand: 0.013,
	skeleton.LeftUpperLeg: 0.07, skeleton.LeftLowerLeg: 0.075, skeleton.LeftFoot: 0.035,
}

func (s *stance) centreOfMass() (centre geom.Vec3) {
	for j := range skeleton.JointCount {
		centre = centre.AddScaled(s.joints[j], massShares[j.On(skeleton.Left)])
	}
	return centre
}
