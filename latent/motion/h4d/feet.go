package h4d

import (
	"slices"

	"maquette/internal/geom"
	"maquette/internal/skeleton"
	"maquette/latent/motion"
)

// A predicted foot is a mean of what might happen, and never quite still. So
// these bounds, in legs, are wider than those for captured feet.
const (
	plantedLift  = 0.06
	plantedSpeed = 0.55 // a second, for a body that stands
	speedShare   = 0.35 // and this much of the body's own speed more
)

// A footprint is where a foot's heel and ball are, in legs. Both lie at a height of zero when it stands flat.
type footprint struct{ heel, ball geom.Vec3 }

func (p footprint) at(contact motion.Contact) geom.Vec3 {
	if contact == motion.OnHeel {
		return p.heel
	}
	return p.ball
}

func (g *figure) footprints(frames []motion.Frame) [][2]footprint {
	prints := make([][2]footprint, len(frames))
	for f := range frames {
		joints := g.joints(&frames[f])
		pelvis := joints[skeleton.LeftUpperLeg].Lerp(joints[skeleton.RightUpperLeg], 0.5)
		place := func(j skeleton.Joint) geom.Vec3 {
			return frames[f].Travel.AddScaled(joints[j].Sub(pelvis), 1/g.offsets.Leg())
		}
		for _, side := range skeleton.Sides {
			toes := skeleton.LeftToes.On(side)
			prints[f][side] = footprint{place(toes.Parent()), place(toes).AddScaled(upward, -g.offsets[toes].Y/g.offsets.Leg())}
		}
	}
	return prints
}

// ground finds the contacts of the new frames from start up to end, at the
// model's rate, and corrects their travel so that the planted feet carry the body.
func (g *figure) ground(frames []motion.Frame, start, end int) {
	g.settle(frames, start, end)
	if start > 0 && end < len(frames) {
		for _, side := range skeleton.Sides {
			g.pin(frames[start-1:end+1], side)
		}
	}
	g.findContacts(frames, start, end)
	slips := g.slips(frames)
	if start > 0 {
		drift := carry(frames[start:end], slips[start:end])
		if end == len(frames) {
			return
		}
		// The far side of a gap stays where it is, so what is left over is spread thinly.
		for f := start; f < end; f++ {
			frames[f].Travel = frames[f].Travel.AddScaled(drift, -float32(f-start+1)/float32(end-start+1))
		}
		return
	}
	drift := carry(frames[:end], slips)
	for f := range end {
		frames[f].Travel = frames[f].Travel.Sub(drift)
	}
}

// settle takes out the slow drift in height, which would leave a body hovering
// or sunk. The floor is where the feet have been at their lowest, over longer than a jump.
func (g *figure) settle(frames []motion.Frame, start, end int) {
	const (
		radius   = 12   // frames
		climbing = 0.15 // legs above the floor, from where feet stand on something else
	)
	lifts := make([]float32, len(frames))
	for f, p := range g.footprints(frames) {
		lifts[f] = min(p[0].heel.Y, p[0].ball.Y, p[1].heel.Y, p[1].ball.Y)
	}
	around := func(values []float32, f int) []float32 { return values[max(f-radius, 0):min(f+radius+1, len(values))] }
	floors := make([]float32, len(frames))
	for f := range floors {
		floors[f] = slices.Min(around(lifts, f))
	}
	if start > 0 && floors[start-1] > climbing || end < len(frames) && floors[end] > climbing {
		return
	}
	for f := start; f < end; f++ {
		var floor float32
		for _, near := range around(floors, f) {
			floor += near / float32(len(around(floors, f)))
		}
		frames[f].Travel.Y -= floor * fading(float64(f-start+1)/radius, float64(end-f)/radius, start > 0, end < len(frames))
	}
}

