package pose

import (
	"maquette/internal/geom"
	"maquette/internal/skeleton"
	"maquette/latent"
)

// This file says how a body likes to move: which joints give way first, and
// which follow others unasked.

// stiffnesses returns how strongly each unknown keeps its value while a handle is dragged.
func stiffnesses(handle latent.Joint, anchored bool) (k state) {
	const (
		loose = 0.05
		firm  = 30
		fixed = 1e6
	)
	for j := range latent.JointCount {
		switch j.On(skeleton.Left) {
		case skeleton.LeftShoulder:
			k[j] = geom.V(firm, 3, 3)
		case skeleton.LeftUpperArm, skeleton.LeftHand:
			k[j] = geom.V(loose, loose, loose)
		case skeleton.LeftLowerArm:
			k[j] = geom.V(loose, loose, firm)
		case skeleton.LeftUpperLeg:
			k[j] = geom.V(loose, 0.5, loose)
		case skeleton.LeftLowerLeg:
			k[j] = geom.V(loose, firm, 10*firm)
		case skeleton.LeftFoot:
			k[j] = geom.V(loose, 0.5, 0.2)
		default:
			k[j] = geom.V(firm, firm, firm)
		}
	}
	k[skeleton.Hips], k[travel] = geom.V(50, 150, 300), geom.V(4000, 600, 4000)
	switch handle.On(skeleton.Left) {
	case skeleton.Hips:
		k[travel] = geom.V(loose, loose, loose)
		return k
	case skeleton.Head:
		for j := skeleton.Spine; j <= skeleton.Neck; j++ {
			k[j] = geom.V(3, 6, 3)
		}
		k[skeleton.Hips], k[travel] = geom.V(8, 60, 100), geom.V(1500, 150, 1500)
	case skeleton.LeftLowerLeg, skeleton.LeftFoot:
		k[skeleton.Hips], k[travel] = geom.V(150, 100, 200), geom.V(500, 150, 500)
	}
	if !anchored {
		k[skeleton.Hips], k[travel] = geom.V(fixed, fixed, fixed), geom.V(fixed, fixed, fixed)
	}
	return k
}

// rest returns the state that the joints are drawn to: the one in which the
// drag began, with what follows from the movement since.
func (d *Drag) rest() state {
	rest, now, before := d.first.state, d.puppet.angles(), d.first.angles()
	for _, side := range skeleton.Sides {
		shoulder, arm := skeleton.LeftShoulder.On(side), skeleton.LeftUpperArm.On(side)
		rest[shoulder] = rest[shoulder].Add(now.NaturalShoulder(side).Sub(before.NaturalShoulder(side)))
		rest[arm].X += naturalTwist(now[arm], arm) - naturalTwist(before[arm], arm)
		if d.hangs(side) {
			// The arm goes on hanging as the trunk bends over it.
			stoop := geom.Clamp(d.puppet.stoop()-d.first.stoop(), 0, 100*geom.Degree)
			rest[arm] = arm.Clamp(arm.Angles(geom.Exp(geom.Vec3{X: -0.85 * stoop}).Mul(arm.Rotation(rest[arm]))))
		}
	}
	if d.handle == skeleton.Hips && d.pins[skeleton.LeftFoot] && d.pins[skeleton.RightFoot] {
		// A squatting body leans forward to keep its balance, and looks ahead.
		const leanPerMetre = 70 * geom.Degree
		drop := d.first.state[travel].Y - d.puppet.state[travel].Y
		upright := -max(hipDials(d.first.base)[Bend], 0) * geom.Degree
		lean := max(leanPerMetre*drop, upright)
		rest[skeleton.Hips].X += 0.7 * lean
		rest[skeleton.Spine].X += 0.3 * lean
		rest[skeleton.Neck].X -= 0.35 * lean
		rest[skeleton.Head].X -= 0.35 * lean
	}
	return rest
}

// hangs reports whether an arm was hanging freely, and is left to itself.
func (d *Drag) hangs(side skeleton.Side) bool {
	elbow, hand := skeleton.LeftLowerArm.On(side), skeleton.LeftHand.On(side)
	if d.handle == skeleton.Hips || d.handle == elbow || d.handle == hand || d.pins[elbow] || d.pins[hand] {
		return false
	}
	down := d.first.joint(hand).Sub(d.first.joint(elbow.Parent())).Unit().Y < -0.7
	return down && dialsFrom(elbow, d.first.state[elbow])[Bend] < 45
}

// stoop returns how far the chest is bent forward from upright.
func (p *puppet) stoop() float32 {
	chest := p.frames[skeleton.UpperChest].Rotation.Mat3()
	return geom.Atan2(-chest.Z.Y, chest.Y.Y)
}

// naturalTwist returns how far an upper arm rolls outwards as it rises.
func naturalTwist(angles geom.Vec3, arm latent.Joint) float32 {
	return -45 * geom.Degree * arm.Rotation(angles).Apply(arm.Axis()).Y
}

// unlockHinges bends each straight elbow or knee that may have to fold. From
// there the solver can only fold it the right way, or straighten it again.
func (d *Drag) unlockHinges() {
	const leastBend = 15
	for _, end := range []latent.Joint{skeleton.LeftHand, skeleton.RightHand, skeleton.LeftFoot, skeleton.RightFoot} {
		if hinge := end.Parent(); end == d.handle || d.pins[end] {
			dials := dialsFrom(hinge, d.puppet.state[hinge])
			dials[Bend] = max(dials[Bend], leastBend)
			d.puppet.state[hinge] = dials.angles(hinge)
		}
	}
	d.puppet.update()
}

// steerKnee keeps the knee above a pinned foot from caving inwards.
func (d *Drag) steerKnee(foot latent.Joint) {
	const stiffness = 3000
	knee := foot.Parent()
	if knee == d.handle {
		return
	}
	outwards := d.first.frames[foot].Rotation.Apply(skeleton.LeftHand.On(foot.Side()).Axis())
	bow := func(p *puppet) float32 {
		return p.joint(knee).Sub(p.joint(foot).Lerp(p.joint(knee.Parent()), 0.5)).Dot(outwards)
	}
	const leeway = 0.02
	if depth := min(bow(&d.first), 0) - leeway - bow(&d.puppet); depth > 0 {
		d.system.pull(knee, d.puppet.joint(knee), outwards.Scale(depth), along(outwards, stiffness))
	}
}

// steerElbow keeps the elbow of a dragged hand near where it was, and out of the ribs.
func (d *Drag) steerElbow() {
	const stay, ribs = 0.6, 60
	p, elbow := &d.puppet, d.handle.Parent()
	at, chest := p.joint(elbow), p.frames[skeleton.Chest]
	was := d.first.frames[skeleton.Chest].Inverse().Apply(d.first.joint(elbow))
	d.system.pull(elbow, at, chest.Apply(was).Sub(at), evenly(stay))

	outwards := chest.Inverse().Apply(at)
	outwards.Y, was.Y = 0, 0
	shoulders := d.first.joint(skeleton.LeftUpperArm).Distance(d.first.joint(skeleton.RightUpperArm))
	if depth := min(0.62*shoulders, was.Length()) - outwards.Length(); depth > 0 && at.Y < p.joint(elbow.Parent()).Y {
		normal := chest.Rotation.Apply(outwards.Unit())
		below := geom.Clamp((p.joint(elbow.Parent()).Y-at.Y)/shoulders*2, 0, 1)
		d.system.pull(elbow, at, normal.Scale(depth), along(normal, ribs*below))
	}
}
