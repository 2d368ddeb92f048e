package latent

import (
	"errors"
	"fmt"
	"slices"

	"maquette/internal/geom"
	"maquette/internal/nn"
	"maquette/latent/internal/hierarchy"
)

// Encode returns the encoder's code for a skin with the model's own vertices,
// placed anywhere. Package fit makes it more exact.
func (m *Model) Encode(skin []Vec3) (Code, error) {
	if len(skin) != m.SkinVertices() {
		return Code{}, fmt.Errorf("the mesh has %d vertices, and the body's skin has %d", len(skin), m.SkinVertices())
	}
	if slices.ContainsFunc(skin, func(p Vec3) bool { return !p.Finite() }) {
		return Code{}, errors.New("the mesh has a vertex that is not a finite number")
	}
	s, pooled := m.summarisers.Get().(*hierarchy.Summariser)
	if !pooled {
		s = hierarchy.NewSummariser(m.weights, m.reference)
	}
	defer m.summarisers.Put(s)

	summary := make([]float32, m.weights.SummaryDim())
	s.Summarise(summary, skin)
	mean := Vector(m.weights.Encoder.Eval(new(nn.Tape), summary))
	if slices.ContainsFunc(mean[:], func(x float32) bool { return !geom.Finite(x) }) {
		return Code{}, errors.New("the mesh is too distorted to be a body")
	}
	return m.codeOf(&mean), nil
}
