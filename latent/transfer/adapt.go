package transfer

import (
	"math"

	"maquette/internal/geom"
	"maquette/internal/skeleton"
	"maquette/latent"
)

// bulk is a part of a character that is too wide for a human's arms to pass: a
// rounded box, in the frame that its joint has in the T-pose.
type bulk struct {
	joint         skeleton.Joint
	centre, radii geom.Vec3
}

// Adapt returns a pose with its arms swung just clear of the character's head
// and trunk, if those are far wider than a human's. It leaves alone the
// character's own pose, and every pose of a character with human proportions.
func (c *Character) Adapt(pose latent.Avatar) latent.Avatar {
	if len(c.bulks) == 0 {
		return pose
	}
	own, angles, changed := attitudeOf(c.model, &c.avatar), c.model.Angles(pose.Pose), false
	for _, side := range skeleton.Sides {
		to := attitudeOf(c.model, &pose)
		arm := skeleton.LeftUpperArm.On(side)
		if swing, needed := c.clearingSwing(side, &own, &to); needed {
			angles[arm], changed = arm.Clamp(arm.Angles(to.rotations[arm.Parent()].Inverse().Mul(swing).Mul(to.rotations[arm]))), true
		}
	}
	if changed {
		pose.Pose = c.model.WithAngles(pose.Pose, angles)
	}
	return pose
}

// findBulks returns those of the head and the trunk that are wide for the shoulders.
func (c *Character) findBulks() (bulks []bulk) {
	const oversized, armRadius = 1.5, 0.03
	own, human := attitudeOf(c.model, &c.avatar), c.model.NewDecoder().Decode(c.avatar)
	shoulders := func(marks *landmarks) float32 {
		return marks[skeleton.LeftUpperArm].Distance(marks[skeleton.RightUpperArm])
	}
	for _, part := range []skeleton.Limb{{First: skeleton.Hips, Last: skeleton.UpperChest}, {First: skeleton.Head, Last: skeleton.Head}} {
		joint := (part.First + part.Last) / 2
		back := own.rotations[joint].Inverse()
		var points, humanPoints []geom.Vec3
		for v, t := range c.ties {
			if t.role == resting && part.Holds(skeleton.Joint(t.bones.Indices[0])) {
				points = append(points, back.Apply(c.welded.Positions[v].Sub(c.marks[joint])))
			}
		}
		for v, in := range c.model.Weights().Rig {
			if part.Holds(skeleton.Joint(in.Indices[0])) {
				humanPoints = append(humanPoints, back.Apply(human.Positions[v]))
			}
		}
		if len(points) == 0 {
			continue
		}
		box := geom.Bounds(points)
		if box.Size().X/shoulders(&c.marks) > oversized*geom.Bounds(humanPoints).Size().X/shoulders(&human.Landmarks) {
			bulks = append(bulks, bulk{joint, box.Centre(), box.Size().Scale(0.5).AddScaled(geom.V(1, 1, 1), armRadius)})
		}
	}
	return bulks
}

// level returns how far out a point is, 1 on the bulk's surface, and the way out.
func (b *bulk) level(p geom.Vec3, marks *landmarks, a *attitude) (float32, geom.Vec3) {
	p = a.rotations[b.joint].Inverse().Apply(p.Sub(marks[b.joint])).Sub(b.centre)
	x, y, z := p.X/b.radii.X, p.Y/b.radii.Y, p.Z/b.radii.Z
	squares := geom.V(x*geom.Abs(x), y*geom.Abs(y), z*geom.Abs(z))
	outwards := geom.V(squares.X/b.radii.X, squares.Y/b.radii.Y, squares.Z/b.radii.Z)
	return float32(math.Cbrt(float64(squares.Dot(geom.V(x, y, z))))), a.rotations[b.joint].Apply(outwards.Unit())
}

// armPoints returns places from the elbow to the knuckles.
func armPoints(marks *landmarks, side skeleton.Side) [4]geom.Vec3 {
	elbow, wrist := marks[skeleton.LeftLowerArm.On(side)], marks[skeleton.LeftHand.On(side)]
	return [...]geom.Vec3{elbow, elbow.Lerp(wrist, 0.5), wrist, marks[skeleton.Knuckle(side, skeleton.Middle, 0)]}
}

// clearingSwing turns an arm about its shoulder, a degree at a time, until no
// part of it is deeper in a bulk than in the character's own pose.
func (c *Character) clearingSwing(side skeleton.Side, own, to *attitude) (swing geom.Quat, needed bool) {
	const mostDegrees, tolerated = 70, 0.01
	turns := turnsBetween(own, to)
	marks := turns.carry(&c.marks)
	shoulder, before := marks[skeleton.LeftUpperArm.On(side)], armPoints(&c.marks, side)
	swing = geom.NoRotation()
	for range mostDegrees {
		var axis geom.Vec3
		for k, p := range armPoints(&marks, side) {
			lever := swing.Apply(p.Sub(shoulder))
			for _, b := range c.bulks {
				allowed, _ := b.level(before[k], &c.marks, own)
				level, outwards := b.level(shoulder.Add(lever), &marks, to)
				axis = axis.AddScaled(lever.Cross(outwards), max(min(allowed, 1)-tolerated-level, 0))
			}
		}
		if axis == (geom.Vec3{}) {
			break
		}
		swing, needed = geom.AxisAngle(axis.Unit(), geom.Degree).Mul(swing), true
	}
	return swing, needed
}
