package fit

import (
	"cmp"
	"context"
	"slices"

	"maquette/internal/geom"
	"maquette/internal/parallel"
	"maquette/internal/skeleton"
	"maquette/latent"
)

// entrant is a doll in the search for a character.
type entrant struct {
	doll *puppet
	posture
	cost float32
}

// findDoll returns the doll that best explains an outline. It starts from the
// rest poses that characters are modelled in, with proportions from a human's
// to a cartoon's, and from the human fit if there is one.
func (f *Fitter) findDoll(ctx context.Context, o *outline, hint Frame, human *posture) (entrant, error) {
	symmetric := len(o.mirrors) > 0
	var field []entrant
	for _, share := range []float32{0, 0.5, 1} {
		shape := cartoonShape(share)
		doll := f.puppet.doll(shape, symmetric)
		for _, at := range o.restPostures(doll, shape, hint) {
			field = append(field, entrant{doll: doll, posture: at})
		}
		if human != nil && share < 1 {
			at := *human
			at.shape = shape
			field = append(field, entrant{doll: doll, posture: at})
		}
	}

	round := func(most int, remake bool, improve func(s *springs, at posture) posture) {
		parallel.Each(len(field), func(i int) {
			if e := &field[i]; ctx.Err() == nil {
				if remake {
					e.doll = f.puppet.doll(e.shape, symmetric)
				}
				s := e.doll.newSprings()
				e.posture = improve(s, e.posture)
				e.cost = o.whole(e.doll, medium, nil).cost(&s.stance, e.posture) + unusualness(e.motion.Rotation, hint)
			}
		})
		slices.SortStableFunc(field, func(a, b entrant) int { return cmp.Compare(a.cost, b.cost) })
		field = field[:min(most, len(field))]
	}
	scaling, everything := wholeBody(len(proportions), true), wholeBody(anglesAt, true)
	round(16, false, func(s *springs, at posture) posture {
		return o.whole(s.puppet, coarse, freedomSet{}.with(travelAt, freedomCount)).run(s, at, 4, 0.12, 0.06)
	})
	round(4, false, func(s *springs, at posture) posture {
		return o.whole(s.puppet, coarse, scaling).run(s, at, 14, 0.09, 0.035)
	})
	round(2, true, func(s *springs, at posture) posture {
		if !symmetric {
			at = o.retryLimbs(ctx, s, at, nil)
		}
		return o.whole(s.puppet, medium, scaling).run(s, at, 12, 0.05, 0.03)
	})
	round(1, true, func(s *springs, at posture) posture {
		return o.whole(s.puppet, medium, everything).run(s, at, 10, 0.035, 0.025)
	})
	round(1, true, func(s *springs, at posture) posture {
		for _, side := range skeleton.Sides {
			at = o.retryHand(s, at, side)
		}
		return o.whole(s.puppet, fine, everything).run(s, at, 6, 0.025, 0.018)
	})
	return field[0], ctx.Err()
}

// restPostures returns a doll standing as tall as the outline, along each of the
// file's axes that the hint and the symmetry allow, with its arms level, sloping and hanging.
func (o *outline) restPostures(doll *puppet, shape latent.Shape, hint Frame) (postures []posture) {
	s := stance{puppet: doll}
	s.pose(posture{shape: shape, angles: doll.upright, motion: geom.Scaling(1)}, 0)
	body := s.vertices(doll.spread[:medium]).Points
	box, middle := geom.Bounds(body), geom.Centroid(body)
	for _, turn := range quarterTurns() {
		axes := turn.Mat3()
		sideways := func(mirror Axis) bool { return geom.Abs(mirror.vector().Dot(axes.X)) > 0.5 }
		if axes.Y.Dot(hint.Up.vector()) < 0.5 && hint.Up != 0 || !hint.allows(turn) || len(o.mirrors) > 0 && !slices.ContainsFunc(o.mirrors, sideways) {
			continue
		}
		var sole, crown float32
		for _, p := range o.Points {
			sole, crown = min(sole, p.Dot(axes.Y)), max(crown, p.Dot(axes.Y))
		}
		at := posture{shape: shape, angles: doll.upright}
		at.motion = Similarity{Scale: (crown - sole) / box.Size().Y, Rigid: geom.Rigid{Rotation: turn}}
		at.motion.Translation = turn.Apply(geom.V(0, sole-at.motion.Scale*box.Min.Y, -at.motion.Scale*middle.Z))
		for _, drop := range []float32{0, 40, 70} {
			for _, side := range skeleton.Sides {
				at.angles[skeleton.LeftUpperArm.On(side)] = geom.Vec3{Z: (2*float32(side) - 1) * drop * geom.Degree}
				at.angles[skeleton.LeftLowerArm.On(side)] = geom.Vec3{}
			}
			postures = append(postures, at)
		}
	}
	return postures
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
