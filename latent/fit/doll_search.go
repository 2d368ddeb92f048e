package fit

import (
	"cmp"
	"context"
	"slices"

	"maquette/internal/geom"
	"maquette/internal/parallel"
	"maquette/internal/skeleton"
)

// entrant is a doll in the search for a character.
type entrant struct {
	doll *puppet
	posture
	soles []mark // where it stands, if it is in a rest pose
	cost  float32

	mirrored bool // it won a contest at rest
}

// contest narrows a field of dolls down to the one that best explains a target.
type contest struct {
	ctx    context.Context
	human  *puppet
	target *target
	hint   Frame

	// atRest expects a character as it is modelled: upright, symmetric, with nearly straight limbs.
	atRest bool
	field  []entrant
}

// findDoll returns the doll that best explains an outline. One at rest is
// preferred, which will not reach along a sword, unless its limbs miss what another's find.
func (f *Fitter) findDoll(ctx context.Context, o *outline, hint Frame, human posture) (entrant, error) {
	const sure, margin = 0.9, 0.15
	var resting entrant
	var kept support
	free := contest{ctx: ctx, human: f.puppet, target: o.target, hint: hint}
	if o.core != nil {
		rest := contest{ctx: ctx, human: f.puppet, target: o.core, hint: hint, atRest: true}
		rest.enter(o.mirrors)
		resting = rest.run()
		if kept = o.support(resting); min(kept.arms(), kept.legs()) > sure {
			return resting, ctx.Err()
		}
		free.field = append(free.field, entrant{doll: f.puppet.doll(resting.shape, false), posture: resting.posture})
	}
	free.enter(nil, human)
	best := free.run()
	if freed := o.support(best); o.core != nil && freed.arms() < kept.arms()+margin && freed.legs() < kept.legs()+margin {
		best = resting
	}
	return best, ctx.Err()
}

// enter adds dolls with proportions from a human's to a cartoon's, in the poses
// that characters are modelled in and in some others.
func (c *contest) enter(mirrors []Axis, others ...posture) {
	for _, share := range []float32{0, 0.5, 1} {
		shape := cartoonShape(share)
		doll := c.human.doll(shape, c.atRest)
		for _, turn := range quarterTurns() {
			axes := turn.Mat3()
			sideways := func(mirror Axis) bool { return geom.Abs(mirror.vector().Dot(axes.X)) > 0.5 }
			upright := c.hint.Up == 0 || axes.Y.Dot(c.hint.Up.vector()) > 0.5
			if upright && c.hint.allows(turn) && (!c.atRest || slices.ContainsFunc(mirrors, sideways)) {
				c.field = append(c.field, c.standing(doll, shape, turn)...)
			}
		}
		for _, at := range others {
			at.shape = shape
			c.field = append(c.field, entrant{doll: doll, posture: at})
		}
	}
}

// run returns the winner. Each round frees more of the dolls and drops those that fall behind.
func (c *contest) run() entrant {
	scaling, everything := wholeBody(len(proportions), true), wholeBody(anglesAt, true)
	if c.atRest {
		scaling, everything = slices.DeleteFunc(slices.DeleteFunc(scaling, leans), bendsArm), slices.DeleteFunc(everything, leans)
	}
	c.round(16, func(s *springs, t *target, at posture) posture {
		return t.whole(s.puppet, coarse, freedomSet{}.with(travelAt, freedomCount)).run(s, at, 4, 0.12, 0.06)
	})
	c.round(4, func(s *springs, t *target, at posture) posture {
		return t.whole(s.puppet, coarse, scaling).run(s, at, 14, 0.09, 0.035)
	})
	c.remake()
	c.round(2, func(s *springs, t *target, at posture) posture {
		return t.whole(s.puppet, medium, scaling).run(s, c.retryLimbs(s, t, at), 12, 0.05, 0.03)
	})
	c.remake()
	c.round(1, func(s *springs, t *target, at posture) posture {
		return t.whole(s.puppet, medium, everything).run(s, c.retryLimbs(s, t, at), 10, 0.035, 0.025)
	})
	c.remake()
	c.field[0].soles = nil
	c.round(1, func(s *springs, t *target, at posture) posture {
		for _, side := range skeleton.Sides {
			at = t.retryHand(s, at, side)
		}
		return t.whole(s.puppet, fine, everything).run(s, at, 6, 0.025, 0.018)
	})
	c.field[0].mirrored = c.atRest
	return c.field[0]
}

func (c *contest) retryLimbs(s *springs, t *target, at posture) posture {
	if c.atRest {
		return at
	}
	return t.retryLimbs(c.ctx, s, at, nil)
}

func leans(freedom int) bool { return freedom >= swivelAt && freedom < travelAt }

// bendsArm reports whether a freedom does more to an arm than raise it.
func bendsArm(freedom int) bool {
	return slices.ContainsFunc(skeleton.Sides[:], func(side skeleton.Side) bool {
		first := angleAt(skeleton.LeftUpperArm.On(side))
		return freedom >= first && freedom < angleAt(skeleton.LeftHand.On(side))+3 && freedom != first+2
	})
}

// round improves every entrant and keeps the best few.
func (c *contest) round(kept int, improve func(s *springs, t *target, at posture) posture) {
	parallel.Each(len(c.field), func(i int) {
		if e, t := &c.field[i], *c.target; c.ctx.Err() == nil {
			s := e.doll.newSprings()
			t.landmarks = e.soles
			e.posture = improve(s, &t, e.posture)
			e.cost = t.whole(e.doll, medium, nil).cost(&s.stance, e.posture) + unusualness(e.motion.Rotation, c.hint)
		}
	})
	slices.SortStableFunc(c.field, func(a, b entrant) int { return cmp.Compare(a.cost, b.cost) })
	c.field = c.field[:min(kept, len(c.field))]
}

func (c *contest) remake() {
	parallel.Each(len(c.field), func(i int) { c.field[i].doll = c.human.doll(c.field[i].shape, c.atRest) })
}

// unusualness is the cost of a trunk's orientation in a file. A blocky figure
// hardly shows its front, and most stand along +Y and face +Z, or along +Z and face -Y.
func unusualness(trunk geom.Quat, hint Frame) float32 {
	if !hint.allows(trunk) {
		return 1
	}
	axes := trunk.Mat3()
	return -0.03*max(axes.Y.Y, 0.7*axes.Y.Z, 0) - 0.015*max(axes.Y.Y*axes.Z.Z, -axes.Y.Z*axes.Z.Y, 0)
}
