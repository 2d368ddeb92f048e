package cloud

import "maquette/internal/geom"

// Pick returns the index of the point that a ray with a unit direction meets,
// and how far along the ray that is: the one nearest to the ray, on the first
// surface to come within radius of it. The index is -1 if none does.
func Pick(points []geom.Vec3, origin, direction geom.Vec3, radius float32) (index int, depth float32) {
	measure := func(p geom.Vec3) (along, aside float32) {
		offset := p.Sub(origin)
		return offset.Dot(direction), offset.Cross(direction).Length()
	}
	index = -1
	for i, p := range points {
		if along, aside := measure(p); along > 0 && aside < radius && (index < 0 || along < depth) {
			index, depth = i, along
		}
	}
	least := radius
	for i, p := range points {
		if along, aside := measure(p); along > 0 && aside < least && along < depth+2*radius {
			index, least = i, aside
		}
	}
	return index, depth
}
