package pose

import (
	"maquette/internal/geom"
	"maquette/internal/skeleton"
	"maquette/latent"
)

const (
	handleStiffness = 5e4
	pinStiffness    = 1e5
	floorStiffness  = 1e5
	depthStiffness  = 20 // along the line of sight

	// A handle pulls no harder than this, so that pins hold against it and a
	// target out of reach does not wring the body.
	strongestPull = 100
)

func (d *Drag) pullHandle() {
	at := d.puppet.joint(d.handle)
	by, sight := d.target.Sub(at), d.Sight
	switch {
	case isHand(d.handle):
		sight = geom.Vec3{}
		d.steerElbow()
	case isFoot(d.handle):
		sight = geom.Vec3{}
		d.levelFoot()
	}
	across := min(handleStiffness, strongestPull/by.AddScaled(sight, -by.Dot(sight)).Length())
	d.system.pull(d.handle, at, by, evenly(across).Add(along(sight, min(depthStiffness, across)-across)))
}

// levelFoot keeps a foot as it lay while it slides along the floor, and lets it
// go with the shin as it is lifted.
func (d *Drag) levelFoot() {
	const stiffness, release = 20, 0.15 // at the floor; metres above it
	height := d.target.Y - d.lowest
	hold := max(1-height/release, 0)
	if hold == 0 || d.firstHulls.point(&d.first, d.handle, corners).Y > contact {
		return
	}
	turn := d.first.frames[d.handle].Rotation.Mul(d.puppet.frames[d.handle].Rotation.Inverse())
	d.system.twist(d.handle, turn.Near(geom.NoRotation()).Log(), stiffness*hold*hold*hold*hold)
}

func (d *Drag) holdPins() {
	const palmStiffness = 20 // a wrist at its limit gives way, and the hand stays
	p := &d.puppet
	for j := range latent.JointCount {
		if !d.pins[j] {
			continue
		}
		d.system.pull(j, p.joint(j), d.first.joint(j).Sub(p.joint(j)), evenly(pinStiffness))
		if isHand(j) {
			turn := d.first.frames[j].Rotation.Mul(p.frames[j].Rotation.Inverse())
			d.system.twist(j, turn.Near(geom.NoRotation()).Log(), palmStiffness)
		}
		if isFoot(j) {
			d.steerKnee(j)
			for c := range underside {
				at := d.hulls.point(p, j, c)
				d.system.pull(j, at, d.firstHulls.point(&d.first, j, c).Sub(at), evenly(pinStiffness))
			}
		}
	}
}

func (d *Drag) keepAboveFloor() {
	up := geom.Vec3{Y: 1}
	for bone := range latent.JointCount {
		if isFoot(bone) && d.pins[skeleton.LeftFoot.On(bone.Side())] {
			continue
		}
		for c := range d.hulls.local[bone] {
			if at := d.hulls.point(&d.puppet, bone, c); at.Y < 0 {
				d.system.pull(bone, at, up.Scale(-at.Y), along(up, floorStiffness))
			}
		}
	}
}

// holdJoints draws each joint to its rest and to the previous solve, and damps its step.
func (d *Drag) holdJoints(damping float32) {
	for block, rest := range d.rest() {
		j, now, stiffness := latent.Joint(block), d.puppet.state[block], diagonal(d.stiffness[block])
		d.system.turn(j, rest.Sub(now), stiffness)
		d.system.turn(j, d.previous[block].Sub(now), stiffness.Scale(d.viscosity))
		d.system.turn(j, geom.Vec3{}, evenly(damping))
	}
}
