package render

import "maquette/internal/geom"

// transform is a 4×4 matrix, by rows.
type transform [4][4]float32

// apply moves a point by a transform that has no perspective.
func (t *transform) apply(p geom.Vec3) geom.Vec3 {
	row := func(r *[4]float32) float32 { return r[0]*p.X + r[1]*p.Y + r[2]*p.Z + r[3] }
	return geom.V(row(&t[0]), row(&t[1]), row(&t[2]))
}

// planeThrough returns the row that maps p to gradient · (p - origin).
func planeThrough(origin, gradient geom.Vec3) [4]float32 {
	return [4]float32{gradient.X, gradient.Y, gradient.Z, -gradient.Dot(origin)}
}

// parallelView is an orthographic camera.
type parallelView struct {
	centre geom.Vec3
	axes   geom.Mat3 // right, up and towards the viewer
	size   geom.Vec3 // metres seen along each axis
}

// viewFrom returns the smallest view of box from a unit direction.
func viewFrom(direction geom.Vec3, box geom.Box) parallelView {
	axes := geom.Between(geom.V(0, 0, 1), direction).Mat3()
	points := corners(box)
	for i, p := range points {
		points[i] = axes.Transpose().Apply(p)
	}
	return parallelView{box.Centre(), axes, geom.Bounds(points[:]).Size()}
}

// clipFromWorld turns the picture over as a [Camera] does, so that faces wind alike in both.
func (v parallelView) clipFromWorld() transform {
	return transform{
		planeThrough(v.centre, v.axes.X.Scale(2/v.size.X)),
		planeThrough(v.centre, v.axes.Y.Scale(-2/v.size.Y)),
		planeThrough(v.centre, v.axes.Z.Scale(-2/v.size.Z)),
		{3: 1},
	}
}

func corners(box geom.Box) [8]geom.Vec3 {
	var points [8]geom.Vec3
	ends := [2]geom.Vec3{box.Min, box.Max}
	for i := range points {
		points[i] = geom.V(ends[i&1].X, ends[i>>1&1].Y, ends[i>>2].Z)
	}
	return points
}
