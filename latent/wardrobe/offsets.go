package wardrobe

import (
	"slices"

	"maquette/internal/geom"
	"maquette/internal/parallel"
	"maquette/internal/ray"
	"maquette/latent"
)

// Offsets returns the step from each vertex of the skin to the outside of what
// a look puts over it, for a shape in the neutral pose. Added to
// [latent.Decoder.Skin], they give a clothed body with the bare one's vertices,
// as H4D's Shape-Comp takes it. They are zero on bare skin.
func Offsets(model *latent.Model, shape latent.Shape, look latent.Look) ([]latent.Vec3, error) {
	const (
		reach, inset = 0.09, 0.012 // how far outside the skin, and inside it, cloth is looked for
		smoothing    = 8
	)
	look[latent.SlotEyebrows] = ""
	d, err := NewDresser(model, look)
	if err != nil {
		return nil, err
	}
	body, skin := d.Dress(latent.Avatar{Code: latent.Code{Shape: shape}}), model.Weights().Skin
	cloth := ray.NewTarget(body.Positions, d.cloth())
	flesh := ray.NewTarget(body.Positions, skin.Triangles())

	// Rays along the normals themselves would cross one another over every hollow.
	rings, directions := skin.Neighbours(), slices.Clone(body.Normals[:model.SkinVertices()])
	for range smoothing {
		relax(directions, rings, func(int) bool { return true })
	}
	offsets, found := make([]geom.Vec3, len(directions)), make([]bool, len(directions))
	parallel.Each(len(offsets), func(v int) {
		p, direction, clear := body.Positions[v], directions[v].Unit(), float32(reach)
		if hits := flesh.Cast(p.AddScaled(direction, 0.001), direction, 2*reach); len(hits) > 0 {
			clear = hits[0].Distance / 2 // the rest belongs to the skin opposite
		}
		for _, hit := range cloth.Cast(p.AddScaled(direction, -inset), direction, inset+clear) {
			if hit.Leaving {
				offsets[v], found[v] = direction.Scale(max(hit.Distance-inset, 0)), true
			}
		}
	})

	// Covered skin that sees no cloth, in an armpit or between toes, goes with its neighbours.
	shown := make([]bool, len(body.Positions))
	for _, v := range d.topology.Corners {
		shown[v] = true
	}
	for range 4 * smoothing {
		relax(offsets, rings, func(v int) bool { return !found[v] && !shown[v] })
	}
	relax(offsets, rings, func(v int) bool { return found[v] || !shown[v] })
	return offsets, nil
}

// relax moves the chosen values halfway to the mean of their neighbours.
func relax(values []geom.Vec3, rings [][]int32, chosen func(v int) bool) {
	before := slices.Clone(values)
	for v, ring := range rings {
		if chosen(v) {
			values[v] = before[v].Scale(0.5)
			for _, u := range ring {
				values[v] = values[v].AddScaled(before[u], 0.5/float32(len(ring)))
			}
		}
	}
}
