package geom

// Similarity is a change of scale, then a rotation, then a translation.
type Similarity struct {
	Scale float32
	Rigid
}

// Scaling returns the similarity that only scales.
func Scaling(scale float32) Similarity { return Similarity{scale, Rigid{Rotation: NoRotation()}} }

// Apply returns the point p moved by s.
func (s Similarity) Apply(p Vec3) Vec3 { return s.Rigid.Apply(p.Scale(s.Scale)) }

// Inverse returns the similarity that undoes s.
func (s Similarity) Inverse() Similarity {
	back := s.Rigid.Inverse()
	back.Translation = back.Translation.Scale(1 / s.Scale)
	return Similarity{1 / s.Scale, back}
}

// Mul returns t followed by s.
func (s Similarity) Mul(t Similarity) Similarity {
	return Similarity{s.Scale * t.Scale, Rigid{s.Rotation.Mul(t.Rotation), s.Apply(t.Translation)}}
}
