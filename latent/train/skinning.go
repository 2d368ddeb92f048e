package train

import (
	"math"

	"maquette/internal/geom"
	"maquette/internal/weights"
	"maquette/latent/acap"
)

// learnSkinning learns W of Eq. 9. Each row is on its own a small convex
// problem: the blend of the vertex's nearby parts that is nearest to its feature.
func (r *run) learnSkinning(s *survey) error {
	return each(r.ctx, r.progress, "Learning the skinning layer", len(r.body.Skinning), noScratch, func(_ struct{}, i int) {
		row := &r.body.Skinning[i]
		if row.Weights[1] == 0 {
			return
		}
		descend(row, s.missProducts(i, row))
		shares := make([]float32, weights.PartCount)
		for n, k := range row.Indices {
			shares[k] += row.Weights[n]
		}
		*row = strongest(shares)
	})
}

// missProducts returns G such that wᵀ G w is the mean squared difference left at vertex i by the weights w.
func (s *survey) missProducts(i int, row *weights.Influences) (g [4][4]float32) {
	for b, features := range s.features {
		back := geom.Exp(features[i].Rotation).Inverse()
		var misses [4]acap.Feature
		for n, k := range row.Indices {
			part := &s.parts[b][k]
			misses[n] = acap.Feature{Rotation: back.Mul(part.Rotation).Vector().Scale(2), Stretch: part.Stretch.AddScaled(features[i].Stretch, -1)}
		}
		for m, first := range misses {
			for n, second := range misses {
				g[m][n] += (first.Rotation.Dot(second.Rotation) + first.Stretch.Dot(second.Stretch)) / float32(len(s.features))
			}
		}
	}
	return g
}

// descend minimises wᵀ G w by exponentiated gradient steps, which keep the
// weights convex and leave a zero weight zero.
func descend(row *weights.Influences, g [4][4]float32) {
	const steps = 300
	w := &row.Weights
	rate := 1 / (max(g[0][0], g[1][1], g[2][2], g[3][3]) + 1e-6)
	for range steps {
		next, sum := *w, float32(0)
		for n, products := range g {
			slope := products[0]*w[0] + products[1]*w[1] + products[2]*w[2] + products[3]*w[3]
			next[n] *= float32(math.Exp(float64(-rate * slope)))
			sum += next[n]
		}
		for n := range w {
			w[n] = next[n] / sum
		}
	}
}
