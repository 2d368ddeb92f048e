package fit

import (
	"fmt"
	"math"
	"math/bits"

	"maquette/internal/cloud"
	"maquette/internal/geom"
	"maquette/internal/skeleton"
	"maquette/latent"
)

// judgeDoll refuses a doll that has limbs where the outline has none. With its
// parts free to scale, it can lie along the surface of almost anything.
func (o *outline) judgeDoll(best entrant, body *latent.Body) (warnings []string, err error) {
	const near, mostMissed, muchMissed, leastHead, vague = 0.06, 0.65, 0.3, 0.5, 0.62
	skin, points := cloud.NewTree(cloud.Cloud{Points: body.Positions, Normals: body.Normals}), o.First(targetPoints)
	far := points.Filter(func(i int) bool { return skin.Match(points.Points[i], points.Normals[i], near, near) < 0 })
	missed := float32(len(far.Points)) / float32(len(points.Points))

	var arms, legs int
	for _, side := range skeleton.Sides {
		if o.encircles(body, skeleton.LeftLowerArm.On(side)) {
			arms++
		}
		if o.encircles(body, skeleton.LeftLowerLeg.On(side)) {
			legs++
		}
	}
	if best.mirrored && arms == 1 { // a shield hides the other
		arms++
	}
	support := o.support(best)
	switch {
	case missed > mostMissed:
		return nil, fmt.Errorf("%w: %.0f%% of its surface is far from the best fit", ErrNotHuman, 100*missed)
	case support[0] < leastHead:
		return nil, fmt.Errorf("%w: no head was found", ErrNotHuman)
	case max(support[0], support[1], support[2]) < vague:
		return nil, fmt.Errorf("%w: nothing on it is much like a head or an arm", ErrNotHuman)
	case arms == 0 || arms == 1 && legs < 2:
		return nil, fmt.Errorf("%w, or its limbs are not clear of its body: %d of two arms and %d of two legs were found", ErrNotHuman, arms, legs)
	case arms < 2:
		warnings = append(warnings, "One arm was not found, so check the result.")
	case legs < 2:
		warnings = append(warnings, "A leg was not found, as under a long skirt, so its pose is a guess.")
	}
	if missed > muchMissed {
		warnings = append(warnings, fmt.Sprintf("%.0f%% of the surface is far from the fitted body, and is taken for props or loose clothes.", 100*missed))
	}
	return warnings, nil
}

// encircles reports whether the outline is a tube around the far part of a forearm or a shin, facing away on nearly all sides.
func (o *outline) encircles(body *latent.Body, bone skeleton.Joint) bool {
	const sides, leastSides, thickest = 8, 7, 0.12
	from, to := body.Joints[bone], body.Joints[bone+1]
	length, toBone := from.Distance(to), geom.Between(to.Sub(from), geom.Vec3{Z: 1})
	var seen uint
	for i, p := range o.Points {
		p, n := toBone.Apply(p.Sub(from)), toBone.Apply(o.Normals[i])
		radial := geom.V(p.X, p.Y, 0)
		if p.Z > 0.4*length && p.Z < length && radial.Length() < thickest && radial.Unit().Dot(n) > 0.75 {
			seen |= 1 << (int((geom.Atan2(p.Y, p.X)/(2*math.Pi)+1)*sides) % sides)
		}
	}
	return bits.OnesCount(seen) >= leastSides
}

// support holds, for the head and the far part of each limb, the share of its skin that lies on an outline.
type support [len(skeleton.Limbs)]float32

// arms and legs return the share of the worse of the pair.
func (s *support) arms() float32 { return min(s[1], s[2]) }
func (s *support) legs() float32 { return min(s[3], s[4]) }

func (o *outline) support(e entrant) (shares support) {
	const width, detour = 0.035, 0.03
	s, surface := stance{puppet: e.doll}, cloud.NewTree(o.Cloud)
	s.pose(e.posture, 0)
	for k, limb := range skeleton.Limbs {
		var count float32
		for _, v := range e.doll.spread {
			if j := e.doll.bone(v); limb.Holds(j) && (j == limb.Last || !j.Central() && j > limb.First) {
				p, n := s.vertex(v)
				if count++; surface.Match(p, n, detour, width) >= 0 {
					shares[k]++
				}
			}
		}
		shares[k] /= max(count, 1)
	}
	return shares
}
