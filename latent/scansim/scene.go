package scansim

import (
	"math"
	"math/rand/v2"

	"maquette/internal/cloud"
	"maquette/internal/geom"
	"maquette/internal/skeleton"
	"maquette/internal/stats"
)

// scene is the triangles that a scanner looks at: the skin, then all else.
type scene struct {
	positions []geom.Vec3
	sources   []int32
	triangles [][3]int32

	joints skeleton.Positions
	bones  skeleton.Rotations
}

// lathe adds a surface of revolution about the y axis, given its profile from
// the top down as radii and heights, after a linear map and a shift.
func (s *scene) lathe(profile []geom.Vec2, shape geom.Mat3, centre geom.Vec3, source func(geom.Vec3) int32) {
	const sides = 16
	first := int32(len(s.positions))
	for ring, at := range profile {
		for side := range int32(sides) {
			sin, cos := geom.Sincos(2 * math.Pi * float32(side) / sides)
			p := shape.Apply(geom.V(at.X*sin, at.Y, at.X*cos)).Add(centre)
			s.positions, s.sources = append(s.positions, p), append(s.sources, source(p))
			if ring > 0 {
				a, b := first+int32(ring)*sides+side, first+int32(ring)*sides+(side+1)%sides
				s.triangles = append(s.triangles, [3]int32{a - sides, a, b}, [3]int32{a - sides, b, b - sides})
			}
		}
	}
}

var (
	ball = []geom.Vec2{{Y: 1}, {X: 0.5, Y: 0.87}, {X: 0.87, Y: 0.5}, {X: 1}, {X: 0.87, Y: -0.5}, {X: 0.5, Y: -0.87}, {Y: -1}}
	drum = []geom.Vec2{{}, {X: 1}, {X: 1, Y: -1}} // its top at zero
)

func stretch(x, y, z float32) geom.Mat3 {
	return geom.Mat3{X: geom.Vec3{X: x}, Y: geom.Vec3{Y: y}, Z: geom.Vec3{Z: z}}
}

func unowned(geom.Vec3) int32 { return nothing }

// furnish adds what the subject stands or sits on, and stray pieces.
func (s *scene) furnish(rng *rand.Rand, c Conditions) {
	hips := s.joints[skeleton.Hips]
	level := func(j skeleton.Joint) bool { return s.bones[j].Apply(j.Axis()).Y > -0.45 }
	if height := hips.Y - 0.12; c.Seat && height > 0.25 && level(skeleton.LeftUpperLeg) && level(skeleton.RightUpperLeg) {
		radius := between(rng, 0.15, 0.24)
		s.lathe(drum, stretch(radius, height*min(between(rng, 0.1, 1.6), 1), radius), geom.V(hips.X, height, hips.Z), unowned)
		if chance(rng, 0.3) {
			behind := s.bones[skeleton.Hips].Apply(geom.V(0, 0.22, -0.19))
			s.lathe(ball, s.bones[skeleton.Hips].Mat3().Mul(stretch(radius, 0.16, 0.02)), hips.Add(behind), unowned)
		}
	}
	var ground geom.Vec3
	if c.Plinth {
		radius := between(rng, 0.3, 0.55)
		ground.Y = -between(rng, 0.03, 0.2)
		s.lathe(drum, stretch(radius, -ground.Y, radius), geom.Vec3{}, unowned)
	}
	if c.Floor {
		s.lathe(drum[:2], stretch(between(rng, 0.5, 1.4), 1, between(rng, 0.5, 1.4)), ground, unowned)
	}
	for range c.Strays {
		size := stretch(between(rng, 0.01, 0.09), between(rng, 0.01, 0.09), between(rng, 0.01, 0.09))
		s.lathe(ball, size, hips.AddScaled(stats.NormalVector(rng).Unit(), between(rng, 0.5, 2)), unowned)
	}
}

// ring returns the directions to some cameras that stand around a subject.
func ring(rng *rand.Rand, cameras int) []geom.Vec3 {
	directions, start := make([]geom.Vec3, cameras), between(rng, 0, 2*math.Pi)
	for k := range directions {
		sin, cos := geom.Sincos(start + 2*math.Pi*float32(k)/float32(cameras))
		height := between(rng, -0.4, 0.1)
		if k%2 == 1 {
			height = between(rng, 0.33, 0.6)
		}
		directions[k] = geom.V(sin, height, cos).Unit()
	}
	return directions
}

// capture returns the noisy points that cameras can see from some directions. So
// the crown, the soles and the armpits have holes, and limbs that touch are fused.
func (s *scene) capture(rng *rand.Rand, directions []geom.Vec3, c Conditions) (points cloud.Cloud, sources []int32) {
	const grazing, pixel, slack = 0.3, 0.007, 0.015
	views := make([]*cloud.View, len(directions))
	for k := range views {
		views[k] = cloud.NewView(s.positions, directions[k], pixel)
		views[k].DrawTriangles(s.triangles)
	}
	holes := make([]geom.Vec3, c.Holes)
	for k := range holes {
		holes[k] = s.positions[rng.IntN(len(s.positions))].AddScaled(stats.NormalVector(rng), 0.02)
	}
	holeRadius, bottom := between(rng, 0.03, 0.08), float32(-1)
	if c.Cropped {
		bottom = s.joints[skeleton.Hips].Y * between(rng, 0.2, 0.6)
	}

	cloud.Scatter(rng, s.positions, s.triangles, c.Points, func(triangle int, p, normal geom.Vec3) {
		seen := false
		for k, view := range views {
			seen = seen || normal.Dot(directions[k]) > grazing && view.Sees(p, slack)
		}
		for _, hole := range holes {
			seen = seen && p.Distance(hole) > holeRadius
		}
		if seen && p.Y > bottom {
			noise := c.Noise
			if chance(rng, c.Specks) {
				noise = 0.04
			}
			points.Points = append(points.Points, p.AddScaled(stats.NormalVector(rng), noise))
			points.Normals = append(points.Normals, normal.AddScaled(stats.NormalVector(rng), 0.1).Unit())
			sources = append(sources, s.sources[s.triangles[triangle][0]])
		}
	})
	return points, sources
}
