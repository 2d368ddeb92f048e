// Package acap converts between meshes and as-consistent-as-possible features:
// for each vertex, how its neighbourhood is turned and stretched compared with
// a reference mesh. Equation numbers are those of Jiang et al., "Disentangled
// Human Body Embedding Based on Deep Hierarchical Neural Network", section 3.
package acap

import (
	"unsafe"

	"maquette/internal/geom"
)

// FeatureSize is the number of floats in a [Feature].
const FeatureSize = 9

// Feature is a local deformation T = R S as nine numbers. Zero is no deformation.
type Feature struct {
	Rotation geom.Vec3 // the rotation vector of R; longer than π where the surface has turned that far
	Stretch  Stretch
}

// Stretch is a symmetric matrix S less the identity.
type Stretch struct {
	Scale geom.Vec3 // xx, yy, zz
	Shear geom.Vec3 // yz, xz, xy
}

// AddScaled returns s + k t.
func (s Stretch) AddScaled(t Stretch, k float32) Stretch {
	return Stretch{s.Scale.AddScaled(t.Scale, k), s.Shear.AddScaled(t.Shear, k)}
}

// Dot returns the inner product of s and t as vectors of six numbers.
func (s Stretch) Dot(t Stretch) float32 { return s.Scale.Dot(t.Scale) + s.Shear.Dot(t.Shear) }

// Compose sets t to R S.
func Compose(t *geom.Mat3, rotation geom.Quat, s Stretch) {
	r := rotation.Mat3()
	t.X = r.X.Scale(1+s.Scale.X).AddScaled(r.Y, s.Shear.Z).AddScaled(r.Z, s.Shear.Y)
	t.Y = r.X.Scale(s.Shear.Z).AddScaled(r.Y, 1+s.Scale.Y).AddScaled(r.Z, s.Shear.X)
	t.Z = r.X.Scale(s.Shear.Y).AddScaled(r.Y, s.Shear.X).AddScaled(r.Z, 1+s.Scale.Z)
}

// ComposeGradient takes dt, the gradient of a loss at t = R S, and returns the
// loss's gradient for a further turn of R, and for the stretch.
func ComposeGradient(t, dt *geom.Mat3, rotation geom.Quat) (torque geom.Vec3, ds Stretch) {
	torque = t.X.Cross(dt.X).Add(t.Y.Cross(dt.Y)).Add(t.Z.Cross(dt.Z))
	r := rotation.Mat3()
	return torque, symmetricSum(&r, dt)
}

// symmetricSum returns the diagonal of rᵀ t, and the sums of its opposite entries.
func symmetricSum(r, t *geom.Mat3) Stretch {
	return Stretch{
		Scale: geom.V(r.X.Dot(t.X), r.Y.Dot(t.Y), r.Z.Dot(t.Z)),
		Shear: geom.V(r.Y.Dot(t.Z)+r.Z.Dot(t.Y), r.X.Dot(t.Z)+r.Z.Dot(t.X), r.X.Dot(t.Y)+r.Y.Dot(t.X)),
	}
}

// decompose returns the polar decomposition of t. R is never a reflection.
func decompose(t *geom.Mat3) (geom.Quat, Stretch) {
	rotation := polarRotation(t)
	r := rotation.Mat3()
	s := symmetricSum(&r, t)
	return rotation, Stretch{s.Scale.Sub(geom.V(1, 1, 1)), s.Shear.Scale(0.5)}
}

// polarRotation averages a matrix with its inverse transpose until the two
// agree (Higham's scaled Newton iteration).
func polarRotation(t *geom.Mat3) geom.Quat {
	x, y, z := t.X, t.Y, t.Z
	for range 12 {
		cx, cy, cz := y.Cross(z), z.Cross(x), x.Cross(y)
		det := x.Dot(cx)
		if !(det > 1e-5) {
			break
		}
		norm, inverseNorm := x.Dot(x)+y.Dot(y)+z.Dot(z), (cx.Dot(cx)+cy.Dot(cy)+cz.Dot(cz))/(det*det)
		balance := geom.Sqrt(geom.Sqrt(inverseNorm / norm))
		a, b := balance/2, 1/(2*balance*det)
		x, y, z = x.Scale(a).AddScaled(cx, b), y.Scale(a).AddScaled(cy, b), z.Scale(a).AddScaled(cz, b)

		// The product is 9 for a scaled rotation, and the step just made squared the error.
		if norm*inverseNorm < 9.0001 {
			return geom.Mat3{X: x, Y: y, Z: z}.Quat()
		}
	}
	return geom.NearestRotation(*t)
}

// Floats views features as a flat vector without copying them.
func Floats(features []Feature) []float32 {
	return unsafe.Slice((*float32)(unsafe.Pointer(unsafe.SliceData(features))), FeatureSize*len(features))
}

// View is the inverse of [Floats].
func View(floats []float32) []Feature {
	return unsafe.Slice((*Feature)(unsafe.Pointer(unsafe.SliceData(floats))), len(floats)/FeatureSize)
}
