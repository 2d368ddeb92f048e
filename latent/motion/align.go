package motion

import (
	"slices"

	"maquette/internal/geom"
	"maquette/internal/skeleton"
)

// An alignment holds, for each bone, the rotation from its frame in our T-pose
// to the frame of the source's joint. It is what a rest pose would tell, but a
// file may have none, or one with any roll, so the motion has its say too.
type alignment = skeleton.Rotations

// clearBend is the angle from which the bend of an elbow or knee shows its limb's roll.
const clearBend = 17 * geom.Degree

func (t *take) align(ankles *[2]track) *alignment {
	var a alignment
	for j := skeleton.Hips; j <= skeleton.Head; j++ {
		a[j] = t.alignTrunk(j)
	}
	for _, side := range skeleton.Sides {
		collar, arm, thigh := skeleton.LeftShoulder.On(side), skeleton.LeftUpperArm.On(side), skeleton.LeftUpperLeg.On(side)
		a[collar] = t.alignCollar(collar, a[skeleton.UpperChest])
		a[arm], a[thigh] = t.alignHinge(arm), t.alignHinge(thigh)
		a[arm+2] = t.alignHand(arm+2, a[arm])
		a[thigh+2], a[thigh+3] = t.alignFoot(thigh+2, a[thigh], &ankles[side])
	}
	return &a
}

// front returns the body's forward direction at rest, as seen from j. With no rest pose it is the clip's mean.
func (t *take) front(j skeleton.Joint) geom.Vec3 {
	if t.rest != nil {
		return t.rest[j].Rotation.Inverse().Apply(forward)
	}
	girdle := skeleton.LeftUpperArm
	if j <= skeleton.Spine || j.InLeg() {
		girdle = skeleton.LeftUpperLeg
	}
	return meanIn(t.poses, j, func(p *pose) geom.Vec3 { return p.across(girdle).Cross(p.trunk()) }).Unit()
}

func (t *take) alignTrunk(j skeleton.Joint) geom.Quat {
	if t.rest != nil {
		return t.rest[j].Rotation.Inverse()
	}
	// A skeleton with no rest pose has its joints' axes along and across its bones.
	up := snap(meanIn(t.poses, j, (*pose).trunk), 35)
	return aim(upward, up, snap(flatten(t.front(j), up), 35))
}

// alignCollar takes a collarbone from the rest pose. Their slopes differ from
// skeleton to skeleton, so with no rest pose its mean is made to suit the arm.
func (t *take) alignCollar(collar skeleton.Joint, chest geom.Quat) geom.Quat {
	if t.rest != nil {
		return t.rest[collar].Rotation.Inverse()
	}
	natural := func(axis geom.Vec3) geom.Vec3 {
		return meanIn(t.poses, collar, func(p *pose) geom.Vec3 {
			above := p[skeleton.UpperChest].Rotation.Mul(chest)
			return above.Mul(collar.Rotation(p.naturalCollar(collar.Side(), above))).Apply(axis)
		})
	}
	return aim(collar.Axis(), natural(collar.Axis()), natural(forward))
}

// naturalCollar returns the angles of a collarbone that go with the arm's direction from the chest.
func (p *pose) naturalCollar(side skeleton.Side, chest geom.Quat) geom.Vec3 {
	var reach skeleton.Angles
	arm := skeleton.LeftUpperArm.On(side)
	reach[arm] = arm.Angles(geom.Between(arm.Axis(), chest.Inverse().Apply(p.bone(arm))))
	return reach.NaturalShoulder(side)
}

// bendFront returns where the front of an upper arm or thigh must be for the
// joint below it to be a hinge. Its length passes 1 as the bend becomes clear.
func (p *pose) bendFront(upper skeleton.Joint) geom.Vec3 {
	along, next := p.bone(upper).Unit(), p.bone(upper+1).Unit()
	bend := flatten(next, along)
	clarity := geom.Atan2(bend.Length(), next.Dot(along)) / clearBend
	if upper.On(skeleton.Left) == skeleton.LeftUpperLeg {
		clarity = -clarity // knees bend backward
	}
	return bend.Unit().Scale(clarity * clarity * clarity)
}

// alignHinge rolls an upper arm or thigh so that the joint below bends as ours does.
func (t *take) alignHinge(upper skeleton.Joint) geom.Quat {
	along := meanIn(t.poses, upper, func(p *pose) geom.Vec3 { return p.bone(upper) })
	bend := meanIn(t.poses, upper, func(p *pose) geom.Vec3 { return p.bendFront(upper) })
	return aim(upper.Axis(), along, bend.Add(t.front(upper)))
}

