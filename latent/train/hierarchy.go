package train

import (
	"slices"

	"maquette/internal/geom"
	"maquette/internal/kernel"
	"maquette/internal/linalg"
	"maquette/internal/weights"
	"maquette/latent/acap"
	"maquette/latent/internal/hierarchy"
)

// survey holds the features of some bodies, at both levels.
type survey struct {
	features [][]acap.Feature
	parts    []hierarchy.Parts
}

func (r *run) newSummariser() *hierarchy.Summariser {
	return hierarchy.NewSummariser(r.body, r.reference)
}

// learnHierarchy learns the skinning layer, then the bases of what it misses.
func (r *run) learnHierarchy() error {
	s := &survey{make([][]acap.Feature, r.Survey), make([]hierarchy.Parts, r.Survey)}
	err := each(r.ctx, r.progress, "Surveying features", r.Survey, r.newSummariser, func(summariser *hierarchy.Summariser, i int) {
		s.features[i] = make([]acap.Feature, len(r.body.PartOf))
		summariser.Features(s.features[i], &s.parts[i], r.surveyedSkin(i))
	})
	if err != nil {
		return err
	}
	if r.Ablation == NoBasePath {
		clear(r.body.Skinning)
	} else if err := r.learnSkinning(s); err != nil {
		return err
	}
	err = each(r.ctx, r.progress, "Taking differences", r.Survey, noScratch, func(_ struct{}, i int) {
		s.parts[i].Subtract(s.features[i], r.body.Skinning)
	})
	if err != nil {
		return err
	}
	windows := r.windows()
	return each(r.ctx, r.progress, "Finding the bases", weights.PartCount, noScratch, func(_ struct{}, k int) {
		r.body.Bases[k] = r.learnBasis(s, windows[k], k)
	})
}

// windows returns each part's share of each vertex. They overlap by two rings,
// so that no seam can open between bases, and add up to 1.
func (r *run) windows() (windows [weights.PartCount][]float32) {
	neighbours := r.body.Skin.Neighbours()
	for k := range windows {
		window := make([]float32, len(neighbours))
		for i, part := range r.body.PartOf {
			if int(part) == k {
				window[i] = 1
			}
		}
		for range 2 {
			windows[k] = make([]float32, len(window))
			for i, ring := range neighbours {
				sum := window[i]
				for _, j := range ring {
					sum += window[j]
				}
				windows[k][i] = sum / float32(len(ring)+1)
			}
			window = windows[k]
		}
	}
	return windows
}

// learnBasis finds the principal components of the differences under a window.
func (r *run) learnBasis(s *survey, window []float32, k int) weights.Basis {
	var basis weights.Basis
	var into, outOf []float32
	for i, share := range window {
		if importance := r.body.Importance[i]; share > 0 {
			basis.Vertices = append(basis.Vertices, int32(i))
			into = append(into, slices.Repeat([]float32{geom.Sqrt(share * importance)}, acap.FeatureSize)...)
			outOf = append(outOf, slices.Repeat([]float32{geom.Sqrt(share / importance)}, acap.FeatureSize)...)
		}
	}
	data := kernel.NewMatrix(len(s.features), len(into))
	for b, features := range s.features {
		row := acap.View(data.Row(b))
		for n, i := range basis.Vertices {
			row[n] = features[i]
		}
	}
	scaleColumns(data, into)

	// Left at full size, the deep creases of a few extreme poses would use up the rank.
	for b := range data.Rows {
		row := data.Row(b)
		kernel.Scale(1/geom.Sqrt(kernel.Dot(row, row)+1e-6), row)
	}
	rows := linalg.Principal(data, r.Rank, r.random(streamBases+uint64(k)))
	scaleColumns(rows, outOf)
	basis.Rows = make([]kernel.Half, len(rows.Data))
	kernel.ToHalf(basis.Rows, rows.Data)
	return basis
}

func scaleColumns(m kernel.Matrix, scales []float32) {
	for r := range m.Rows {
		row := m.Row(r)
		for c, scale := range scales {
			row[c] *= scale
		}
	}
}
