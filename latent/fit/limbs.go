package fit

import (
	"context"
	"math/rand/v2"
	"slices"

	"maquette/internal/cloud"
	"maquette/internal/geom"
	"maquette/internal/skeleton"
)

// limb returns the alignment of one limb, while the rest of the body keeps
// still, with the points in its reach that the rest does not explain.
func (t *target) limb(s *stance, at posture, limb skeleton.Limb, density int, guesses []mark) *alignment {
	s.pose(at, 0)
	a := &alignment{target: t, free: freedomSet{}.with(angleAt(limb.First), angleAt(limb.Last)+3), density: density}
	var others []int32
	for _, v := range s.spread[:density] {
		if limb.Holds(s.bone(v)) {
			a.vertices = append(a.vertices, v)
		} else {
			others = append(others, v)
		}
	}
	a.guesses = slices.DeleteFunc(slices.Clone(guesses), func(m mark) bool { return !limb.Holds(s.bone(m.vertex)) })

	reach := float32(0.26)
	for j := limb.First; j < limb.Last; j++ {
		reach += s.centres[j].Distance(s.centres[j+1])
	}
	rest, points := s.vertices(others), t.First(density*3/2)
	tree, spacing := cloud.NewTree(rest), 0.7*geom.Sqrt(s.area/float32(density))
	a.pointDensity, a.unexplained = len(points.Points), []float32{}
	a.points = points.Filter(func(i int) bool {
		q, m, unexplained := points.Points[i], points.Normals[i], float32(1)
		if q.Distance(s.centres[limb.First]) > reach {
			return false
		}
		if k := tree.Match(q, m, detour, 5*judgedWidth); k >= 0 {
			unexplained = t.judge(gapBetween(rest.Points[k], rest.Normals[k], q, m, spacing), s.skin[others[k]].cover)
		}
		if unexplained < 0.25 {
			return false
		}
		a.unexplained = append(a.unexplained, unexplained)
		return true
	})
	return a
}

// best returns whichever of some postures costs least.
func (a *alignment) best(s *springs, postures ...posture) posture {
	best, least := postures[0], a.cost(&s.stance, postures[0])
	for _, at := range postures[1:] {
		if cost := a.cost(&s.stance, at); cost < least {
			best, least = at, cost
		}
	}
	return best
}

// retryLimbs starts each arm and leg again like its twin, and from random angles heading
// for the encoder's guesses or for a point that nothing explains. It keeps the best.
func (t *target) retryLimbs(ctx context.Context, s *springs, at posture, guesses []mark) posture {
	const tries = 12
	rng := rand.New(rand.NewPCG(uint64(at.motion.Translation.Length()*1e6), 0))
	for _, limb := range skeleton.Limbs[1:] {
		if ctx.Err() != nil {
			break
		}
		a := t.limb(&s.stance, at, limb, 2*coarse, guesses)
		tip, orphans := s.tipOf(a.vertices, limb), a.orphans(&s.stance)
		twin := at
		for j := limb.First; j <= limb.Last; j++ {
			twin.angles[j] = skeleton.MirrorAngles(at.angles[j.Mirror()])
		}
		postures := []posture{at, a.run(s, at, 8, 0.06, judgedWidth), a.run(s, twin, 8, 0.06, judgedWidth)}
		for try := range tries {
			start, aims := at, a.guesses
			for j := limb.First; j <= limb.Last; j++ {
				limit := j.Limit()
				random := geom.V(geom.Lerp(limit.Min.X, limit.Max.X, rng.Float32()), geom.Lerp(limit.Min.Y, limit.Max.Y, rng.Float32()), geom.Lerp(limit.Min.Z, limit.Max.Z, rng.Float32()))
				start.angles[j] = j.Clamp(s.upright[j].Lerp(random, 0.7))
			}
			if try%2 == 1 && len(orphans) > 0 {
				aims = []mark{{tip, orphans[rng.IntN(len(orphans))], 3}}
			}
			postures = append(postures, a.run(s, a.follow(s, start, aims, 6), 8, 0.07, judgedWidth))
		}
		at = a.best(s, postures...)
	}
	return at
}

// tipOf returns a vertex of a limb's hand or foot.
func (p *puppet) tipOf(vertices []int32, limb skeleton.Limb) int32 {
	return vertices[max(slices.IndexFunc(vertices, func(v int32) bool { return p.bone(v) == limb.Last }), 0)]
}

// orphans returns the points that the limb is not near either.
func (a *alignment) orphans(s *stance) []geom.Vec3 {
	tree := cloud.NewTree(s.vertices(a.vertices))
	return a.points.Filter(func(i int) bool {
		return a.unexplained[i] > 0.6 && tree.Match(a.points.Points[i], geom.Vec3{}, 0, 0.06) < 0
	}).Points
}

// retryHand tries the palm facing each way, then each grip.
func (t *target) retryHand(s *springs, at posture, side skeleton.Side) posture {
	forearm, hand := skeleton.LeftLowerArm.On(side), skeleton.LeftHand.On(side)
	a := t.limb(&s.stance, at, skeleton.Limb{First: forearm, Last: hand}, fine, nil)
	a.keenness = 2
	postures := []posture{at}
	for _, twist := range []float32{-80, -40, 0, 40, 80} {
		for _, grip := range []int{0, len(grips) - 1} {
			start := at
			start.angles[forearm].X, start.angles[hand], start.grips[side] = twist*geom.Degree, s.upright[hand], grip
			postures = append(postures, a.run(s, start, 8, 0.03, 0.01))
		}
	}
	at, postures = a.best(s, postures...), nil
	for grip := range grips {
		at.grips[side] = grip
		postures = append(postures, a.run(s, at, 5, 0.02, 0.01))
	}
	return a.best(s, postures...)
}

// retryTurns tries the joints from first to last at rest, and turned either way from there.
func (t *target) retryTurns(s *springs, at posture, first, last skeleton.Joint, turn geom.Vec3) posture {
	a := t.limb(&s.stance, at, skeleton.Limb{First: first, Last: last}, fine, nil)
	postures := []posture{at, a.run(s, at, 4, 0.02, 0.012)}
	for _, way := range []float32{-1, 0, 1} {
		start := at
		for j := first; j <= last; j++ {
			start.angles[j] = j.Clamp(s.upright[j].AddScaled(turn, way))
		}
		postures = append(postures, a.run(s, start, 8, 0.04, 0.012))
	}
	return a.best(s, postures...)
}
