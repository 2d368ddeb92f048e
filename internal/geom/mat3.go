package geom

// Mat3 is a 3×3 matrix, given by its columns: the images of the three axes.
type Mat3 struct{ X, Y, Z Vec3 }

// Identity3 returns the identity matrix.
func Identity3() Mat3 { return Mat3{Vec3{X: 1}, Vec3{Y: 1}, Vec3{Z: 1}} }

// Outer returns a bᵀ.
func Outer(a, b Vec3) Mat3 { return Mat3{a.Scale(b.X), a.Scale(b.Y), a.Scale(b.Z)} }

// Apply returns m v.
func (m Mat3) Apply(v Vec3) Vec3 {
	return Vec3{
		m.X.X*v.X + m.Y.X*v.Y + m.Z.X*v.Z,
		m.X.Y*v.X + m.Y.Y*v.Y + m.Z.Y*v.Z,
		m.X.Z*v.X + m.Y.Z*v.Y + m.Z.Z*v.Z,
	}
}

// Mul returns m n.
func (m Mat3) Mul(n Mat3) Mat3 { return Mat3{m.Apply(n.X), m.Apply(n.Y), m.Apply(n.Z)} }

// Add returns m + n.
func (m Mat3) Add(n Mat3) Mat3 { return Mat3{m.X.Add(n.X), m.Y.Add(n.Y), m.Z.Add(n.Z)} }

// Scale returns s m.
func (m Mat3) Scale(s float32) Mat3 { return Mat3{m.X.Scale(s), m.Y.Scale(s), m.Z.Scale(s)} }

// Transpose returns mᵀ.
func (m Mat3) Transpose() Mat3 {
	return Mat3{Vec3{m.X.X, m.Y.X, m.Z.X}, Vec3{m.X.Y, m.Y.Y, m.Z.Y}, Vec3{m.X.Z, m.Y.Z, m.Z.Z}}
}

// Det returns the determinant.
func (m Mat3) Det() float32 { return m.X.Dot(m.Y.Cross(m.Z)) }

// Inverse returns m⁻¹, which is not finite if m is singular.
func (m Mat3) Inverse() Mat3 {
	return Mat3{m.Y.Cross(m.Z), m.Z.Cross(m.X), m.X.Cross(m.Y)}.Transpose().Scale(1 / m.Det())
}

// Quat returns the rotation that the orthonormal matrix m performs.
func (m Mat3) Quat() Quat {
	// Start from the largest component, so that nothing is divided by almost zero.
	var q Quat
	switch trace := m.X.X + m.Y.Y + m.Z.Z; {
	case trace > 0:
		q = Quat{m.Y.Z - m.Z.Y, m.Z.X - m.X.Z, m.X.Y - m.Y.X, 1 + trace}
	case m.X.X >= m.Y.Y && m.X.X >= m.Z.Z:
		q = Quat{1 + 2*m.X.X - trace, m.Y.X + m.X.Y, m.Z.X + m.X.Z, m.Y.Z - m.Z.Y}
	case m.Y.Y >= m.Z.Z:
		q = Quat{m.Y.X + m.X.Y, 1 + 2*m.Y.Y - trace, m.Z.Y + m.Y.Z, m.Z.X - m.X.Z}
	default:
		q = Quat{m.Z.X + m.X.Z, m.Z.Y + m.Y.Z, 1 + 2*m.Z.Z - trace, m.X.Y - m.Y.X}
	}
	return q.Unit()
}
