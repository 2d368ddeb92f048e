package cloud

import (
	"maquette/internal/geom"
	"maquette/internal/parallel"
)

// Surface finds the nearest point on a mesh of small triangles, among those
// around the nearest few vertices. Searches may run concurrently.
type Surface struct {
	Cloud
	*Tree
	fans Fans
}

// Fans holds the triangles around each vertex.
type Fans [][][3]int32

// NewFans returns the fans of a mesh with so many vertices.
func NewFans(vertices int, triangles [][3]int32) Fans {
	fans := make(Fans, vertices)
	for _, t := range triangles {
		for _, v := range t {
			fans[v] = append(fans[v], t)
		}
	}
	return fans
}

// NewSurface indexes a mesh's vertices, which must not change while it is used.
func NewSurface(vertices Cloud, fans Fans) *Surface {
	return &Surface{vertices, NewTree(vertices), fans}
}

// Spot is a place on a mesh: a blend of a triangle's vertices.
type Spot struct {
	Vertices [3]int32
	Weights  [3]float32
}

// Blend returns the value at the spot, given one at each vertex.
func (s Spot) Blend(values []geom.Vec3) geom.Vec3 {
	return values[s.Vertices[0]].Scale(s.Weights[0]).AddScaled(values[s.Vertices[1]], s.Weights[1]).AddScaled(values[s.Vertices[2]], s.Weights[2])
}

// Closest returns the spot nearest to p.
func (s *Surface) Closest(p geom.Vec3) Spot {
	var vertices [4]int32
	s.Neighbours(p, vertices[:])
	return s.Around(p, vertices[:]...)
}

// Distances returns how far each of some points is from the surface, and the mean of that.
func (s *Surface) Distances(points []geom.Vec3) (distances []float32, mean float32) {
	distances = make([]float32, len(points))
	parallel.For(len(points), func(lo, hi int) {
		for i := lo; i < hi; i++ {
			distances[i] = s.Closest(points[i]).Blend(s.Points).Distance(points[i])
		}
	})
	var sum float64
	for _, distance := range distances {
		sum += float64(distance)
	}
	return distances, float32(sum / float64(len(points)))
}

// Around returns the spot nearest to p on the triangles around some vertices.
func (s *Surface) Around(p geom.Vec3, vertices ...int32) Spot {
	first := vertices[0]
	best, least := Spot{[3]int32{first, first, first}, [3]float32{1}}, squaredDistance(p, s.Points[first])
	for _, v := range vertices {
		for _, t := range s.fans[v] {
			spot := Spot{t, closestWeights(p, s.Points[t[0]], s.Points[t[1]], s.Points[t[2]])}
			if d := squaredDistance(p, spot.Blend(s.Points)); d < least {
				best, least = spot, d
			}
		}
	}
	return best
}

// closestWeights returns the barycentric coordinates of the point of a triangle nearest to p.
func closestWeights(p, a, b, c geom.Vec3) [3]float32 {
	ab, ac, ap := b.Sub(a), c.Sub(a), p.Sub(a)
	bb, bc, cc, pb, pc := ab.Dot(ab), ab.Dot(ac), ac.Dot(ac), ap.Dot(ab), ap.Dot(ac)
	area := bb*cc - bc*bc
	v, w := (cc*pb-bc*pc)/area, (bb*pc-bc*pb)/area
	if v >= 0 && w >= 0 && v+w <= 1 {
		return [3]float32{1 - v - w, v, w}
	}
	corners := [3]geom.Vec3{a, b, c}
	best, least := [3]float32{1}, ap.Dot(ap)
	for i, from := range corners {
		j := (i + 1) % 3
		edge := corners[j].Sub(from)
		t := geom.Clamp(p.Sub(from).Dot(edge)/edge.Dot(edge), 0, 1)
		if d := squaredDistance(p, from.AddScaled(edge, t)); d < least {
			best, least = [3]float32{}, d
			best[i], best[j] = 1-t, t
		}
	}
	return best
}
