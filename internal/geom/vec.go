package geom

import "unsafe"

// Vec2 is a point in a plane, such as a texture coordinate.
type Vec2 struct{ X, Y float32 }

// Vec3 is a point or a direction in space.
type Vec3 struct{ X, Y, Z float32 }

// V returns the vector (x, y, z).
func V(x, y, z float32) Vec3 { return Vec3{x, y, z} }

// Add returns a + b.
func (a Vec3) Add(b Vec3) Vec3 { return Vec3{a.X + b.X, a.Y + b.Y, a.Z + b.Z} }

// Sub returns a - b.
func (a Vec3) Sub(b Vec3) Vec3 { return Vec3{a.X - b.X, a.Y - b.Y, a.Z - b.Z} }

// Scale returns s a.
func (a Vec3) Scale(s float32) Vec3 { return Vec3{a.X * s, a.Y * s, a.Z * s} }

// AddScaled returns a + s b.
func (a Vec3) AddScaled(b Vec3, s float32) Vec3 { return Vec3{a.X + b.X*s, a.Y + b.Y*s, a.Z + b.Z*s} }

// Dot returns the inner product of a and b.
func (a Vec3) Dot(b Vec3) float32 { return a.X*b.X + a.Y*b.Y + a.Z*b.Z }

// Cross returns a × b.
func (a Vec3) Cross(b Vec3) Vec3 {
	return Vec3{a.Y*b.Z - a.Z*b.Y, a.Z*b.X - a.X*b.Z, a.X*b.Y - a.Y*b.X}
}

// Length returns the Euclidean norm of a.
func (a Vec3) Length() float32 { return Sqrt(a.Dot(a)) }

// Distance returns the length of a - b.
func (a Vec3) Distance(b Vec3) float32 { return a.Sub(b).Length() }

// Unit returns a scaled to length 1. The zero vector stays zero.
func (a Vec3) Unit() Vec3 {
	length := a.Length()
	if length == 0 {
		return a
	}
	return a.Scale(1 / length)
}

// Lerp returns a at t = 0 and b at t = 1.
func (a Vec3) Lerp(b Vec3, t float32) Vec3 { return a.AddScaled(b.Sub(a), t) }

// Min returns the smaller of each component.
func (a Vec3) Min(b Vec3) Vec3 { return Vec3{min(a.X, b.X), min(a.Y, b.Y), min(a.Z, b.Z)} }

// Max returns the larger of each component.
func (a Vec3) Max(b Vec3) Vec3 { return Vec3{max(a.X, b.X), max(a.Y, b.Y), max(a.Z, b.Z)} }

// Array returns the components in the order x, y, z.
func (a Vec3) Array() [3]float32 { return [3]float32{a.X, a.Y, a.Z} }

// Finite reports whether no component is NaN or infinite.
func (a Vec3) Finite() bool { return Finite(a.X) && Finite(a.Y) && Finite(a.Z) }

// Floats views vectors as x, y, z, x, y, z, ... without copying them.
func Floats(vectors []Vec3) []float32 {
	return unsafe.Slice((*float32)(unsafe.Pointer(unsafe.SliceData(vectors))), 3*len(vectors))
}

// Vectors is the inverse of [Floats].
func Vectors(floats []float32) []Vec3 {
	return unsafe.Slice((*Vec3)(unsafe.Pointer(unsafe.SliceData(floats))), len(floats)/3)
}
