package geom

// Quat is a rotation as a unit quaternion. q and -q turn space alike, but
// [Quat.Log] tells them apart: one goes the long way round.
type Quat struct{ X, Y, Z, W float32 }

// NoRotation returns the identity rotation.
func NoRotation() Quat { return Quat{W: 1} }

// AxisAngle returns the rotation by angle about a unit axis.
func AxisAngle(axis Vec3, angle float32) Quat {
	sin, cos := Sincos(angle / 2)
	return Quat{axis.X * sin, axis.Y * sin, axis.Z * sin, cos}
}

// Exp returns the rotation about r by the length of r.
func Exp(r Vec3) Quat {
	s := r.Dot(r)
	if s > 1 {
		angle := Sqrt(s)
		return AxisAngle(r.Scale(1/angle), angle)
	}
	// Up to one radian the series is as exact as float32, and much faster.
	k := 1.0/2 - s*(1.0/48-s*(1.0/3840-s*(1.0/645120)))
	return Quat{r.X * k, r.Y * k, r.Z * k, 1 - s*(1.0/8-s*(1.0/384-s*(1.0/46080)))}
}

// Between returns the smallest rotation that turns direction a into direction b.
func Between(a, b Vec3) Quat {
	a, b = a.Unit(), b.Unit()
	axis, w := a.Cross(b), 1+a.Dot(b)
	if w < 1e-6 {
		// Opposite directions: any perpendicular axis will do.
		w, axis = 0, a.Cross(Vec3{X: 1})
		if Abs(a.X) > 0.9 {
			axis = a.Cross(Vec3{Y: 1})
		}
	}
	return Quat{axis.X, axis.Y, axis.Z, w}.Unit()
}

// Log returns the rotation vector of q, at most 2π long. It undoes [Exp].
func (q Quat) Log() Vec3 {
	v := q.Vector()
	return v.Unit().Scale(2 * Atan2(v.Length(), q.W))
}

// Angle returns how far q turns by the short way, from 0 to π.
func (q Quat) Angle() float32 { return 2 * Atan2(q.Vector().Length(), Abs(q.W)) }

// Mul returns the rotation p followed by q.
func (q Quat) Mul(p Quat) Quat {
	return Quat{
		q.W*p.X + q.X*p.W + q.Y*p.Z - q.Z*p.Y,
		q.W*p.Y + q.Y*p.W + q.Z*p.X - q.X*p.Z,
		q.W*p.Z + q.Z*p.W + q.X*p.Y - q.Y*p.X,
		q.W*p.W - q.X*p.X - q.Y*p.Y - q.Z*p.Z,
	}
}

// Inverse returns the rotation that undoes q.
func (q Quat) Inverse() Quat { return Quat{-q.X, -q.Y, -q.Z, q.W} }

// Apply returns v turned by q.
func (q Quat) Apply(v Vec3) Vec3 {
	t := q.Vector().Cross(v).Scale(2)
	return v.AddScaled(t, q.W).Add(q.Vector().Cross(t))
}

// Dot returns the inner product of q and p as vectors of four numbers.
func (q Quat) Dot(p Quat) float32 { return q.X*p.X + q.Y*p.Y + q.Z*p.Z + q.W*p.W }

// AddScaled returns q + s p, which [Quat.Unit] makes a rotation again.
func (q Quat) AddScaled(p Quat, s float32) Quat {
	return Quat{q.X + p.X*s, q.Y + p.Y*s, q.Z + p.Z*s, q.W + p.W*s}
}

// Unit returns q scaled to length 1. The zero value becomes the identity.
func (q Quat) Unit() Quat {
	length := Sqrt(q.Dot(q))
	if length == 0 {
		return NoRotation()
	}
	return Quat{}.AddScaled(q, 1/length)
}

// Near returns whichever of q and -q is nearer to p.
func (q Quat) Near(p Quat) Quat {
	if q.Dot(p) < 0 {
		return Quat{-q.X, -q.Y, -q.Z, -q.W}
	}
	return q
}

// Slerp turns from q at t = 0 to p at t = 1 by the short way, and extrapolates outside.
func (q Quat) Slerp(p Quat, t float32) Quat {
	return q.Mul(Exp(q.Inverse().Mul(p.Near(q)).Log().Scale(t)))
}

// SwingTwist splits q into a turn by twist about a unit axis, followed by a
// swing about an axis perpendicular to it. Both go the short way.
func (q Quat) SwingTwist(axis Vec3) (swing Quat, twist float32) {
	q = q.Near(NoRotation())
	twist = 2 * Atan2(q.Vector().Dot(axis), q.W)
	return q.Mul(AxisAngle(axis, -twist)), twist
}

// Mat3 returns the rotation matrix of q.
func (q Quat) Mat3() Mat3 {
	x, y, z, w := q.X, q.Y, q.Z, q.W
	return Mat3{
		Vec3{1 - 2*(y*y+z*z), 2 * (x*y + z*w), 2 * (x*z - y*w)},
		Vec3{2 * (x*y - z*w), 1 - 2*(x*x+z*z), 2 * (y*z + x*w)},
		Vec3{2 * (x*z + y*w), 2 * (y*z - x*w), 1 - 2*(x*x+y*y)},
	}
}

// Vector returns the imaginary part of q: its axis times the sine of half its angle.
func (q Quat) Vector() Vec3 { return Vec3{q.X, q.Y, q.Z} }

// Spin returns the angular velocity of Exp(r) while r changes at the rate dr:
// the left Jacobian of the rotation group at r, times dr. Its transpose is Spin(-r, ·).
func Spin(r, dr Vec3) Vec3 {
	squared := r.Dot(r)
	a, b := 0.5-squared/24, 1.0/6-squared/120
	if squared > 0.04 {
		angle := Sqrt(squared)
		sin, cos := Sincos(angle)
		a, b = (1-cos)/squared, (angle-sin)/(squared*angle)
	}
	across := r.Cross(dr)
	return dr.AddScaled(across, a).AddScaled(r.Cross(across), b)
}
