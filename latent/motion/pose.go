package motion

import (
	"maquette/internal/geom"
	"maquette/internal/skeleton"
)

var (
	leftward = geom.V(1, 0, 0)
	upward   = geom.V(0, 1, 0)
	forward  = geom.V(0, 0, 1)
)

// A pose holds, for each of our joints, the transform to the world of the source's joint that drives it.
type pose [skeleton.JointCount]geom.Rigid

// pose picks the linked joints from all of a source's. A joint with no link
// takes its parent's transform, and missing toes are put at the foot's tip.
func (l *links) pose(t *tree, world []geom.Rigid) *pose {
	var p pose
	for j := range skeleton.JointCount {
		if l[j] != none {
			p[j] = world[l[j]]
		} else if p[j] = p[j.Parent()]; j.On(skeleton.Left) == skeleton.LeftToes {
			p[j].Translation = p[j].Apply(t.tip(l[j-1]))
		}
	}
	return &p
}

// bone returns the way from j to the next joint of its limb.
func (p *pose) bone(j skeleton.Joint) geom.Vec3 { return p[j+1].Translation.Sub(p[j].Translation) }

// middle returns the point between j and its mirror image.
func (p *pose) middle(j skeleton.Joint) geom.Vec3 {
	return p[j].Translation.Lerp(p[j.Mirror()].Translation, 0.5)
}

// across returns the direction to a left joint from its mirror image.
func (p *pose) across(left skeleton.Joint) geom.Vec3 {
	return p[left].Translation.Sub(p[left.Mirror()].Translation).Unit()
}

// trunk returns the direction from the hips to the shoulders.
func (p *pose) trunk() geom.Vec3 {
	return p.middle(skeleton.LeftUpperArm).Sub(p.middle(skeleton.LeftUpperLeg)).Unit()
}

// rise returns the direction from the feet to the shoulders.
func (p *pose) rise() geom.Vec3 {
	return p.middle(skeleton.LeftUpperArm).Sub(p.middle(skeleton.LeftFoot)).Unit()
}

// stands reports whether p could be a rest pose: straight, with the arms held alike.
func (p *pose) stands() bool {
	left := p.across(skeleton.LeftUpperLeg)
	straight := left.Dot(p.across(skeleton.LeftUpperArm)) > 0.97 && geom.Abs(left.Dot(p.trunk())) < 0.15
	for _, j := range []skeleton.Joint{skeleton.LeftUpperLeg, skeleton.LeftLowerLeg, skeleton.RightUpperLeg, skeleton.RightLowerLeg} {
		straight = straight && p.bone(j).Unit().Dot(p.trunk()) < -0.85
	}
	arm := p.bone(skeleton.LeftUpperArm).Unit()
	return straight && arm.AddScaled(left, -2*arm.Dot(left)).Dot(p.bone(skeleton.RightUpperArm).Unit()) > 0.95
}

// distance returns the mean distance between the joints of two poses.
func (p *pose) distance(q *pose) (mean float32) {
	for j := range p {
		mean += p[j].Translation.Distance(q[j].Translation) / float32(len(p))
	}
	return mean
}

// aim returns the rotation that takes axis exactly to direction, and +Z as nearly as it can to front.
func aim(axis, direction, front geom.Vec3) geom.Quat {
	swing, direction := geom.Between(axis, direction), direction.Unit()
	return geom.AxisAngle(direction, angleAbout(direction, swing.Apply(forward), front)).Mul(swing)
}

// angleAbout returns the angle from a to b, seen along a unit axis.
func angleAbout(axis, a, b geom.Vec3) float32 {
	return geom.Atan2(a.Cross(b).Dot(axis), flatten(a, axis).Dot(b))
}

// flatten returns the part of v that is perpendicular to a unit axis.
func flatten(v, axis geom.Vec3) geom.Vec3 { return v.AddScaled(axis, -v.Dot(axis)) }

var sixAxes = [...]geom.Vec3{{Y: 1}, {Z: 1}, {X: 1}, {Y: -1}, {Z: -1}, {X: -1}}

// snap returns the coordinate axis within so many degrees of v, or else v's direction.
func snap(v geom.Vec3, degrees float32) geom.Vec3 {
	_, least := geom.Sincos(degrees * geom.Degree)
	for _, axis := range sixAxes {
		if v.Unit().Dot(axis) > least {
			return axis
		}
	}
	return v.Unit()
}
