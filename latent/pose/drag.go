package pose

import (
	"math"

	"maquette/internal/geom"
	"maquette/internal/skeleton"
	"maquette/latent"
)

const (
	stride      = 0.08 // metres that the target moves between solves, so that the body takes the same way
	easing      = 0.04 // metres of drag over which the body changes to a better way of reaching
	mostStrides = 24
	mostSteps   = 40   // of one solve
	settled     = 5e-4 // radians: a step that ends a solve
	mostDecodes = 6
	agreement   = 0.002 // metres between the puppet and the decoded body

	// The puppet is right only near the pose in which it was measured, so a correction must not wander.
	correctionDamping = 20
)

// Drag moves one handle, and the body with it, by inverse kinematics.
//
// It finds the balance of springs: strong ones on the handle, the pins, the
// floor and the joints' limits, and weak ones that draw each joint to where the
// drag began. Each solve starts from the last, so the body moves smoothly, and
// dragging back brings the pose back.
type Drag struct {
	// Sight is the unit direction in which the user looks, or zero. A target
	// picked on a screen has no depth of its own, so the body may choose it for
	// any handle but a hand or a foot.
	Sight latent.Vec3

	model  *latent.Model
	figure Figure
	start  latent.Avatar
	handle latent.Joint
	pins   Pins

	first, puppet     puppet
	firstHulls, hulls hulls
	stiffness         state
	system            system

	// The joints also keep to the previous solve, by this multiple of their stiffness.
	previous  state
	viscosity float32

	target   geom.Vec3
	joints   latent.JointPositions
	lowest   float32 // the target's least height: an ankle's leaves room for the sole
	grounded bool    // a pinned foot is on the floor
}

// NewDrag takes hold of one of the [Handles] of a figure in an avatar's pose.
func NewDrag(model *latent.Model, figure Figure, avatar latent.Avatar, handle latent.Joint, pins Pins) *Drag {
	pins[handle] = false
	d := &Drag{model: model, figure: figure, start: avatar, handle: handle, pins: pins}
	d.system.puppet, d.stiffness = &d.puppet, stiffnesses(handle, pins != Pins{})

	body := figure.Decode(avatar)
	*d.first.angles(), d.first.base = model.Angles(avatar.Pose), body.Hips.Rotation
	d.first.measure(&body.Joints, 0)
	d.firstHulls = *newHulls(figure.Carriers, &d.first, body)
	for j, planted := range figure.Planted(body) {
		d.grounded = d.grounded || planted && pins[j] && avatar.Placement.Position.Y == 0
	}
	if isFoot(handle) {
		for _, p := range d.firstHulls.local[handle][:underside] {
			d.lowest = max(d.lowest, min(-p.Y, body.Joints[handle].Y))
		}
	}
	d.restart()
	return d
}

func (d *Drag) restart() {
	d.puppet, d.hulls, d.target = d.first, d.firstHulls, d.first.joint(d.handle)
	for j := range latent.JointCount {
		d.joints[j] = d.first.joint(j)
	}
}

// Joints returns those of the last avatar that [Drag.To] gave, without decoding it again.
func (d *Drag) Joints() latent.JointPositions { return d.joints }

// To returns the avatar with the handle at target, or as near as it can come.
func (d *Drag) To(target latent.Vec3) latent.Avatar {
	const still = 1e-4 // metres
	if !target.Finite() || target.Distance(d.first.joint(d.handle)) < still {
		d.restart()
		return d.start
	}
	from, to := d.target, d.sensible(target)
	strides := min(float32(math.Ceil(float64(from.Distance(to)/stride))), mostStrides)
	for n := float32(1); n < strides; n++ {
		d.advance(from.Lerp(to, n/strides), mostSteps/4)
	}
	d.advance(to, mostSteps)
	for n := 1; ; n++ {
		if avatar, moved := d.decode(); moved < agreement || n == mostDecodes {
			return avatar
		}
		d.solve(mostSteps/8, correctionDamping)
	}
}

// sensible keeps a target within a few metres, and above the floor.
func (d *Drag) sensible(target geom.Vec3) geom.Vec3 {
	const furthest = 5
	from := d.first.joint(d.handle)
	if distance := target.Distance(from); distance > furthest {
		target = from.Lerp(target, furthest/distance)
	}
	target.Y = max(target.Y, d.lowest)
	return target
}

// advance moves the target and solves for it.
func (d *Drag) advance(target geom.Vec3, steps int) {
	// The lag fades near the start, so that dragging back leaves nothing behind.
	lag := min(easing, target.Distance(d.first.joint(d.handle))/4)
	d.previous, d.viscosity = d.puppet.state, lag/max(target.Distance(d.target), 1e-3)
	d.target = target
	d.unlockHinges()
	d.solve(steps, 0)
}

func (d *Drag) solve(steps int, damping float32) {
	for range steps {
		d.system.reset()
		d.pullHandle()
		d.holdPins()
		d.keepAboveFloor()
		d.holdJoints(damping)
		if d.system.step() < settled {
			return
		}
	}
}

// decode returns the avatar in the puppet's pose, and corrects the puppet by
// its body. It also returns how far the puppet had put the handle, a pin or the floor amiss.
func (d *Drag) decode() (avatar latent.Avatar, moved float32) {
	p := &d.puppet
	angles, hips := p.angles().Clamped(), p.frames[skeleton.Hips]
	copy(p.state[skeleton.Spine:], angles[skeleton.Spine:])

	avatar = d.start
	avatar.Pose = d.model.WithAngles(avatar.Pose, angles)
	avatar.Placement = latent.Placement{Rotation: hips.Rotation.Unit(), Position: geom.V(hips.Translation.X, 0, hips.Translation.Z)}
	body := d.figure.Decode(avatar)

	// The body stands on the floor; its hips say how high it belongs.
	height := hips.Translation.Y - body.Joints[skeleton.Hips].Y
	for j, pinned := range d.pins {
		if joint := latent.Joint(j); pinned || joint == d.handle {
			moved = max(moved, body.Joints[j].Add(geom.Vec3{Y: height}).Distance(p.joint(joint)))
		}
	}
	p.measure(&body.Joints, height)
	d.hulls.measure(p, body, height)
	if !d.grounded && height > agreement {
		avatar.Placement.Position.Y = height
	}
	for j, joint := range body.Joints {
		d.joints[j] = joint.Add(geom.Vec3{Y: avatar.Placement.Position.Y})
	}
	return avatar, max(moved, -height)
}
