package geom

// Box is an axis-aligned box.
type Box struct{ Min, Max Vec3 }

// Bounds returns the smallest box around points, or the zero box for none.
func Bounds(points []Vec3) Box {
	if len(points) == 0 {
		return Box{}
	}
	box := Box{points[0], points[0]}
	for _, p := range points {
		box = Box{box.Min.Min(p), box.Max.Max(p)}
	}
	return box
}

// Size returns the lengths of the box's sides.
func (b Box) Size() Vec3 { return b.Max.Sub(b.Min) }

// Centre returns the middle of the box.
func (b Box) Centre() Vec3 { return b.Min.Lerp(b.Max, 0.5) }

// Centroid returns the mean of points.
func Centroid(points []Vec3) Vec3 {
	var x, y, z float64
	for _, p := range points {
		x, y, z = x+float64(p.X), y+float64(p.Y), z+float64(p.Z)
	}
	n := float64(len(points))
	return Vec3{float32(x / n), float32(y / n), float32(z / n)}
}

// AlignedDistance returns the mean distance between partners in a and b once
// a has been moved rigidly onto b.
func AlignedDistance(a, b []Vec3) float32 {
	motion := Align(a, b)
	var sum float64
	for i := range a {
		sum += float64(motion.Apply(a[i]).Distance(b[i]))
	}
	return float32(sum / float64(len(a)))
}
