package geom

import "math"

// Degree is one degree in radians.
const Degree = math.Pi / 180

// Sqrt returns the square root of x.
func Sqrt(x float32) float32 { return float32(math.Sqrt(float64(x))) }

// Abs returns the magnitude of x.
func Abs(x float32) float32 { return math.Float32frombits(math.Float32bits(x) &^ (1 << 31)) }

// Clamp returns the value in [lo, hi] nearest to x.
func Clamp(x, lo, hi float32) float32 { return min(max(x, lo), hi) }

// Smoothstep rises from 0 at t = 0 to 1 at t = 1, level at both ends and beyond them.
func Smoothstep(t float32) float32 {
	t = Clamp(t, 0, 1)
	return t * t * (3 - 2*t)
}

// Lerp returns a at t = 0 and b at t = 1, and extrapolates outside.
func Lerp(a, b, t float32) float32 { return a + (b-a)*t }

// Sincos returns the sine and cosine of x.
func Sincos(x float32) (sin, cos float32) {
	s, c := math.Sincos(float64(x))
	return float32(s), float32(c)
}

// Atan2 returns the angle of the point (x, y).
func Atan2(y, x float32) float32 { return float32(math.Atan2(float64(y), float64(x))) }

// Finite reports whether x is neither NaN nor infinite.
func Finite(x float32) bool { return Abs(x) <= math.MaxFloat32 }
