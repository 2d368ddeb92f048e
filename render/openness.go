package render

import (
	"math"

	"github.com/go-gl/gl/v4.3-core/gl"

	"maquette/internal/cloud"
	"maquette/internal/geom"
	"maquette/internal/parallel"
)

const (
	opennessDirections = 24    // on the left; the right's are their mirror images
	opennessTexel      = 0.002 // metres
	opennessReach      = 0.3   // metres beyond which nothing occludes
)

// bakeOpenness finds the share of its surroundings that each vertex of a body
// sees (its ambient occlusion), from shadow maps cast from one side of it. Only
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
	openness, tree := make([]float32, len(positions)), cloud.NewTree(cloud.Cloud{Points: positions, Normals: normals})
	mirror := func(v geom.Vec3) geom.Vec3 { return geom.V(-v.X, v.Y, v.Z) }
	parallel.For(len(openness), func(lo, hi int) {
		const detour, reach = 0.003, 1 // metres
		for v := lo; v < hi; v++ {
			twin := tree.Match(mirror(positions[v]), mirror(normals[v]), detour, reach)
			if twin < 0 {
				twin = v
			}
			openness[v] = (seen[v] + seen[twin]) / max(facing[v]+facing[twin], 1e-6)
		}
	})
	write(f.openness, 0, openness)
	f.resize(0)
	return openness
}

func nearestTexel(coordinate float32, texels int) int {
	return min(max(int(coordinate*float32(texels)), 0), texels-1)
}

// spiralDirection returns one of count directions, spread evenly over the body's left.
func spiralDirection(i, count int) geom.Vec3 {
	const goldenAngle = 2.3999632
	x := (float32(i) + 0.5) / float32(count)
	sin, cos := geom.Sincos(goldenAngle * float32(i))
	radius := geom.Sqrt(1 - x*x)
	return geom.V(x, radius*sin, radius*cos)
}
