package track

import (
	"math"
	"math/rand/v2"
	"slices"

	"gonum.org/v1/gonum/floats"

	"maquette/internal/geom"
	"maquette/internal/skeleton"
	"maquette/internal/stats"
	"maquette/latent"
	"maquette/latent/motion"
)

// A moment is one captured frame.
type moment struct {
	motion.Frame
	lift   float32 // off the floor, in statures
	wrists [2]bool // they were recorded
}

// An example is a figure in a posture, and what trackers report of it.
type example struct {
	*figure
	posture posture
	stance  stance
	seen    sighting
}

// A studio makes examples that never repeat, since an hour of capture is soon learned by heart.
type studio struct {
	rng        *rand.Rand
	figures    []*figure
	moments    []moment
	cumulative []float64 // the chances of the moments
	wristed    []*motion.Frame
}

func newStudio(model *latent.Model, captures []Capture, figures int, rng *rand.Rand) *studio {
	s, decoder := &studio{rng: rng}, model.NewDecoder()
	for range figures {
		var person latent.Avatar
		for i := range person.Shape {
			person.Shape[i] = stats.Normal(rng)
		}
		s.figures = append(s.figures, newFigure(model, decoder, person))
	}
	average, frames := newFigure(model, decoder, latent.Avatar{}), map[string]float64{}
	for _, c := range captures {
		frames[c.Subject] += float64(len(c.Frames))
	}
	for _, c := range captures {
		for f := range c.Frames {
			_, lift := average.perform(&c.Frames[f])
			s.moments = append(s.moments, moment{c.Frames[f], lift / average.stature, [2]bool{c.Wrists, c.Wrists}})
			// A subject counts as the square root of their frames.
			s.cumulative = append(s.cumulative, 1/math.Sqrt(frames[c.Subject]))
			if c.Wrists {
				s.wristed = append(s.wristed, &c.Frames[f])
			}
		}
	}
	floats.CumSum(s.cumulative, s.cumulative)
	return s
}

func (s *studio) chance(p float32) bool { return s.rng.Float32() < p }

func (s *studio) noise(deviation float32) geom.Vec3 {
	return stats.NormalVector(s.rng).Scale(deviation)
}

// moment draws a moment, mirrored or not, with its hips facing +Z.
func (s *studio) moment() moment {
	i, _ := slices.BinarySearch(s.cumulative, s.rng.Float64()*s.cumulative[len(s.cumulative)-1])
	m := s.moments[i]
	if s.chance(0.5) {
		m.Frame = mirrored(m.Frame)
	}
	m.Hips = headingOf(m.Hips).Inverse().Mul(m.Hips)
	return m
}

func (s *studio) example() example {
	const (
		heightNoise, handNoise = 0.01, 0.005 // metres
		lost, unturned         = 0.06, 0.05  // chances for each hand
	)
	m := s.moment()
	s.varyBody(&m)
	s.varyArm(&m, skeleton.Left)
	s.varyArm(&m, skeleton.Right)
	s.jitter(&m.Angles)

	e := example{figure: s.figures[s.rng.IntN(len(s.figures))], posture: newPosture(m.Hips, &m.Angles)}
	e.stance = e.figure.stance(&e.posture)
	e.seen = e.stance.sight(e.resting(&e.stance) + m.lift*e.stature + heightNoise*stats.Normal(s.rng))
	for _, side := range skeleton.Sides {
		hand := &e.seen.trackers[1+side]
		hand.Translation = hand.Translation.Add(s.noise(handNoise))
		hand.Lost, hand.Unturned = s.chance(lost), !m.wrists[side] || s.chance(unturned)
	}
	return e
}

// varyBody may blend a moment with another, exaggerate it, give it another's head, and lean it over its legs.
func (s *studio) varyBody(m *moment) {
	if s.chance(0.5) {
		other, t := s.moment(), s.rng.Float32()/2
		for j := range m.Angles {
			m.Angles[j] = m.Angles[j].Lerp(other.Angles[j], t)
		}
		m.Hips = m.Hips.Slerp(other.Hips, t)
	}
	if s.chance(0.4) {
		rest, t := skeleton.Neutral(), 1+s.rng.Float32()/2
		for j := range skeleton.JointCount {
			if j.Central() || j.InLeg() {
				m.Angles[j] = rest[j].Lerp(m.Angles[j], t)
			}
		}
		m.Hips = geom.NoRotation().Slerp(m.Hips, t)
	}
	if s.chance(0.25) {
		other := s.moment()
		copy(m.Angles[skeleton.Neck:skeleton.Head+1], other.Angles[skeleton.Neck:])
	}
	if s.chance(0.4) {
		lean := geom.Exp(s.noise(15 * geom.Degree))
		m.Hips = m.Hips.Mul(lean)
		for _, j := range [2]skeleton.Joint{skeleton.LeftUpperLeg, skeleton.RightUpperLeg} {
			m.Angles[j] = j.Angles(lean.Inverse().Mul(j.Rotation(m.Angles[j])))
		}
	}
}

// varyArm may fling an arm about, or take it or its wrist from another moment.
// A wrist that was not recorded is always taken from one that was.
func (s *studio) varyArm(m *moment, side skeleton.Side) {
	collar, hand := skeleton.LeftShoulder.On(side), skeleton.LeftHand.On(side)
	if s.chance(0.12) {
		for j := collar + 1; j <= hand; j++ {
			m.Angles[j] = j.Clamp(m.Angles[j].Add(s.noise(30 * geom.Degree)))
		}
		m.Angles[collar] = m.Angles.NaturalShoulder(side)
	}
	if s.chance(0.05) {
		other := s.moment()
		copy(m.Angles[collar:hand+1], other.Angles[collar:])
		m.wrists[side] = other.wrists[side]
	}
	if (!m.wrists[side] || s.chance(0.4)) && len(s.wristed) > 0 {
		m.Angles[hand] = s.wristed[s.rng.IntN(len(s.wristed))].Angles[hand]
	}
}

// jitter turns every joint a little. The last of it may pass the limits, where a flow would find an infinite density.
func (s *studio) jitter(angles *skeleton.Angles) {
	for j := skeleton.Spine; j < skeleton.JointCount; j++ {
		var degrees float32
		switch j.On(skeleton.Left) {
		case skeleton.LeftHand:
			degrees = 8
		case skeleton.LeftUpperArm, skeleton.LeftLowerArm:
			degrees = 5
		case skeleton.Neck, skeleton.Head:
			degrees = 3
		default:
			degrees = 2
		}
		angles[j] = j.Clamp(angles[j].Add(s.noise(degrees * geom.Degree))).Add(s.noise(geom.Degree))
	}
}
