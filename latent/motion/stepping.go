package motion

import (
	"math"
	"slices"

	"maquette/internal/geom"
	"maquette/internal/skeleton"
	"maquette/latent"
)

// How steps are taken. Lengths are in legs, and times in seconds.
const (
	stepTime = 0.42

	// A foot steps if it is about to be so far from its place in the clip, and does not wait for its turn beyond overstretch.
	restless, overstretch = 0.25, 0.55

	// A turn of one radian counts as so far.
	turnReach = 0.25

	// A foot lands where the clip has it so much later, but no further ahead than longestLead.
	leadTime, longestLead = 0.2, 0.36

	// The clip means a foot to be in the air once it is so high.
	airborneLift = 0.08
)

// A footprint is where the ball of a foot is on the floor, and its turn about the vertical.
type footprint struct {
	ball geom.Vec3
	yaw  float32
}

func (a footprint) towards(b footprint, t float32) footprint {
	return footprint{a.ball.Lerp(b.ball, t), geom.Lerp(a.yaw, b.yaw, t)}
}

func (a footprint) distance(b footprint) float32 {
	return a.ball.Distance(b.ball) + turnReach*geom.Abs(a.yaw-b.yaw)
}

// A tread is what one foot does in one frame.
type tread struct {
	footprint
	swing   float32 // how far it has come in a step, between 0 and 1; zero while it is planted
	stride  float32 // the length of that step
	freedom float32 // from 0 for a foot that keeps to its step, to 1 for one that is left as the clip has it
}

// A gait is what one foot does in every frame.
type gait struct {
	wanted   []footprint // by the clip
	airborne []float32   // likewise: 1 or 0
	treads   []tread     // as far as they are planned
	other    *gait
}

// gain returns how much further the clip takes the foot than the other one between two frames.
// Even legs that glide show by this which of them should swing, and for how long.
func (k *gait) gain(from, to int) float32 {
	last := len(k.wanted) - 1
	from, to = min(from, last), min(to, last)
	own, others := k.wanted[to].ball.Sub(k.wanted[from].ball), k.other.wanted[to].ball.Sub(k.other.wanted[from].ball)
	return own.Length() - others.Length()
}

// Stepped returns a clip whose feet take steps where this one's glide. It is for
// legs that were guessed frame by frame: a foot stays put until the clip has
// drawn it away or lifts it, and then steps to where it will be wanted.
func (c *Clip) Stepped(model *latent.Model, avatar latent.Avatar) *Clip {
	g, stances := newFigure(model, avatar), make([]stance, len(c.Frames))
	for f := range stances {
		stances[f] = g.stance(&c.Frames[f])
	}
	gaits := [2]*gait{g.gait(stances, skeleton.Left), g.gait(stances, skeleton.Right)}
	gaits[0].other, gaits[1].other = gaits[1], gaits[0]
	stepped := &Clip{Rate: c.Rate, Frames: slices.Clone(c.Frames)}
	for f := range stances {
		plan(gaits, f, c.Rate)
		frame := &stepped.Frames[f]
		for _, side := range skeleton.Sides {
			frame.Contacts[side] = g.tread(&stances[f], side, gaits[side].treads[f])
		}
		frame.Angles = stances[f].angles
	}
	stepped.softenLegs()
	return stepped
}

// gait returns one foot's, with its first frame planned.
func (g *figure) gait(stances []stance, side skeleton.Side) *gait {
	const onItsSide = 0.7 // the sine of a foot's roll
	foot, k := skeleton.LeftFoot.On(side), &gait{wanted: make([]footprint, len(stances)), airborne: make([]float32, len(stances))}
	var yaw float32
	for f := range stances {
		s := &stances[f]
		across := s.rotations[foot].Apply(leftward)
		yaw += angleAbout(upward, geom.AxisAngle(upward, yaw).Apply(leftward), across)
		k.wanted[f] = footprint{flatten(s.joints[foot+1], upward).Scale(1 / g.leg), yaw}
		if g.lowest(s, foot, foot+1) > airborneLift*g.leg || geom.Abs(across.Y) > onItsSide {
			k.airborne[f] = 1
		}
	}
	if k.airborne[0] == 0 {
		k.treads = []tread{{footprint: k.wanted[0]}}
	}
	return k
}

// plan decides what both feet do in frame f, unless they are in the midst of a step.
func plan(gaits [2]*gait, f int, rate float64) {
	after := func(seconds float64) int { return min(f+int(seconds*rate), len(gaits[0].wanted)-1) }
	soon := after(stepTime / 4)
	var strains, stretches [2]float32
	for side, k := range gaits {
		if len(k.treads) == f && f > 0 {
			at := k.treads[f-1]
			strains[side], stretches[side] = at.distance(k.wanted[after(stepTime/2)]), at.distance(k.wanted[f])
			// A strain that is going to last counts for more, or the body would stand off balance.
			lasting := min(stretches[side], at.distance(k.wanted[after(stepTime)]), at.distance(k.wanted[after(2*stepTime)]))
			strains[side] = max(strains[side], 2.2*lasting)
		}
	}
	sides := skeleton.Sides
	if strains[skeleton.Right] > strains[skeleton.Left] {
		slices.Reverse(sides[:])
	}
	for _, side := range sides {
		const hesitation = 0.01
		k := gaits[side]
		supported := len(k.other.treads) <= f || k.other.treads[f].swing == 0
		itsTurn := supported && k.gain(f, soon) > -hesitation
		switch {
		case len(k.treads) > f:
		case slices.Max(k.airborne[f:soon+1]) > 0, stretches[side] > overstretch, strains[side] > restless && itsTurn:
			k.step(f, rate)
		default:
			k.treads = append(k.treads, tread{footprint: k.treads[f-1].footprint})
		}
	}
}

