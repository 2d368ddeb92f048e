package motion

import (
	"math"

	"maquette/internal/geom"
	"maquette/internal/skeleton"
)

const (
	// maxHold is how far, in legs, a foot is kept from where the clip has it. Beyond that the glide is meant.
	maxHold = 0.07

	// settling is the seconds, to either side, over which a change in the hips' height is spread.
	settling = 0.08

	// nearFloor is the height, in metres, at which a foot is half the floor's and half the hips'.
	nearFloor = 0.03
)

// perform returns the stances of a clip with its planted feet held. The hips
// rise or sink to bring the feet to the floor, and the legs do the rest.
func (g *figure) perform(c *Clip) []stance {
	stances := make([]stance, len(c.Frames))
	for f := range stances {
		stances[f] = g.stance(&c.Frames[f])
	}
	shifts := [2][]geom.Vec3{g.footShifts(c, stances, skeleton.Left), g.footShifts(c, stances, skeleton.Right)}
	rises, grips := make([]float32, len(stances)), make([][2]float32, len(stances))
	for f := range stances {
		s, reachable := &stances[f], float32(math.Inf(1))
		for _, side := range skeleton.Sides {
			thigh, shift := skeleton.LeftUpperLeg.On(side), shifts[side][f]
			lift := (g.lowest(s, thigh+2, thigh+3) + shift.Y) / nearFloor
			grips[f][side] = 1 / (1 + lift*lift)
			rises[f] += grips[f][side] * shift.Y
			if c.Frames[f].Contacts[side] != Free {
				span := s.joints[thigh+2].Add(shift).Sub(s.joints[thigh])
				reachable = min(reachable, span.Y+g.drop(span))
			}
		}
		rises[f] = min(rises[f]/(grips[f][0]+grips[f][1]), reachable)
	}
	for f := range stances {
		s, rise := &stances[f], smoothed(rises, f, settling*c.Rate)
		var goals [2]geom.Vec3
		for _, side := range skeleton.Sides {
			shift := shifts[side][f]
			shift.Y = geom.Lerp(rise, shift.Y, grips[f][side])
			goals[side] = s.joints[skeleton.LeftFoot.On(side)].Add(shift)
		}
		hips := s.joints[skeleton.Hips].AddScaled(upward, rise)
		g.place(s, hips)
		for _, side := range skeleton.Sides {
			g.reach(s, skeleton.LeftUpperLeg.On(side), goals[side])
		}
		g.place(s, hips)
	}
	return stances
}

// footShifts returns how far a foot must move in each frame to keep still on the floor while it is planted.
func (g *figure) footShifts(c *Clip, stances []stance, side skeleton.Side) []geom.Vec3 {
	foot, shifts := skeleton.LeftFoot.On(side), make([]geom.Vec3, len(stances))
	steps := runs(len(stances), func(f int) bool { return c.Frames[f].Contacts[side] != Free })
	for _, step := range steps {
		for f := step.start + 1; f < step.end; f++ {
			pivot := foot
			if c.Frames[f].Contacts[side] == OnBall {
				pivot = foot + 1
			}
			shifts[f] = shifts[f-1].Sub(flatten(stances[f].joints[pivot].Sub(stances[f-1].joints[pivot]), upward))
		}
		mean := geom.Centroid(shifts[step.start:step.end])
		for f := step.start; f < step.end; f++ {
			shift := shifts[f].Sub(mean)
			shifts[f] = shift.Unit().Scale(min(shift.Length(), maxHold*g.leg))
			shifts[f].Y = -g.lowest(&stances[f], foot, foot+1)
		}
	}
	// In the air, a foot eases from one step's shift to the next's, and keeps above the floor.
	for _, swing := range runs(len(stances), func(f int) bool { return c.Frames[f].Contacts[side] == Free }) {
		before, after := swing.start-1, swing.end
		if before < 0 {
			before = min(after, len(shifts)-1)
		}
		if after == len(shifts) {
			after = before
		}
		from, to := shifts[before], shifts[after]
		for f := swing.start; f < swing.end; f++ {
			t := float32(f-swing.start+1) / float32(swing.end-swing.start+1)
			shifts[f] = from.Lerp(to, geom.Smoothstep(t))
			shifts[f].Y = max(shifts[f].Y, -g.lowest(&stances[f], foot, foot+1))
		}
	}
	return shifts
}

// drop returns how far below its hip a straight leg ends, when it reaches as far sideways as span.
func (g *figure) drop(span geom.Vec3) float32 {
	return geom.Sqrt(max(g.leg*g.leg-span.X*span.X-span.Z*span.Z, 0))
}

// reach bends a knee and swings the leg to bring the ankle to goal. The foot keeps its rotation.
func (g *figure) reach(s *stance, thigh skeleton.Joint, goal geom.Vec3) {
	span := goal.Sub(s.joints[thigh])
	hinge := s.rotations[thigh].Apply(leftward)
	a, b := s.joints[thigh+1].Sub(s.joints[thigh]), s.joints[thigh+2].Sub(s.joints[thigh+1])

	// The law of cosines, in the plane of the hinge.
	wantedDot := (span.Dot(span)-a.Dot(a)-b.Dot(b))/2 - a.Dot(hinge)*b.Dot(hinge)
	cos := geom.Clamp(wantedDot/(flatten(a, hinge).Length()*flatten(b, hinge).Length()), -1, 1)
	bend := geom.AxisAngle(hinge, float32(math.Acos(float64(cos)))-angleAbout(hinge, a, b))
	swing := geom.Between(a.Add(bend.Apply(b)), span)

	was := s.rotations
	s.turn(thigh, swing.Mul(was[thigh]))
	s.turn(thigh+1, swing.Mul(bend).Mul(was[thigh+1]))
	s.turn(thigh+2, was[thigh+2])
	s.turn(thigh+3, was[thigh+3])
}

// smoothed returns the mean of values around f, with weights that fall to zero at radius.
func smoothed(values []float32, f int, radius float64) float32 {
	var sum, total float64
	radius = min(radius, float64(len(values)))
	for i := max(f-int(radius), 0); i <= min(f+int(radius), len(values)-1); i++ {
		weight := 1 - math.Abs(float64(i-f))/radius
		sum, total = sum+weight*float64(values[i]), total+weight
	}
	return float32(sum / total)
}
