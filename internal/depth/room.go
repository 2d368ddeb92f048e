package depth

import (
	"math/rand/v2"
	"slices"

	"maquette/internal/geom"
)

// Plane is the points with Normal·x = Level. The normal faces the camera.
type Plane struct {
	Normal geom.Vec3
	Level  float32
}

// holds reports whether a sample lies on the plane, and faces its way with at least some cosine.
func (p Plane) holds(point, normal geom.Vec3, cosine float32) bool {
	const unevenness = 0.006
	return normal.Dot(p.Normal) > cosine && geom.Abs(point.Dot(p.Normal)-p.Level) < unevenness-tolerance(point.Z)*p.Level/point.Z
}

// removeRoom blanks the floor, the walls and whatever else is flat and larger than a person, and returns their planes.
func (s surface) removeRoom() (room []Plane) {
	const judges, tries, mostPlanes = 3000, 40, 10
	const leastArea = 0.8 // square metres
	rng := rand.New(rand.NewPCG(1, 1))
	var few []int
	for range judges {
		if i := rng.IntN(len(s.Points)); s.Points[i].Z > 0 {
			few = append(few, i)
		}
	}
	for len(room) < mostPlanes && len(few) > 0 {
		var best Plane
		var most float32
		for _, i := range few[:min(tries, len(few))] {
			if plane, area := s.grow(Plane{s.Normals[i], s.Normals[i].Dot(s.Points[i])}, few); area > most {
				best, most = plane, area
			}
		}
		if most*float32(len(s.Points))/judges < leastArea {
			break
		}
		room = append(room, best)
		for i, p := range s.Points {
			// Asking for some agreement of the normals spares the sides of the feet.
			if p.Z > 0 && best.holds(p, s.Normals[i], 0.3) {
				s.Points[i] = geom.Vec3{}
			}
		}
		few = slices.DeleteFunc(few, func(i int) bool { return s.Points[i].Z == 0 })
	}
	return room
}

// grow fits a plane again and again to those of some pixels that it holds, and returns their area.
func (s surface) grow(plane Plane, pixels []int) (_ Plane, area float32) {
	const rounds, leastPixels, grazing = 4, 6, 0.2
	for range rounds {
		var fit planeFit
		area = 0
		for _, i := range pixels {
			if p := s.Points[i]; plane.holds(p, s.Normals[i], 0.8) {
				fit.add(p.X/p.Z, p.Y/p.Z, 1/p.Z)
				area += s.footprint(i) / max(-plane.Level/p.Z, grazing)
			}
		}
		w := fit.solve()
		if fit.count() < leastPixels || !w.Finite() {
			return plane, 0
		}
		plane = Plane{w.Unit().Scale(-1), -1 / w.Length()}
	}
	return plane, area
}
