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

	// mirrors lists the file's axes across which the character is symmetric.
	mirrors []Axis
}

// newOutline leaves out a character's hidden layers, any floor, and, if it is
// symmetric but for them, its props.
func newOutline(source *Mesh) (*outline, error) {
	const samples, floorShare = 20000, 0.25
	rng := rand.New(rand.NewPCG(1, 1))
	points, toWork, err := sample(rng, source)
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

	o := &outline{}
	points, o.mirrors = symmetricPart(points.First(samples))
	zoom := geom.Scaling(0.52 / cloud.Radius(points.Points))
	zoom.Translation = geom.Centroid(points.Points).Scale(-zoom.Scale)
	o.target, o.toWork = newTarget(points.Moved(zoom), nil, false), zoom.Mul(toWork)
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
	const leastShare, nearlyBest, tolerance = 0.65, 0.9, 0.025
	tree, axes := cloud.NewTree(points), []Axis{PlusX, PlusY, PlusZ}
	parts := make([]cloud.Cloud, len(axes))
	for k, axis := range axes {
		across := axis.vector()
		level := geom.Centroid(points.Points).Dot(across)
		image := func(i int, reach float32) int {
			p, n := points.Points[i], points.Normals[i]
			return tree.Match(p.AddScaled(across, 2*(level-p.Dot(across))), n.AddScaled(across, -2*n.Dot(across)), tolerance, reach)
		}
		for _, reach := range []float32{0.3, 0.2, 0.2, 0.1, 0.1, 0.1, 0.05, 0.05, 0.05} {
			levels := []float32{level}
			for i, n := range points.First(1500).Normals {
				if geom.Abs(n.Dot(across)) < 0.7 {
					continue
				}
				if other := image(i, reach); other >= 0 {
					levels = append(levels, points.Points[i].Add(points.Points[other]).Dot(across)/2)
				}
			}
			slices.Sort(levels)
			level = levels[len(levels)/2]
		}
		parts[k] = points.Filter(func(i int) bool { return image(i, tolerance) >= 0 })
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