// alignHand points a hand along its fingers, with its thumb in front.
func (t *take) alignHand(hand skeleton.Joint, arm geom.Quat) geom.Quat {
	joint := t.links[hand]
	along := t.tree.tip(joint)
	if forearm := t.tree.between(t.links[hand-1], joint); along.Length() == 0 || along.Length() > 1.2*forearm.Length() {
		along = forearm // it has no fingers, or they are outreached by something that it holds
	}
	front := t.front(hand)
	if thumb := t.tree.find(t.tree.nodes[joint].parent, thumbWords); thumb != none {
		line := t.tree.ancestry(thumb + t.tree.nodes[thumb].count - 1)
		toTip := t.tree.between(joint, line[0]).Add(t.tree.tip(line[0]))
		if side := flatten(toTip, along.Unit()); side.Length() > 0.05*along.Length() {
			// A thumb hangs a little below the plane of the palm, which an axis usually lies in.
			return aim(hand.Axis(), along, snap(side, 40))
		}
	}
	if t.rest == nil { // the forearm's mean twist is taken to be none
		front = meanIn(t.poses, hand, func(p *pose) geom.Vec3 { return p.lowerBone(hand-2, arm).Apply(forward) })
	}
	return aim(hand.Axis(), along, front)
}

// lowerBone returns the rotation of a forearm or shin without twist, given the alignment of the bone above it.
func (p *pose) lowerBone(upper skeleton.Joint, aligned geom.Quat) geom.Quat {
	above := p[upper].Rotation.Mul(aligned)
	return geom.Between(above.Apply(upper.Axis()), p.bone(upper+1)).Mul(above)
}

// alignFoot makes a foot and its toes flat where the source's foot stands on the floor.
func (t *take) alignFoot(foot skeleton.Joint, thigh geom.Quat, ankle *track) (ofFoot, ofToes geom.Quat) {
	const flatLift, tiptoe = 0.025, 0.92 // legs; the cosine of 23 degrees
	var flat []*pose
	for f, p := range t.poses {
		if ankle.planted[f] && ankle.lift[f] < flatLift && p.bone(foot-1).Unit().Y < -0.8 {
			flat = append(flat, p)
		}
	}
	up := meanIn(flat, foot, func(*pose) geom.Vec3 { return upward })
	shin := func(p *pose) geom.Vec3 { return p.bone(foot - 1).Unit().Scale(-1) }
	// A rest pose with level feet speaks for a clip that never lowers its heels.
	if t.rest != nil && t.rest.bone(foot).Unit().Y > -0.7 {
		if atRest := meanIn([]*pose{t.rest}, foot, shin); atRest.Dot(up) < tiptoe {
			up, flat = atRest, []*pose{t.rest}
		}
	}
	if len(flat) == 0 {
		// The foot's bone slopes as the lowest ankle stands above the floor, in the plane of the shin.
		bone := meanIn(t.poses, foot, func(p *pose) geom.Vec3 { return p.bone(foot) })
		sin := geom.Clamp(ankle.level/max(bone.Length(), 1e-6), 0, 0.7)
		above := flatten(meanIn(t.poses, foot, shin), bone.Unit()).Unit()
		up, flat = above.Scale(geom.Sqrt(1-sin*sin)).AddScaled(bone.Unit(), -sin), t.poses
	}
	front := meanIn(flat, foot, func(p *pose) geom.Vec3 {
		return p.bone(foot).AddScaled(p.lowerBone(foot-2, thigh).Apply(forward), 1e-3) // for a foot with no tip
	})
	ofFoot = aim(upward, up, snap(flatten(front, up.Unit()), 10)) // toes seldom lie dead ahead of the ankle
	inToes := func(axis geom.Vec3) geom.Vec3 {
		return meanIn(flat, foot+1, func(p *pose) geom.Vec3 { return p[foot].Rotation.Mul(ofFoot).Apply(axis) })
	}
	return ofFoot, aim(upward, inToes(upward), inToes(forward))
}

// moves reports whether the source ever turns j against its parent.
func (t *take) moves(j skeleton.Joint) bool {
	local := func(p *pose) geom.Quat { return p[j.Parent()].Rotation.Inverse().Mul(p[j].Rotation) }
	start := local(t.poses[0]).Inverse()
	return slices.ContainsFunc(t.poses, func(p *pose) bool { return start.Mul(local(p)).Angle() > geom.Degree })
}
