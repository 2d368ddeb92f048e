package gltf

import (
	"math"

	"gonum.org/v1/gonum/num/quat"
	"gonum.org/v1/gonum/spatial/r3"
)

// An affine map, by its columns. It has double precision because exporters nest
// large scales and offsets that cancel.
type affine struct{ x, y, z, origin r3.Vec }

var identity = affine{x: r3.Vec{X: 1}, y: r3.Vec{Y: 1}, z: r3.Vec{Z: 1}}

func vec(values []float64) r3.Vec { return r3.Vec{X: values[0], Y: values[1], Z: values[2]} }
func array(v r3.Vec) [3]float64   { return [3]float64{v.X, v.Y, v.Z} }

// fromColumns takes a 4×4 matrix in column-major order.
func fromColumns(m []float64) affine { return affine{vec(m), vec(m[4:]), vec(m[8:]), vec(m[12:])} }

// local returns the map from a node's frame to its parent's.
func (n *inputNode) local() affine {
	if n.Matrix != nil {
		return fromColumns(n.Matrix[:])
	}
	a := identity
	if s := n.Scale; s != nil {
		a.x.X, a.y.Y, a.z.Z = s[0], s[1], s[2]
	}
	if q := n.Rotation; q != nil && *q != [4]float64{} {
		turn := quat.Number{Imag: q[0], Jmag: q[1], Kmag: q[2], Real: q[3]}
		rotation := r3.Rotation(quat.Scale(1/quat.Abs(turn), turn))
		a.x, a.y, a.z = rotation.Rotate(a.x), rotation.Rotate(a.y), rotation.Rotate(a.z)
	}
	if n.Translation != nil {
		a.origin = vec(n.Translation[:])
	}
	return a
}

func addScaled(a, b r3.Vec, s float64) r3.Vec { return r3.Add(a, r3.Scale(s, b)) }

func (a *affine) direction(v r3.Vec) r3.Vec {
	return addScaled(addScaled(r3.Scale(v.X, a.x), a.y, v.Y), a.z, v.Z)
}

func (a *affine) point(p r3.Vec) r3.Vec { return r3.Add(a.direction(p), a.origin) }

func (a *affine) det() float64 { return r3.Dot(a.x, r3.Cross(a.y, a.z)) }

// normal applies the inverse transpose, up to a positive factor.
func (a *affine) normal(n r3.Vec) r3.Vec {
	cofactors := affine{x: r3.Cross(a.y, a.z), y: r3.Cross(a.z, a.x), z: r3.Cross(a.x, a.y)}
	return r3.Scale(math.Copysign(1, a.det()), cofactors.direction(n))
}

// after returns the map that applies b, then a.
func (a *affine) after(b affine) affine {
	return affine{a.direction(b.x), a.direction(b.y), a.direction(b.z), a.point(b.origin)}
}

// plus returns a + s b.
func (a *affine) plus(b *affine, s float64) affine {
	return affine{addScaled(a.x, b.x, s), addScaled(a.y, b.y, s), addScaled(a.z, b.z, s), addScaled(a.origin, b.origin, s)}
}
