package motion

import (
	"slices"

	"maquette/internal/geom"
	"maquette/internal/skeleton"
	"maquette/latent"
)

// Capture is one person's pose in each of some evenly spaced frames, as a fit or a tracker found it.
type Capture struct {
	Shape     latent.Shape
	Rate      float64    // frames a second, above zero
	Sightings []Sighting // at least one

	// Cutoff is the frequency, in hertz, of which smoothing keeps half. Zero only bridges what is in doubt.
	Cutoff float64

	// Grounded says that y = 0 is the floor. Otherwise the floor is found from the feet.
	Grounded bool
}

// Sighting is one frame of a capture.
type Sighting struct {
	Angles latent.Angles
	Hips   latent.Rigid // from the hips' frame to the world's: metres, +Y up

	// Doubt runs from 0 for a joint that was well seen to 1 for one that is to
	// be taken from the frames around. That of the hips is for the placement.
	Doubt [latent.JointCount]float32
}

// Smoothed returns the sightings without their jitter, and with what is in
// doubt bridged. Nothing lags, and the time taken is linear.
func (c Capture) Smoothed() []Sighting {
	sightings := slices.Clone(c.Sightings)

	// Of the two quaternions for a rotation, take the one that continues the path.
	last := geom.NoRotation()
	for f := range sightings {
		turn := &sightings[f].Hips.Rotation
		if *turn = turn.Unit().Near(last); sightings[f].Doubt[skeleton.Hips] < 1 {
			last = *turn
		}
	}
	for j := range skeleton.JointCount {
		smoother := newSmoother(len(sightings), c.Cutoff, c.Rate, func(f int) float32 { return sightings[f].Doubt[j] })
		for n := range sightings[0].numbers(j) {
			smoother.smooth(func(f int) *float32 { return sightings[f].numbers(j)[n] })
		}
	}
	for f := range sightings {
		sightings[f].Hips.Rotation = sightings[f].Hips.Rotation.Unit()
	}
	return sightings
}

// numbers lists what a sighting holds of one joint.
func (s *Sighting) numbers(j skeleton.Joint) []*float32 {
	if j == skeleton.Hips {
		q, p := &s.Hips.Rotation, &s.Hips.Translation
		return []*float32{&q.X, &q.Y, &q.Z, &q.W, &p.X, &p.Y, &p.Z}
	}
	return []*float32{&s.Angles[j].X, &s.Angles[j].Y, &s.Angles[j].Z}
}

// Clip returns the smoothed movement with the contacts of its feet. It undoes
// [Clip.Avatars]: the place and the heading are kept.
func (c Capture) Clip(model *latent.Model) *Clip {
	g := newFigure(model, latent.Avatar{Code: latent.Code{Shape: c.Shape}})
	clip, t := &Clip{Rate: c.Rate, Frames: make([]Frame, len(c.Sightings))}, take{rate: c.Rate}
	for f, sighting := range c.Smoothed() {
		frame := &clip.Frames[f]
		frame.Angles, frame.Hips = sighting.Angles.Clamped(), sighting.Hips.Rotation
		s, p := g.stance(frame), new(pose)
		g.place(&s, sighting.Hips.Translation)
		for j, joint := range s.joints {
			p[j] = geom.Rigid{Rotation: s.rotations[j], Translation: joint.Scale(1 / g.leg)}
		}
		t.poses = append(t.poses, p)
	}
	if !c.Grounded {
		t.levelFloor()
	}
	for _, side := range skeleton.Sides {
		ankle, ball := t.track(skeleton.LeftFoot.On(side)), t.track(skeleton.LeftToes.On(side))
		flat := ankle.level // the height of the ankle of a foot that is flat on the floor
		if c.Grounded {
			flat = g.ankle / g.leg
		}
		for f, p := range t.poses {
			frame := &clip.Frames[f]
			frame.Travel = p.middle(skeleton.LeftUpperLeg).AddScaled(upward, -flat)
			switch {
			case c.Grounded && ball.level > flat+plantedLift: // the feet never come down
			case ball.planted[f]:
				frame.Contacts[side] = OnBall
			case ankle.planted[f]:
				frame.Contacts[side] = OnHeel
			}
		}
	}
	return clip
}
