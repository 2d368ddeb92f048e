package skeleton

import (
	"math"

	"maquette/internal/geom"
)

// Give is how far past a limit a joint can be pushed.
const Give = 3 * geom.Degree

// Limit is the range of a joint's angles: a box, cut by a cone that bounds the
// whole swing. It is convex, so a blend of two possible poses is possible.
type Limit struct {
	Min, Max geom.Vec3
	Cone     float32
}

func degrees(minX, maxX, minY, maxY, minZ, maxZ, cone float32) Limit {
	return Limit{geom.V(minX, minY, minZ).Scale(geom.Degree), geom.V(maxX, maxY, maxZ).Scale(geom.Degree), cone * geom.Degree}
}

// Limit returns the range of j.
func (j Joint) Limit() Limit {
	limit := leftHalf[j.On(Left)].limit
	if j.Side() == Right {
		a, b := MirrorAngles(limit.Min), MirrorAngles(limit.Max)
		limit.Min, limit.Max = a.Min(b), a.Max(b)
	}
	return limit
}

// Clamp returns angles moved into the range of j.
func (j Joint) Clamp(angles geom.Vec3) geom.Vec3 {
	limit := j.Limit()
	swing, twist := j.split(angles.Max(limit.Min).Min(limit.Max))
	if length := swing.Length(); length > limit.Cone {
		swing = swing.Scale(limit.Cone / length)
	}
	return swing.AddScaled(j.Axis(), twist)
}

// Clamped returns the pose with every joint moved into its range.
func (a *Angles) Clamped() Angles {
	var clamped Angles
	for j := range JointCount {
		clamped[j] = j.Clamp(a[j])
	}
	return clamped
}

// Ease is a smooth [Joint.Clamp]: it leaves angles in range as they are and lets
// others go at most [Give] further. It also returns its derivative.
func (j Joint) Ease(angles geom.Vec3) (geom.Vec3, geom.Mat3) {
	limit := j.Limit()
	var slope geom.Mat3
	angles.X, slope.X.X = ease(angles.X, limit.Min.X, limit.Max.X)
	angles.Y, slope.Y.Y = ease(angles.Y, limit.Min.Y, limit.Max.Y)
	angles.Z, slope.Z.Z = ease(angles.Z, limit.Min.Z, limit.Max.Z)

	swing, twist := j.split(angles)
	length := swing.Length()
	if length <= limit.Cone {
		return angles, slope
	}
	eased, radial := ease(length, 0, limit.Cone)
	shrink, direction := eased/length, swing.Unit()
	cone := geom.Identity3().Scale(shrink).
		Add(geom.Outer(direction, direction).Scale(radial - shrink)).
		Add(geom.Outer(j.Axis(), j.Axis()).Scale(1 - shrink))
	return swing.Scale(shrink).AddScaled(j.Axis(), twist), cone.Mul(slope)
}

func ease(x, lo, hi float32) (value, slope float32) {
	inside := geom.Clamp(x, lo, hi)
	if inside == x {
		return x, 1
	}
	t := float32(math.Tanh(float64((x - inside) / Give)))
	return inside + Give*t, 1 - t*t
}
