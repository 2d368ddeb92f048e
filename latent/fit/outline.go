package fit

import (
	"errors"
	"math/rand/v2"
	"slices"

	"maquette/internal/cloud"
	"maquette/internal/geom"
)

// outline is what can be seen of a character, in about metres around the origin.
type outline struct {
	*target
	toWork Similarity

	// core is its symmetric part, or nil if that is small. The rest may be props, or
	// limbs in a pose. mirrors lists the file's axes across which the core is symmetric.
	core    *target
	mirrors []Axis
}

// newOutline leaves out a character's hidden layers and any floor.
func newOutline(source *Mesh) (*outline, error) {
	const samples, floorShare = 20000, 0.25
	rng := rand.New(rand.NewPCG(1, 1))
	points, toWork, err := sample(rng, source, denseSample)
	if err != nil {
		return nil, err
	}
	triangles := source.Triangles()
	if len(triangles) > 0 {
		points = visible(points.First(3*samples), cloud.Cloud{Points: source.Positions}.Moved(toWork).Points, triangles)
	}
	// Flat soles and square heads also look like floors, but are small.
	if alone, _ := cloud.Isolate(rng, points); float32(len(alone.Points)) < (1-floorShare)*float32(len(points.Points)) {
		points = alone
	}
	if len(points.Points) < 2*cloud.LeastPoints {
		return nil, errors.New("too few of the mesh's points lie together to be a body")
	}
	if len(triangles) == 0 {
		points = cloud.Thin(points, samples).Oriented()
		points.Shuffle(rng)
	}

	points = points.First(samples)
	core, mirrors := symmetricPart(points)
	zoom := geom.Scaling(0.52 / cloud.Radius(core.Points))
	zoom.Translation = geom.Centroid(core.Points).Scale(-zoom.Scale)
	o := &outline{target: newTarget(points.Moved(zoom), nil, false), toWork: zoom.Mul(toWork), mirrors: mirrors}
	if len(mirrors) > 0 {
		o.core = newTarget(core.Moved(zoom), nil, false)
	}
	return o, nil
}

// visible returns the points of a mesh that show from outside, with normals that face that way.
func visible(points cloud.Cloud, positions []geom.Vec3, triangles [][3]int32) cloud.Cloud {
	const views, pixel = 24, 0.005
	backs := make([][3]int32, len(triangles))
	for i, t := range triangles {
		backs[i] = [3]int32{t[0], t[2], t[1]}
	}
	front, back := make([]int, len(points.Points)), make([]int, len(points.Points))
	for _, towards := range cloud.Directions(views) {
		view := cloud.NewView(positions, towards, pixel)
		view.DrawTriangles(triangles)
		view.DrawTriangles(backs)
		for i, p := range points.Points {
			switch facing := points.Normals[i].Dot(towards); {
			case geom.Abs(facing) < 0.4 || !view.Sees(p, 2*pixel):
			case facing > 0:
				front[i]++
			default:
				back[i]++
			}
		}
	}
	for i, n := range points.Normals {
		if back[i] > front[i]+1 {
			points.Normals[i] = n.Scale(-1)
		}
	}
	return points.Filter(func(i int) bool { return front[i]+back[i] > 0 })
}

// symmetricPart returns the points that have a mirror image across one of the
// axes, and the axes that do about as well. If few have, it returns them all.
func symmetricPart(points cloud.Cloud) (part cloud.Cloud, mirrors []Axis) {
	const leastShare, nearlyBest, tolerance = 0.5, 0.9, 0.025
	tree, axes := cloud.NewTree(points), []Axis{PlusX, PlusY, PlusZ}
	parts := make([]cloud.Cloud, len(axes))
	for k, axis := range axes {
		across := axis.vector()
		level := mirrorLevel(points, across)
		parts[k] = points.Filter(func(i int) bool {
			p, n := points.Points[i], points.Normals[i]
			return tree.Match(p.AddScaled(across, 2*(level-p.Dot(across))), n.AddScaled(across, -2*n.Dot(across)), tolerance, tolerance) >= 0
		})
		if len(parts[k].Points) > len(part.Points) {
			part = parts[k]
		}
	}
	if float32(len(part.Points)) < leastShare*float32(len(points.Points)) {
		return points, nil
	}
	for k, axis := range axes {
		if float32(len(parts[k].Points)) > nearlyBest*float32(len(part.Points)) {
			mirrors = append(mirrors, axis)
		}
	}
	return part, mirrors
}

// mirrorLevel returns where along a direction a plane of symmetry would lie: the
// commonest midpoint of pairs of points that are in line and face opposite ways.
func mirrorLevel(points cloud.Cloud, across geom.Vec3) float32 {
	const voters, detour, window = 4000, 0.05, 0.006
	flat := cloud.Cloud{Normals: points.Normals}
	for _, p := range points.Points {
		flat.Points = append(flat.Points, p.AddScaled(across, -p.Dot(across)))
	}
	tree, levels := cloud.NewTree(flat), []float32{0}
	for i, n := range points.First(voters).Normals {
		if along := n.Dot(across); geom.Abs(along) > 0.5 {
			if k := tree.Match(flat.Points[i], n.AddScaled(across, -2*along), detour, detour/2); k >= 0 {
				levels = append(levels, points.Points[i].Add(points.Points[k]).Dot(across)/2)
			}
		}
	}
	slices.Sort(levels)
	level, most := levels[0], 0
	for first, lowest := range levels {
		if count, _ := slices.BinarySearch(levels[first:], lowest+window); count > most {
			level, most = levels[first+count/2], count
		}
	}
	return level
}
