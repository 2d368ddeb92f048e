// Package ray finds where short rays cross a triangle mesh.
package ray

import (
	"cmp"
	"slices"

	"maquette/internal/geom"
)

const leafSize = 4

// Target is a mesh in a hierarchy of boxes. Rays may be cast at it concurrently.
type Target struct {
	triangles []triangle
	boxes     []geom.Box // a binary heap, in which each node halves its parent's triangles
}

type triangle struct {
	corner, u, v geom.Vec3
	index        int
}

// Hit is a place where a ray crosses the mesh.
type Hit struct {
	Distance float32
	Leaving  bool // the ray goes from the triangle's back to its front
	Triangle int
	Weights  [3]float32 // of the triangle's corners
}

// NewTarget indexes a copy of a mesh.
func NewTarget(positions []geom.Vec3, triangles [][3]int32) *Target {
	t := &Target{triangles: make([]triangle, len(triangles)), boxes: make([]geom.Box, 4*len(triangles)/leafSize+2)}
	for i, corners := range triangles {
		a := positions[corners[0]]
		t.triangles[i] = triangle{a, positions[corners[1]].Sub(a), positions[corners[2]].Sub(a), i}
	}
	if len(triangles) > 0 {
		t.split(1, t.triangles)
	}
	return t
}

func (t *Target) split(node int, triangles []triangle) {
	box := geom.Box{Min: triangles[0].corner, Max: triangles[0].corner}
	for _, f := range triangles {
		b, c := f.corner.Add(f.u), f.corner.Add(f.v)
		box = geom.Box{Min: box.Min.Min(f.corner).Min(b).Min(c), Max: box.Max.Max(f.corner).Max(b).Max(c)}
	}
	if t.boxes[node] = box; len(triangles) <= leafSize {
		return
	}
	size := box.Size().Array()
	axis := slices.Index(size[:], slices.Max(size[:]))
	slices.SortFunc(triangles, func(a, b triangle) int { return cmp.Compare(a.corner.Array()[axis], b.corner.Array()[axis]) })
	t.split(2*node, triangles[:len(triangles)/2])
	t.split(2*node+1, triangles[len(triangles)/2:])
}

// Cast returns the hits within reach of origin along a unit direction, the nearest first.
func (t *Target) Cast(origin, direction geom.Vec3, reach float32) []Hit {
	end := origin.AddScaled(direction, reach)
	c := cast{t.boxes, origin, direction, reach, geom.Box{Min: origin.Min(end), Max: origin.Max(end)}, nil}
	c.visit(1, t.triangles)
	slices.SortFunc(c.hits, func(a, b Hit) int { return cmp.Compare(a.Distance, b.Distance) })
	return c.hits
}

type cast struct {
	boxes             []geom.Box
	origin, direction geom.Vec3
	reach             float32
	box               geom.Box // a short ray is bounded well enough by its box
	hits              []Hit
}

func (c *cast) visit(node int, triangles []triangle) {
	a, b := &c.box, &c.boxes[node]
	switch {
	case a.Min.X > b.Max.X || a.Min.Y > b.Max.Y || a.Min.Z > b.Max.Z || b.Min.X > a.Max.X || b.Min.Y > a.Max.Y || b.Min.Z > a.Max.Z:
	case len(triangles) > leafSize:
		c.visit(2*node, triangles[:len(triangles)/2])
		c.visit(2*node+1, triangles[len(triangles)/2:])
	default:
		for i := range triangles {
			c.cross(&triangles[i])
		}
	}
}

// cross solves origin + distance·direction = corner + a·u + b·v by Cramer's rule.
func (c *cast) cross(f *triangle) {
	const overlap = 1e-4 // so that no ray slips between two triangles
	normal, from := f.u.Cross(f.v), c.origin.Sub(f.corner)
	facing, moment := normal.Dot(c.direction), c.direction.Cross(from)
	a, b, distance := moment.Dot(f.v)/facing, -moment.Dot(f.u)/facing, -normal.Dot(from)/facing
	if a >= -overlap && b >= -overlap && a+b <= 1+overlap && distance >= 0 && distance <= c.reach {
		c.hits = append(c.hits, Hit{distance, facing > 0, f.index, [3]float32{1 - a - b, a, b}})
	}
}
