package mesh

import "maquette/internal/geom"

// Runs returns the mesh's groups, or one unnamed grey one if it has none.
func (m *Mesh) Runs() []Group {
	if len(m.Groups) > 0 {
		return m.Groups
	}
	return []Group{{EndFace: m.FaceCount(), Material: Material{Colour: geom.V(0.5, 0.5, 0.5), Roughness: 0.6}}}
}
