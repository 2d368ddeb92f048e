package train

import (
	"cmp"
	"slices"

	"maquette/internal/kernel"
	"maquette/internal/mesh"
	"maquette/internal/weights"
	"maquette/latent/acap"
	"maquette/latent/corpus"
)

// makeTemplate sets the reference mesh, its rig and its parts.
func (r *run) makeTemplate() (err error) {
	skin := r.Studio.Skin(r.Studio.Average().Pose(corpus.Neutral()).Skin)
	r.body = &weights.Body{Skin: skin, Order: acap.Dissect(skin), Rank: r.Rank}
	for i, area := range relativeAreas(skin) {
		parts := strongest(r.partShares(i))
		r.body.Rig = append(r.body.Rig, strongest(r.Studio.BoneShares(i)))
		r.body.Skinning = append(r.body.Skinning, parts)
		r.body.PartOf = append(r.body.PartOf, parts.Indices[0])

		// A vertex counts by its area, but the tiny ones of a face still count.
		r.body.Importance = append(r.body.Importance, max(area, 0.1))
	}
	r.reference, err = acap.NewReference(skin, r.body.Order)
	return err
}

// partShares returns how much of vertex i the rig gives to each part.
func (r *run) partShares(i int) []float32 {
	joints := r.Studio.JointShares(i)
	shares := make([]float32, weights.PartCount)
	for k, part := range weights.Parts {
		for _, j := range part.Joints {
			shares[k] += joints[j]
		}
	}
	return shares
}

// strongest keeps the four largest shares, and makes them add up to 1.
func strongest(shares []float32) weights.Influences {
	const negligible = 1e-3
	order := sortedBy(len(shares), func(i int32) float32 { return -shares[i] })
	var in weights.Influences
	var sum float32
	for n, i := range order[:len(in.Indices)] {
		if shares[i] > negligible {
			in.Indices[n], in.Weights[n], sum = i, shares[i], sum+shares[i]
		}
	}
	for n := range in.Weights {
		in.Weights[n] /= sum
	}
	return in
}

// sortedBy returns the numbers below n in ascending order of key.
func sortedBy(n int, key func(int32) float32) []int32 {
	order := make([]int32, n)
	for i := range order {
		order[i] = int32(i)
	}
	slices.SortStableFunc(order, func(a, b int32) int { return cmp.Compare(key(a), key(b)) })
	return order
}

// relativeAreas returns the area around each vertex, as a multiple of the mean.
func relativeAreas(m *mesh.Mesh) []float32 {
	areas := m.VertexAreas()
	var sum float32
	for _, area := range areas {
		sum += area
	}
	kernel.Scale(float32(len(areas))/sum, areas)
	return areas
}
