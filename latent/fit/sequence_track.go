package fit

import (
	"context"

	"maquette/internal/cloud"
	"maquette/internal/geom"
	"maquette/internal/kernel"
	"maquette/internal/parallel"
	"maquette/latent"
)

// tether draws a puppet's angles to those that the frames around lead one to expect. The zero value is slack.
type tether struct {
	to        *latent.Angles
	stiffness float32 // for a radian
}

func (t tether) pull(s *springs) {
	if t.to == nil {
		return
	}
	root := geom.Sqrt(t.stiffness)
	for n, angle := range freedoms(&s.angles) {
		var slopes change
		slopes[anglesAt+n] = root
		s.strain(&slopes, root*(angle-freedoms(t.to)[n]))
	}
}

// strays returns the share of some points that lie far from a posture's skin.
func (p *puppet) strays(at posture, points cloud.Cloud) (share float32) {
	const far = 0.06
	body := stance{puppet: p}
	body.pose(at, 0)
	tree, few := cloud.NewTree(body.vertices(p.spread[:medium])), points.First(2*medium).Points
	for _, q := range few {
		if tree.Match(q, geom.Vec3{}, 0, far) < 0 {
			share += 1 / float32(len(few))
		}
	}
	return share
}

// onwards returns where a body goes next if it keeps most of its speed.
func onwards(before, now posture) posture {
	const momentum = 0.7
	var step change
	copy(step[anglesAt:], freedoms(&now.angles))
	kernel.Axpy(-1, freedoms(&before.angles), step[anglesAt:swivelAt])
	*step.vector(swivelAt) = now.motion.Rotation.Mul(before.motion.Rotation.Inverse()).Log()
	*step.vector(travelAt) = now.motion.Translation.Sub(before.motion.Translation)
	kernel.Scale(momentum, step[:])
	next := now.after(&step)
	next.angles = next.angles.Clamped()
	return next
}

// follower fits frame after frame, each from those before.
type follower struct {
	*session
	springs     *springs
	before, now posture
	last        *shot
}

// sweep visits the frames that show the person, from one towards another, but not the first itself.
func (s *session) sweep(ctx context.Context, from, to, steps int, visit func(f *follower, shot *shot, t *target)) {
	way := 1
	if to < from {
		way = -1
	}
	f := follower{session: s, springs: s.puppet.newSprings()}
	for k := from; k != to+way && ctx.Err() == nil; k += way {
		shot := &s.shots[k]
		if shot.empty() {
			f.before = f.now
			continue
		}
		if f.last == nil {
			f.now = shot.posture
		} else {
			visit(&f, shot, s.targetOf(shot))
			s.report(k, steps)
		}
		f.before, f.now, f.last = f.now, shot.posture, shot
	}
}

// align runs a few steps of ICP, held loosely to where the body was going.
func (f *follower) align(t *target, start posture, density, steps int, from, to float32) posture {
	const stiffness = 12
	a, expected := t.inView(&f.springs.stance, start, density), onwards(f.before, f.now)
	a.tether = tether{&expected.angles, stiffness}
	return a.run(f.springs, start, steps, from, to)
}

func (f *follower) roughly(t *target, start posture) posture {
	return f.align(t, start, coarse, 7, 0.08, 0.03)
}

func (f *follower) closely(t *target, start posture) posture {
	return f.align(t, start, medium, 3, 0.03, 0.02)
}

// offer gives a shot the posture that a start leads to, if that is another and a better one.
func (f *follower) offer(shot *shot, t *target, start posture) {
	const margin = 0.002 // against flicker between postures that are as good as each other
	if f.agree(start, shot.posture) {
		return
	}
	if start = f.roughly(t, start); f.agree(start, shot.posture) {
		return
	}
	judge, rival := t.whole(f.puppet, medium, nil), f.closely(t, start)
	shot.posture = f.closely(t, shot.posture)
	if judge.cost(&f.springs.stance, rival) < judge.cost(&f.springs.stance, shot.posture)-margin {
		shot.posture = rival
	}
}

// agree reports whether two postures have their joints in about the same places, and their palms the same way.
func (f *follower) agree(a, b posture) bool {
	const near, parallel = 0.05, 0.75
	one, other := stance{puppet: f.puppet}, &f.springs.stance
	one.pose(a, 0)
	other.pose(b, 0)
	for j, p := range one.centres {
		if p.Distance(other.centres[j]) > near || one.turns[j].Z.Dot(other.turns[j].Z) < parallel {
			return false
		}
	}
	return true
}

// trackOutwards gives each frame its first posture, going both ways from the key.
func (s *session) trackOutwards(ctx context.Context) error {
	const lostLimb, lostBody, leap = 0.004, 0.12, 0.25 // shares of the points; metres
	key := &s.shots[s.key]
	(&follower{session: s, springs: s.puppet.newSprings()}).relaxArms(key, s.targetOf(key))
	usual, ends := s.puppet.strays(key.posture, key.Cloud), [2]int{0, len(s.shots) - 1}
	parallel.Each(len(ends), func(end int) {
		lately := usual
		s.sweep(ctx, s.key, ends[end], len(s.shots), func(f *follower, shot *shot, t *target) {
			start := onwards(f.before, f.now)
			if moved := geom.Centroid(shot.Points).Sub(geom.Centroid(f.last.Points)); moved.Length() > leap {
				start.motion.Translation = f.now.motion.Translation.Add(moved)
			}
			if shot.posture = f.closely(t, f.roughly(t, start)); shot.guess != nil {
				f.offer(shot, t, f.now.posedAs(*shot.guess))
			}
			if f.relaxArms(shot, t); s.puppet.strays(shot.posture, shot.Cloud) > usual+lostLimb {
				f.offer(shot, t, t.retryLimbs(ctx, f.springs, shot.posture, nil))
			}
			if s.puppet.strays(shot.posture, shot.Cloud) > lately+lostBody {
				if at, err := s.search(ctx, t, Frame{}, s.starts(t.Points, Frame{})); err == nil {
					f.now = f.now.posedAs(at)
					f.before = f.now
					f.offer(shot, t, f.now)
				}
			}
			lately = s.puppet.strays(shot.posture, shot.Cloud)
		})
	})
	return nil
}

// posedAs returns the same person with another's angles and placement.
func (p posture) posedAs(other posture) posture {
	p.angles, p.motion.Rigid = other.angles, other.motion.Rigid
	return p
}

// trackInwards comes back from both ends, so that a limb that was found late is also right earlier.
func (s *session) trackInwards(ctx context.Context) error {
	visit := func(f *follower, shot *shot, t *target) { f.offer(shot, t, onwards(f.before, f.now)) }
	last := len(s.shots) - 1
	s.sweep(ctx, last, 0, 2*len(s.shots), visit)
	s.sweep(ctx, 0, last, 2*len(s.shots), visit)
	return nil
}
