package mesh

import (
	"math"
	"slices"

	"maquette/internal/geom"
)

// Texture is an image and how it is laid on a surface. The zero value is none.
type Texture struct {
	Image     *Image
	Wrap      [2]Wrap // along U and V
	Nearest   bool    // keep the pixels square when magnified
	UVSet     int     // 0 for the mesh's UVs, or one more than an index into its MoreUVs
	Transform UVTransform
}

// Wrap says what lies beyond a texture's edge.
type Wrap int

// The ways to wrap.
const (
	Repeat Wrap = iota
	Clamp
	Mirror
)

// UVTransform is glTF's KHR_texture_transform, and so takes V to point down. The zero value changes nothing.
type UVTransform struct {
	Offset, Scale geom.Vec2
	Rotation      float32
}

// Apply transforms a coordinate whose V points up.
func (t UVTransform) Apply(uv geom.Vec2) geom.Vec2 {
	if t == (UVTransform{}) {
		return uv
	}
	u, v := uv.X*t.Scale.X, (1-uv.Y)*t.Scale.Y
	sin, cos := math.Sincos(float64(t.Rotation))
	return geom.Vec2{X: t.Offset.X + float32(cos)*u + float32(sin)*v, Y: 1 - (t.Offset.Y - float32(sin)*u + float32(cos)*v)}
}

// UVSet returns the mesh's UVs, or another set if it has that one.
func (m *Mesh) UVSet(set int) []geom.Vec2 {
	if set < 1 || set > len(m.MoreUVs) {
		return m.UVs
	}
	return m.MoreUVs[set-1]
}

// WithColourUVs returns a mesh whose only UVs are those at which the base
// colour is looked up, for users that know neither sets nor transforms.
func (m *Mesh) WithColourUVs() *Mesh {
	indirect := func(g Group) bool { t := g.Material.Texture; return t.UVSet != 0 || t.Transform != UVTransform{} }
	if len(m.CornerUVs) == 0 || !slices.ContainsFunc(m.Groups, indirect) {
		return m
	}
	plain := *m
	plain.Groups, plain.UVs, plain.MoreUVs, plain.CornerUVs = slices.Clone(m.Groups), nil, nil, nil
	for g, group := range m.Groups {
		texture := &plain.Groups[g].Material.Texture
		set, indexOf := m.UVSet(texture.UVSet), map[int32]int32{}
		for _, uv := range m.CornerUVs[len(plain.CornerUVs):m.FaceStarts[group.EndFace]] {
			if _, seen := indexOf[uv]; !seen {
				indexOf[uv], plain.UVs = int32(len(plain.UVs)), append(plain.UVs, texture.Transform.Apply(set[uv]))
			}
			plain.CornerUVs = append(plain.CornerUVs, indexOf[uv])
		}
		texture.UVSet, texture.Transform = 0, UVTransform{}
	}
	return &plain
}
