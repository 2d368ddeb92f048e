package render

import (
	"math"

	"github.com/go-gl/gl/v4.3-core/gl"

	"maquette/internal/geom"
)

const (
	opennessDirections = 48
	opennessTexel      = 0.002 // metres
	opennessReach      = 0.3   // metres beyond which nothing occludes
)

// bakeOpenness finds the share of its surroundings that each vertex of a body
// sees (its ambient occlusion), from shadow maps cast in all directions. Only
// what is near occludes: eyelids, lips, ears, fingers. Those go with a vertex
// whatever the shape and pose, so one bake serves every body.
func bakeOpenness(f *figures, shadow *shadowMap, positions, normals []geom.Vec3) []float32 {
	f.resize(1)
	write(f.positions, 0, positions)

	bounds := geom.Bounds(positions)
	seen, facing := make([]float32, len(positions)), make([]float32, len(positions))
	var depths []uint16
	for i := range opennessDirections {
		direction := spiralDirection(i, opennessDirections)
		view := viewFrom(direction, bounds)
		shadow.cast(f.drawSkin, view, opennessTexel)
		size := shadow.depths.size
		if len(depths) < size.X*size.Y {
			depths = make([]uint16, size.X*size.Y)
		}
		gl.ReadPixels(0, 0, int32(size.X), int32(size.Y), gl.DEPTH_COMPONENT, gl.UNSIGNED_SHORT, gl.Ptr(depths))

		toClip := view.clipFromWorld()
		for v, normal := range normals {
			cosine := normal.Dot(direction)
			if cosine <= 0 {
				continue
			}
			p := toClip.apply(positions[v].AddScaled(normal, opennessTexel)).Add(geom.V(1, 1, 1)).Scale(0.5)
			x, y := nearestTexel(p.X, size.X), nearestTexel(p.Y, size.Y)
			gap := (p.Z - float32(depths[y*size.X+x])/math.MaxUint16) * view.size.Z
			facing[v] += cosine
			if gap <= 0 {
				seen[v] += cosine
			} else {
				seen[v] += cosine * geom.Clamp(2*gap/opennessReach-1, 0, 1)
			}
		}
	}
	for v := range seen {
		seen[v] /= facing[v]
	}
	write(f.openness, 0, seen)
	f.resize(0)
	return seen
}

func nearestTexel(coordinate float32, texels int) int {
	return min(max(int(coordinate*float32(texels)), 0), texels-1)
}

// spiralDirection returns one of count directions, spread evenly in mirrored
// pairs so that left and right are shaded alike.
func spiralDirection(i, count int) geom.Vec3 {
	const goldenAngle = 2.3999632
	pair := float32(i / 2)
	x := (pair + 0.5) / float32(count/2)
	sin, cos := geom.Sincos(goldenAngle * pair)
	radius := geom.Sqrt(1 - x*x)
	return geom.V(x*float32(1-i%2*2), radius*sin, radius*cos)
}
