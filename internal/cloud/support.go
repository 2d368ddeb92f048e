package cloud

import (
	"math/rand/v2"

	"maquette/internal/geom"
)

// support is a flat surface with the object on the side of its normal.
type support struct {
	point, normal geom.Vec3
	thickness     float32
	underfoot     bool // the object stands away from it, as it does not from a wall
}

func (s support) height(p geom.Vec3) float32 { return p.Sub(s.point).Dot(s.normal) }

func (s support) holds(p, normal geom.Vec3) bool {
	return geom.Abs(s.height(p)) < s.thickness && geom.Abs(normal.Dot(s.normal)) > 0.9
}

// findSupport returns the largest plane, by random sampling, if it is too large
// or too far to one end to be part of the object.
func (t Thinned) findSupport(rng *rand.Rand) (s support, found bool) {
	const tries, judges = 150, 2000
	c := Cloud{t.Points, newGraph(t.Points).planes(t.Points)}.Filter(func(int) bool { return true })
	c.Shuffle(rng)
	few := c.First(judges)
	var most int
	for i, p := range c.First(tries).Points {
		plane, count := support{point: p, normal: c.Normals[i], thickness: 0.4 * t.Cell}.refitted(few)
		if count > most {
			s, most = plane, count
		}
	}
	share := float32(most) / float32(len(few.Points))
	if share < 0.045 {
		return s, false
	}
	s, _ = s.refitted(c)

	// The object is on the side that reaches further.
	var reach float32
	for _, p := range few.Points {
		reach += s.height(p) * geom.Abs(s.height(p))
	}
	if reach < 0 {
		s.normal = s.normal.Scale(-1)
	}
	s.thickness *= 1.5
	above := few.Filter(func(i int) bool { return s.height(few.Points[i]) > s.thickness })
	below := len(few.Points) - most - len(above.Points)
	if len(above.Points) < judges/100 || below > len(above.Points) {
		return s, false
	}
	s.underfoot = s.height(geom.Centroid(above.Points)) > 0.9*Radius(above.Points)
	return s, s.underfoot && (share > 0.15 || below < len(above.Points)/4) || share > 0.3
}

// refitted returns the plane through the points that s holds, and how many of them that holds.
func (s support) refitted(c Cloud) (support, int) {
	held := make([]geom.Vec3, 0, len(c.Points))
	for range 3 {
		held = held[:0]
		for i, p := range c.Points {
			if s.holds(p, c.Normals[i]) {
				held = append(held, p)
			}
		}
		if len(held) < len(c.Points)/100+3 {
			break
		}
		s.point, s.normal = geom.Centroid(held), Axes(held).Z
	}
	return s, len(held)
}