// landing returns the frame in which to end a step from frame f: when the foot has gained most, but near the usual time.
func (k *gait) landing(f int, rate float64) (end int) {
	const leeway, reluctance = 0.18, 2 // seconds, and legs for a second squared
	best := float32(math.Inf(-1))
	for frames := max(int((stepTime-leeway)*rate), 1); frames <= 1+int((stepTime+leeway)*rate); frames++ {
		late := float32(float64(frames)/rate - stepTime)
		if score := k.gain(f, f+frames) - reluctance*late*late; score > best {
			end, best = f+frames, score
		}
	}
	return end
}

// step plans one that starts in frame f, and the frame in which it lands.
func (k *gait) step(f int, rate float64) {
	const settling = 0.12 // seconds
	last, end := len(k.wanted)-1, k.landing(f, rate)
	for end <= last && slices.Max(k.airborne[max(end-int(settling*rate/2), 0):end+1]) > 0 {
		end++
	}
	from, to := k.wanted[0], k.wanted[min(end, last)]
	if f > 0 {
		from = k.treads[f-1].footprint
	}
	ahead := k.wanted[min(end+int(leadTime*rate), last)]
	to = to.towards(ahead, longestLead/max(to.ball.Distance(ahead.ball), longestLead))
	for i := f; i < min(end, last+1); i++ {
		t := tread{swing: float32(i-f+1) / float32(end-f+1), stride: from.ball.Distance(to.ball)}
		t.footprint, t.freedom = from.towards(to, geom.Smoothstep(t.swing)), smoothed(k.airborne, i, settling*rate+1)
		if f > 0 {
			t.freedom *= geom.Smoothstep(float32(i-f+1) / float32(settling*rate+1))
		}
		t.freedom *= geom.Smoothstep(float32(end-i) / float32(settling*rate+1))
		k.treads = append(k.treads, t)
	}
	k.treads = append(k.treads, tread{footprint: to})
}

// tread bends a leg to put its foot where a tread has it, and returns what is then on the floor.
func (g *figure) tread(s *stance, side skeleton.Side, t tread) Contact {
	const (
		flat      = 8 * geom.Degree // a heel that the clip raises no more than this is down
		steepest  = 50 * geom.Degree
		roll      = 20 * geom.Degree // of a foot in a long step: toes down as it leaves, and up as it lands
		clearance = 0.06
	)
	thigh := skeleton.LeftUpperLeg.On(side)
	foot, toes, heading := thigh+2, thigh+3, geom.AxisAngle(upward, t.yaw)
	arc, _ := geom.Sincos(math.Pi * t.swing)
	wave, _ := geom.Sincos(2 * math.Pi * t.swing)
	ball := t.ball.Scale(g.leg)
	ball.Y = g.ankle + g.offsets[toes].Y + clearance*g.leg*arc*min(0.4+t.stride, 1)

	// A foot rises on its ball, and tips back about its ankle.
	tipped := func(pitch float32) geom.Quat { return heading.Mul(geom.AxisAngle(leftward, pitch)) }
	ankleAt := func(pitch float32) geom.Vec3 { return ball.Sub(tipped(max(pitch, 0)).Apply(g.offsets[toes])) }
	across := s.rotations[foot].Apply(leftward)
	pitch := max(angleAbout(across, across.Cross(upward), s.rotations[foot].Apply(forward))-flat, 0)
	pitch = geom.Lerp(pitch, roll*wave, arc*min(t.stride, 1))

	// The heel of a foot that is left behind rises until the leg can reach it.
	hip := s.joints[thigh]
	length := max(hip.Distance(s.joints[foot]), 0.995*g.leg)
	span := ankleAt(0).Sub(hip).Scale(1 / g.leg)
	ahead := span.Dot(heading.Apply(forward))
	for pitch < geom.Smoothstep(-ahead/0.3)*steepest && hip.Distance(ankleAt(pitch)) > length {
		pitch += geom.Degree / 2
	}
	// One that a straight leg puts forward comes down on its heel.
	pitch = geom.Lerp(pitch, -roll, geom.Smoothstep((ahead-0.1)/0.35)*geom.Smoothstep((span.Length()-0.9)/0.1))
	s.rotations[foot] = tipped(pitch).Slerp(s.rotations[foot], t.freedom)
	s.rotations[toes] = tipped(min(pitch, pitch*arc)).Slerp(s.rotations[toes], t.freedom)
	g.reach(s, thigh, ankleAt(pitch).Lerp(s.joints[foot], t.freedom))
	switch {
	case t.swing > 0:
		return Free
	case pitch < 0:
		return OnHeel
	}
	return OnBall
}

// softenLegs takes the snap out of knees that straighten fully. What that moves the feet, [Clip.Avatars] puts back.
func (c *Clip) softenLegs() {
	const radius = 0.065 // seconds
	series := make([]float32, len(c.Frames))
	for _, side := range skeleton.Sides {
		for n := 3 * skeleton.LeftUpperLeg.On(side); n < 3*(skeleton.LeftToes.On(side)+1); n++ {
			for f := range series {
				series[f] = geom.Floats(c.Frames[f].Angles[:])[n]
			}
			for f := range series {
				geom.Floats(c.Frames[f].Angles[:])[n] = smoothed(series, f, max(radius*c.Rate, 1))
			}
		}
	}
}
