package skeleton

import "maquette/internal/geom"

// Bones holds each joint's offset from its parent in the T-pose: one person's skeleton, free of any pose.
type Bones [JointCount]geom.Vec3

// BonesOf returns the skeleton whose joints lie at p under the rotations r.
func BonesOf(p *Positions, r *Rotations) (b Bones) {
	for j := Spine; j < JointCount; j++ {
		b[j] = r[j.Parent()].Inverse().Apply(p[j].Sub(p[j.Parent()]))
	}
	return b
}

// Pose undoes [BonesOf], given where the hips are.
func (b *Bones) Pose(r *Rotations, hips geom.Vec3) Positions {
	p := Positions{Hips: hips}
	for j := Spine; j < JointCount; j++ {
		p[j] = p[j.Parent()].Add(r[j.Parent()].Apply(b[j]))
	}
	return p
}

// Leg returns the length of thigh and shin, the unit of a clip's travel.
func (b *Bones) Leg() float32 { return b[LeftLowerLeg].Length() + b[LeftFoot].Length() }
