package fit

import (
	"context"
	"slices"

	"maquette/internal/cloud"
	"maquette/internal/geom"
	"maquette/internal/parallel"
	"maquette/internal/skeleton"
	"maquette/latent"
	"maquette/latent/motion"
)

// outOfSight is the doubt above which a joint counts as unseen.
const outOfSight = 0.7

// inView returns the alignment of a posture's skin with a target, less what the body itself
// hides from a lone camera. ICP would draw a far arm through the trunk to the side that is seen.
func (t *target) inView(s *stance, at posture, density int) *alignment {
	const pixel, slack = 0.05, 0.09
	a := t.whole(s.puppet, density, poseOnly)
	if t.view == nil {
		return a
	}
	s.pose(at, 0)
	body := s.vertices(s.spread[:max(density, medium)]).Points
	view := cloud.NewView(body, t.seenFrom, pixel)
	view.DrawPoints()
	a.vertices = nil
	for k, v := range s.spread[:density] {
		if view.Sees(body[k], slack) {
			a.vertices = append(a.vertices, v)
		}
	}
	return a
}

// relaxArms starts each arm again at ease, and keeps that unless it explains clearly less.
// Seen from one side, an arm can always explain a fold of cloth, and would otherwise stay there.
func (f *follower) relaxArms(shot *shot, t *target) {
	const benefit, stiffness = 0.004, 30 // a share of the points; for a radian
	if t.view == nil {
		return
	}
	easy := f.puppet.atEase()
	for _, arm := range skeleton.Limbs[1:3] {
		rival := shot.posture
		copy(rival.angles[arm.First:arm.Last+1], easy[arm.First:])
		a := t.limb(&f.springs.stance, shot.posture, arm, medium, nil)
		a.tether = tether{&easy, stiffness}
		rival = a.run(f.springs, rival, 8, 0.06, judgedWidth)
		if !f.agree(rival, shot.posture) && a.cost(&f.springs.stance, rival) < a.cost(&f.springs.stance, shot.posture)+benefit {
			shot.posture = rival
		}
	}
}

// findDoubts finds how little each frame shows of the skin that each joint of a limb moves.
func (s *session) findDoubts(ctx context.Context) error {
	parallel.Each(len(s.shots), func(k int) {
		shot := &s.shots[k]
		if shot.empty() {
			shot.doubt = [latent.JointCount]float32(slices.Repeat([]float32{1}, int(latent.JointCount)))
		} else if t := s.targetOf(shot); ctx.Err() == nil {
			for _, limb := range skeleton.Limbs[1:] {
				shot.doubtLimb(s.puppet, t, limb)
			}
		}
		s.report(k, len(s.shots))
	})
	return nil
}

// doubtLimb counts only points that the rest of the body does not explain.
func (s *shot) doubtLimb(p *puppet, t *target, limb skeleton.Limb) {
	const near, foreign, plenty = 0.04, 0.5, 0.12 // metres; a misfit; a share of the skin
	body := stance{puppet: p}
	a := t.limb(&body, s.posture, limb, medium, nil)
	own := cloud.NewTree(a.points.Filter(func(i int) bool { return a.unexplained[i] > foreign }))
	var seen, all [latent.JointCount]float32
	for _, v := range a.vertices {
		at, normal := body.vertex(v)
		found := own.Match(at, normal, near, near) >= 0
		for j := limb.First; j <= p.bone(v); j++ {
			if all[j]++; found {
				seen[j]++
			}
		}
	}
	if t.view != nil && body.sunk(limb) {
		clear(seen[:])
	}
	for j := limb.First; j <= limb.Last; j++ {
		s.doubt[j] = max(1-seen[j]/(plenty*max(all[j], 1)), 0)
	}
}

// sunk reports whether the middle of a limb's forearm or foot lies inside the rest of the body.
func (s *stance) sunk(limb skeleton.Limb) bool {
	const depth = 0.01
	middle := s.centres[limb.Last-1].Lerp(s.centres[limb.Last], 0.5)
	trunk := s.vertices(slices.DeleteFunc(slices.Clone(s.spread[:medium]), func(v int32) bool { return limb.Holds(s.bone(v)) }))
	nearest := cloud.NewTree(trunk).Nearest(middle)
	return trunk.Points[nearest].Sub(middle).Dot(trunk.Normals[nearest]) > depth
}

// hidesLimb reports whether a shot shows next to nothing of some forearm or shin.
func (s *shot) hidesLimb() bool {
	return slices.ContainsFunc(skeleton.Sides[:], func(side skeleton.Side) bool {
		return max(s.doubt[skeleton.LeftLowerArm.On(side)], s.doubt[skeleton.LeftLowerLeg.On(side)]) > outOfSight
	})
}

// atEase returns the angles that a limb has while nothing shows it. They are
// nearer the truth than the encoder's guess at a limb that it cannot see.
func (p *puppet) atEase() latent.Angles {
	angles := p.upright
	angles[skeleton.LeftUpperArm].Z, angles[skeleton.LeftLowerArm].Y = -75*geom.Degree, -25*geom.Degree
	for j := skeleton.LeftUpperArm; j <= skeleton.LeftLowerArm; j++ {
		angles[j.Mirror()] = skeleton.MirrorAngles(angles[j])
	}
	return angles
}

// expectedPath returns a calm movement through the frames. A limb that goes
// out of sight sinks from where it was last seen towards being at ease.
func (s *session) expectedPath() []posture {
	const calm, fading = 4, 0.002 // hertz; the weight of being at ease, where what is seen has 1
	c, easy := motion.Capture{Rate: s.Rate, Cutoff: calm, Sightings: make([]motion.Sighting, len(s.shots))}, s.puppet.atEase()
	for k, shot := range s.shots {
		c.Sightings[k] = motion.Sighting{Angles: shot.angles, Hips: shot.motion.Rigid, Doubt: shot.doubt}
		for j := skeleton.Spine; j < skeleton.JointCount; j++ {
			if shot.doubt[j] > outOfSight {
				c.Sightings[k].Angles[j], c.Sightings[k].Doubt[j] = easy[j], 1-fading
			}
		}
	}
	path := make([]posture, len(s.shots))
	for k, sighting := range c.Smoothed() {
		path[k] = s.shots[k].sighted(sighting)
	}
	return path
}

// withHiddenLimbs returns a shot's posture with its unseen joints as expected, unless the camera would then have seen them.
func (s *session) withHiddenLimbs(shot *shot, t *target, expected posture) posture {
	const tolerance = 0.02
	at, body, judge := shot.posture, &stance{puppet: s.puppet}, t.whole(s.puppet, medium, nil)
	for _, limb := range skeleton.Limbs[1:] {
		rival := at
		for j := limb.First; j <= limb.Last; j++ {
			if shot.doubt[j] > outOfSight {
				rival.angles[j] = expected.angles[j]
			}
		}
		if rival == at {
			continue
		}
		if cost := judge.cost(body, at); body.sunk(limb) || judge.cost(body, rival) < cost+tolerance {
			at = rival
		}
	}
	return at
}