// fading returns the strength of a change so far from the two ends of its range, where it must fade if something lies beyond.
func fading(fromStart, fromEnd float64, before, after bool) float32 {
	strength := float32(1)
	if before {
		strength *= geom.Smoothstep(float32(fromStart))
	}
	if after {
		strength *= geom.Smoothstep(float32(fromEnd))
	}
	return strength
}

func (g *figure) findContacts(frames []motion.Frame, start, end int) {
	prints := g.footprints(frames)
	for f := start; f < end; f++ {
		a, b := max(f-1, 0), min(f+1, len(frames)-1)
		fastest := plantedSpeed*float32(b-a)/frameRate + speedShare*level(frames[b].Travel.Sub(frames[a].Travel)).Length()
		for _, side := range skeleton.Sides {
			frames[f].Contacts[side] = motion.Free
			for _, part := range []motion.Contact{motion.OnHeel, motion.OnBall} {
				lift, step := prints[f][side].at(part).Y, prints[b][side].at(part).Sub(prints[a][side].at(part))
				if lift < plantedLift/2 {
					step = level(step) // the floor stops it, wherever the prediction has it
				}
				if lift < plantedLift && step.Length() <= fastest {
					frames[f].Contacts[side] = part
				}
			}
		}
	}
	plantGliding(frames[start:end], prints[start:end])
	steady(frames[max(start-1, 0):min(end+1, len(frames))])
}

// plantGliding plants the lower of two feet that stay on the floor for longer than a runner's flight, however fast they go.
func plantGliding(frames []motion.Frame, prints [][2]footprint) {
	const longestSkim = 8
	for f, skimming := 0, 0; f < len(frames); f++ {
		lower := skeleton.Left
		if prints[f][skeleton.Right].ball.Y < prints[f][skeleton.Left].ball.Y {
			lower = skeleton.Right
		}
		if skimming++; frames[f].Contacts != [2]motion.Contact{} || prints[f][lower].ball.Y > plantedLift {
			skimming = 0
		}
		if skimming == longestSkim {
			for earlier := f - longestSkim + 1; earlier < f; earlier++ {
				frames[earlier].Contacts[lower] = motion.OnBall
			}
		}
		if skimming >= longestSkim {
			frames[f].Contacts[lower] = motion.OnBall
		}
	}
}

// steady sees that no foot lands or leaves for a single frame.
func steady(frames []motion.Frame) {
	for f := 1; f < len(frames)-1; f++ {
		for _, side := range skeleton.Sides {
			free := func(f int) bool { return frames[f].Contacts[side] == motion.Free }
			if free(f) != free(f-1) && free(f) != free(f+1) {
				frames[f].Contacts[side] = frames[f-1].Contacts[side]
			}
		}
	}
}

// slips returns how far the planted feet have slid since the frame before each.
// It is smoothed, or the hips would jolt whenever a foot lands.
func (g *figure) slips(frames []motion.Frame) []geom.Vec3 {
	const radius = 3
	prints, slips := g.footprints(frames), make([]geom.Vec3, len(frames))
	for f := 1; f < len(frames); f++ {
		var sum geom.Vec3
		var feet float32
		for side, contact := range frames[f].Contacts {
			if contact != motion.Free && frames[f-1].Contacts[side] != motion.Free {
				sum, feet = sum.Add(level(prints[f][side].at(contact).Sub(prints[f-1][side].at(contact)))), feet+1
			}
		}
		for near := max(f-radius+1, 0); near < min(f+radius, len(frames)); near++ {
			slips[near] = slips[near].AddScaled(sum, (radius-geom.Abs(float32(near-f)))/(radius*radius*max(feet, 1)))
		}
	}
	return slips
}

// carry takes the slips out of the frames' travel, and returns how far that has moved the last.
func carry(frames []motion.Frame, slips []geom.Vec3) (drift geom.Vec3) {
	for f := range frames {
		drift = drift.Sub(slips[f])
		frames[f].Travel = frames[f].Travel.Add(drift)
	}
	return drift
}
