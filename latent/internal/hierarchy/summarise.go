package hierarchy

import (
	"maquette/internal/geom"
	"maquette/internal/kernel"
	"maquette/internal/weights"
	"maquette/latent/acap"
)

// Summariser turns meshes into summaries. One goroutine may use it at a time.
type Summariser struct {
	weights   *weights.Body
	extractor *acap.Extractor
	members   [weights.PartCount][]int32

	features, gathered []acap.Feature
}

// NewSummariser returns a summariser for a model.
func NewSummariser(w *weights.Body, reference *acap.Reference) *Summariser {
	n := len(w.PartOf)
	s := &Summariser{
		weights: w, extractor: reference.NewExtractor(),
		features: make([]acap.Feature, n), gathered: make([]acap.Feature, n),
	}
	for i, part := range w.PartOf {
		s.members[part] = append(s.members[part], int32(i))
	}
	return s
}

// Features writes the features of a mesh at both levels. It needs neither the
// skinning layer nor the bases.
func (s *Summariser) Features(features []acap.Feature, parts *Parts, positions []geom.Vec3) {
	s.extractor.Extract(features, positions, s.members[0][0])
	for k, members := range s.members {
		g := s.extractor.Coarse(positions, members)
		parts[k] = Base{geom.Exp(g.Rotation), g.Stretch}
	}
	parts.mendBranches()
}

// PlacedDim is how many numbers at the start of a summary, the rotation of the
// pelvis, depend on where the mesh is placed.
const PlacedDim = 3

// Summarise writes the summary of a mesh.
func (s *Summariser) Summarise(summary []float32, positions []geom.Vec3) {
	w := s.weights
	var parts Parts
	s.Features(s.features, &parts, positions)
	parts.Unchain(summary)
	parts.Subtract(s.features, w.Skinning)

	// The rows of the bases are orthonormal when vertices count by their importance.
	for k, basis := range w.Bases {
		gathered := s.gathered[:len(basis.Vertices)]
		for n, i := range basis.Vertices {
			d, importance := &s.features[i], w.Importance[i]
			gathered[n] = acap.Feature{Rotation: d.Rotation.Scale(importance), Stretch: acap.Stretch{}.AddScaled(d.Stretch, importance)}
		}
		kernel.DotsHalf(coefficients(w, summary, k), basis.Rows, acap.FeatureSize*len(gathered), acap.Floats(gathered))
	}
}

// coefficients returns the stretch of a summary that belongs to part k's basis.
func coefficients(w *weights.Body, summary []float32, k int) []float32 {
	return summary[weights.CoarseDim+k*w.Rank:][:w.Rank]
}
