package fit

import (
	"cmp"
	"context"
	"slices"

	"maquette/internal/geom"
	"maquette/internal/parallel"
	"maquette/internal/skeleton"
)

// How many of the puppet's vertices each stage of the search uses.
const (
	coarse = 450
	medium = 1300
	fine   = 3600
)

// candidate is one start of the search.
type candidate struct {
	posture
	guesses []mark
	cost    float32
	joints  skeleton.Positions
}

// moved returns the candidate after a motion of its scan.
func (c candidate) moved(motion Similarity) candidate {
	c.motion, c.guesses = motion.Mul(c.motion), slices.Clone(c.guesses)
	for i := range c.guesses {
		c.guesses[i].at = motion.Apply(c.guesses[i].at)
	}
	return c
}

func (c *candidate) alike(other candidate) bool {
	for j, p := range c.joints {
		if p.Distance(other.joints[j]) > 0.08 {
			return false
		}
	}
	return true
}

// leaders returns at most a few candidates, the best first, that differ and are within a margin of the best.
func leaders(field []candidate, margin float32, most int) (kept []candidate) {
	slices.SortStableFunc(field, func(a, b candidate) int { return cmp.Compare(a.cost, b.cost) })
	for _, c := range field {
		if len(kept) == 0 || len(kept) < most && c.cost <= kept[0].cost+margin && !slices.ContainsFunc(kept, c.alike) {
			kept = append(kept, c)
		}
	}
	return kept
}

// search returns the posture that best explains a target, from some starts.
// Each round drops those that fall behind, or that have become alike.
func (f *Fitter) search(ctx context.Context, t *target, hint Frame, field []candidate) (posture, error) {
	// Where the surface cannot tell, as under loose clothes, the encoders' best reading decides.
	reading := slices.Clone(field[0].guesses)
	for i := range reading {
		reading[i].weight /= 2
	}
	round := func(improve func(s *springs, c candidate) posture, margin float32, most int) {
		parallel.Each(len(field), func(i int) {
			s, c := f.puppet.newSprings(), &field[i]
			c.posture = improve(s, *c)
			judge := t.whole(f.puppet, medium, nil)
			judge.guesses = reading
			if c.cost = judge.cost(&s.stance, c.posture); !hint.allows(c.motion.Rotation) {
				c.cost++
			}
			c.joints = s.centres
		})
		field = leaders(field, margin, most)
	}
	round(func(s *springs, c candidate) posture {
		a := t.whole(f.puppet, coarse, wholeBody(8, true))
		a.guesses = c.guesses
		if len(c.guesses)+len(t.landmarks) > 0 {
			c.posture = a.follow(s, c.posture, c.guesses, 10)
		}
		return a.run(s, c.posture, 14, 0.08, 0.03)
	}, 0.1, 3)
	for _, margin := range []float32{0.02, 0} {
		round(func(s *springs, c candidate) posture {
			at := t.retryLimbs(ctx, s, c.posture, c.guesses)
			return t.whole(f.puppet, medium, wholeBody(24, true)).run(s, at, 8, 0.04, 0.02)
		}, margin, 2)
	}
	return field[0].posture, ctx.Err()
}

func (p *puppet) newSprings() *springs { return &springs{stance: stance{puppet: p}} }

// settle brings a posture of natural size as near to a target as the puppet can
// come, and chooses how the head, hands and feet are held.
func (t *target) settle(ctx context.Context, p *puppet, at posture) posture {
	s, everything := p.newSprings(), wholeBody(anglesAt, false)
	at = t.whole(p, medium, everything).run(s, at, 8, 0.04, 0.02)
	for _, side := range skeleton.Sides {
		at = t.retryHand(s, at, side)
		at = t.retryTurns(s, at, skeleton.LeftFoot.On(side), skeleton.LeftToes.On(side), geom.Vec3{Y: 0.45})
	}
	at = t.retryTurns(s, at, skeleton.Neck, skeleton.Head, geom.Vec3{Y: 0.45})
	if ctx.Err() != nil {
		return at
	}
	return t.whole(p, fine, everything).run(s, at, 5, 0.02, 0.012)
}
