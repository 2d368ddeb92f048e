package geom

import "gonum.org/v1/gonum/mat"

// Rigid is a rotation followed by a translation.
type Rigid struct {
	Rotation    Quat
	Translation Vec3
}

// Apply returns the point p moved by r.
func (r Rigid) Apply(p Vec3) Vec3 { return r.Rotation.Apply(p).Add(r.Translation) }

// Mul returns the motion s followed by r.
func (r Rigid) Mul(s Rigid) Rigid { return Rigid{r.Rotation.Mul(s.Rotation), r.Apply(s.Translation)} }

// Inverse returns the motion that undoes r.
func (r Rigid) Inverse() Rigid {
	back := r.Rotation.Inverse()
	return Rigid{back, back.Apply(r.Translation).Scale(-1)}
}

// Align returns the rigid motion that brings each point of from nearest to
// its partner in to, in the least-squares sense.
func Align(from, to []Vec3) Rigid {
	a, b := Centroid(from), Centroid(to)
	var covariance Mat3
	for i := range from {
		covariance = covariance.Add(Outer(to[i].Sub(b), from[i].Sub(a)))
	}
	rotation := NearestRotation(covariance)
	return Rigid{rotation, b.Sub(rotation.Apply(a))}
}

// AlignWeighted is [Align] with a weight for each pair. With no weight at all, nothing moves.
func AlignWeighted(from, to []Vec3, weights []float32) Rigid {
	var a, b Vec3
	var total float32
	for i, weight := range weights {
		a, b, total = a.AddScaled(from[i], weight), b.AddScaled(to[i], weight), total+weight
	}
	if total == 0 {
		return Rigid{Rotation: NoRotation()}
	}
	a, b = a.Scale(1/total), b.Scale(1/total)
	var covariance Mat3
	for i, weight := range weights {
		covariance = covariance.Add(Outer(to[i].Sub(b), from[i].Sub(a)).Scale(weight))
	}
	rotation := NearestRotation(covariance)
	return Rigid{rotation, b.Sub(rotation.Apply(a))}
}

// NearestRotation returns the rotation nearest to m in the Frobenius norm,
// also where m is singular or a reflection (Horn's eigenvector method).
func NearestRotation(m Mat3) Quat {
	trace := m.X.X + m.Y.Y + m.Z.Z
	upper := [16]float32{
		2*m.X.X - trace, m.Y.X + m.X.Y, m.Z.X + m.X.Z, m.Y.Z - m.Z.Y,
		0, 2*m.Y.Y - trace, m.Z.Y + m.Y.Z, m.Z.X - m.X.Z,
		0, 0, 2*m.Z.Z - trace, m.X.Y - m.Y.X,
		0, 0, 0, trace,
	}
	form := make([]float64, len(upper))
	for i, x := range upper {
		if !Finite(x) {
			return NoRotation()
		}
		form[i] = float64(x)
	}
	var eigen mat.EigenSym
	if !eigen.Factorize(mat.NewSymDense(4, form), true) {
		return NoRotation()
	}
	var v mat.Dense
	eigen.VectorsTo(&v)
	return Quat{float32(v.At(0, 3)), float32(v.At(1, 3)), float32(v.At(2, 3)), float32(v.At(3, 3))}.Near(NoRotation())
}
