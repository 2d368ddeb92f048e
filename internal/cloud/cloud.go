// Package cloud is geometry on unordered points: sampling, nearest neighbours,
// normals, visibility, and telling an object from what it stands on. Nothing
// here assumes a unit or an orientation.
package cloud

import (
	"math"
	"math/rand/v2"

	"maquette/internal/geom"
)

// Cloud is points on a surface.
type Cloud struct {
	Points  []geom.Vec3
	Normals []geom.Vec3 // one for each point, or none
}

// Filter returns the points for whose index keep is true.
func (c Cloud) Filter(keep func(i int) bool) (kept Cloud) {
	for i, p := range c.Points {
		if keep(i) {
			kept.Points = append(kept.Points, p)
			if c.Normals != nil {
				kept.Normals = append(kept.Normals, c.Normals[i])
			}
		}
	}
	return kept
}

// First returns a view of at most count points of a cloud that has normals.
func (c Cloud) First(count int) Cloud {
	count = min(count, len(c.Points))
	return Cloud{c.Points[:count], c.Normals[:count]}
}

// Moved returns a copy of the cloud after a motion.
func (c Cloud) Moved(motion geom.Similarity) Cloud {
	moved := Cloud{Points: make([]geom.Vec3, len(c.Points))}
	for i, p := range c.Points {
		moved.Points[i] = motion.Apply(p)
	}
	for _, n := range c.Normals {
		moved.Normals = append(moved.Normals, motion.Rotation.Apply(n))
	}
	return moved
}

// Shuffle reorders the points, so that the first few of them stand for all.
func (c Cloud) Shuffle(rng *rand.Rand) {
	rng.Shuffle(len(c.Points), func(i, j int) {
		c.Points[i], c.Points[j] = c.Points[j], c.Points[i]
		if c.Normals != nil {
			c.Normals[i], c.Normals[j] = c.Normals[j], c.Normals[i]
		}
	})
}

// Radius returns the root mean square distance of points from their centroid.
func Radius(points []geom.Vec3) float32 {
	_, covariance := Spread(points)
	return geom.Sqrt(covariance.X.X + covariance.Y.Y + covariance.Z.Z)
}

// Spread returns the centroid and the covariance of points.
func Spread(points []geom.Vec3) (centre geom.Vec3, covariance geom.Mat3) {
	centre = geom.Centroid(points)
	for _, p := range points {
		covariance = covariance.Add(geom.Outer(p.Sub(centre), p.Sub(centre)))
	}
	return centre, covariance.Scale(1 / float32(len(points)))
}

// Axes returns the principal axes of points as a rotation's columns, the longest first.
func Axes(points []geom.Vec3) geom.Mat3 {
	_, covariance := Spread(points)
	longest, shortest := dominant(covariance), dominant(adjugate(covariance))
	middle := shortest.Cross(longest).Unit()
	if middle == (geom.Vec3{}) {
		return geom.Between(geom.Vec3{X: 1}, longest).Mat3()
	}
	return geom.Mat3{X: longest, Y: middle, Z: longest.Cross(middle)}
}

// adjugate returns a symmetric matrix with the eigenvectors of m in the opposite order.
func adjugate(m geom.Mat3) geom.Mat3 {
	return geom.Mat3{X: m.Y.Cross(m.Z), Y: m.Z.Cross(m.X), Z: m.X.Cross(m.Y)}
}

// dominant returns the leading eigenvector of a positive semidefinite matrix, by repeated squaring.
func dominant(m geom.Mat3) geom.Vec3 {
	for range 6 {
		trace := m.X.X + m.Y.Y + m.Z.Z
		if !(trace > 1e-36) {
			return geom.Vec3{Y: 1}
		}
		m = m.Scale(1 / trace)
		m = m.Mul(m)
	}
	switch max(m.X.X, m.Y.Y, m.Z.Z) {
	case m.X.X:
		return m.X.Unit()
	case m.Y.Y:
		return m.Y.Unit()
	}
	return m.Z.Unit()
}

// Directions returns count unit vectors spread evenly over the sphere.
func Directions(count int) []geom.Vec3 {
	const goldenAngle = math.Pi * (3 - 2.2360679775)
	directions := make([]geom.Vec3, count)
	for i := range directions {
		y := 1 - (2*float32(i)+1)/float32(count)
		sin, cos := geom.Sincos(goldenAngle * float32(i))
		directions[i] = geom.V(cos, 0, sin).Scale(geom.Sqrt(1 - y*y)).Add(geom.Vec3{Y: y})
	}
	return directions
}

func squaredDistance(a, b geom.Vec3) float32 {
	d := a.Sub(b)
	return d.Dot(d)
}
