package h4d

import (
	"slices"

	"maquette/internal/geom"
	"maquette/internal/skeleton"
	"maquette/latent/motion"
)

// pin holds a foot that stands on the same spot at both edges of a gap, and is not
// lifted in it. Angles that are each plausible can still swing it far along the floor.
func (g *figure) pin(frames []motion.Frame, side skeleton.Side) {
	const sameSpot = 0.1 // legs
	prints, last := g.footprints(frames), len(frames)-1
	from, to := prints[0][side].ball, prints[last][side].ball
	lifted := func(p [2]footprint) bool { return p[side].ball.Y > plantedLift }
	if frames[0].Contacts[side] == motion.Free || frames[last].Contacts[side] == motion.Free || from.Distance(to) > sameSpot || slices.ContainsFunc(prints, lifted) {
		return
	}
	for f := 1; f < last; f++ {
		// Heights are left to playback, which knows the body's own feet.
		goal := from.Lerp(to, geom.Smoothstep(float32(f)/float32(last)))
		goal.Y = prints[f][side].ball.Y
		g.reach(&frames[f], side, goal)
	}
}

// reach swings a thigh and bends its knee until the ball of the foot is at goal, by damped least squares.
func (g *figure) reach(frame *motion.Frame, side skeleton.Side, goal geom.Vec3) {
	const steps, damping = 4, 0.003
	thigh := skeleton.LeftUpperLeg.On(side)
	knee, toes := thigh+1, thigh+3
	for range steps {
		rotations := frame.Angles.Rotations()
		joints, hip := g.offsets.Pose(&rotations, geom.Vec3{}), frame.Angles.Spins(&rotations, thigh)
		lever := joints[toes].Sub(joints[thigh])
		moves := [...]geom.Vec3{hip.X.Cross(lever), hip.Z.Cross(lever), frame.Angles.Spins(&rotations, knee).X.Cross(joints[toes].Sub(joints[knee]))}
		normal := geom.Identity3().Scale(damping)
		for _, move := range moves {
			normal = normal.Add(geom.Outer(move, move))
		}
		miss := goal.Sub(g.footprints([]motion.Frame{*frame})[0][side].ball).Scale(g.offsets.Leg())
		pull := normal.Inverse().Apply(frame.Hips.Inverse().Apply(miss))
		for i, angle := range [...]*float32{&frame.Angles[thigh].X, &frame.Angles[thigh].Z, &frame.Angles[knee].X} {
			*angle += moves[i].Dot(pull)
		}
		frame.Angles = frame.Angles.Clamped()
	}
}
