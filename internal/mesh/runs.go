package mesh

import "maquette/internal/geom"

// Runs returns the mesh's groups, or one unnamed one if it has none: grey, or white under vertex colours.
func (m *Mesh) Runs() []Group {
	if len(m.Groups) > 0 {
		return m.Groups
	}
	plain := Material{Colour: geom.V(0.5, 0.5, 0.5), Roughness: 0.6}
	if len(m.Colours) > 0 {
		plain.Colour = geom.V(1, 1, 1)
	}
	return []Group{{EndFace: m.FaceCount(), Material: plain}}
}
