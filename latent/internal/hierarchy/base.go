// Package hierarchy splits a body's ACAP features into a coarse feature for
// each part and a few coefficients for what those miss, and puts them together
// again (Eq. 7 and 9). That short vector, the summary, is all the networks see.
//
// Both levels are local: a part's rotation is measured from its parent's, and a
// vertex's from the blend of its parts. So a face or a hand has the same
// coefficients however it is turned, and cannot be distorted by turning it.
package hierarchy

import (
	"maquette/internal/geom"
	"maquette/internal/skeleton"
	"maquette/internal/weights"
	"maquette/latent/acap"
)

// Base is a deformation in the form that the skinning layer blends. The sign
// of the quaternion carries the branch of the rotation vector.
type Base struct {
	Rotation geom.Quat
	Stretch  acap.Stretch
}

// Parts holds the deformation of every part, in the hips' frame.
type Parts [weights.PartCount]Base

// Chain sets the parts from the coarse features at the start of a summary.
func (p *Parts) Chain(summary []float32) {
	for k, g := range acap.View(summary[:weights.CoarseDim]) {
		p[k] = Base{p.parent(k).Mul(geom.Exp(g.Rotation)), g.Stretch}
	}
}

// Unchain undoes [Parts.Chain].
func (p *Parts) Unchain(summary []float32) {
	coarse := acap.View(summary[:weights.CoarseDim])
	for k, part := range p {
		coarse[k] = acap.Feature{Rotation: p.parent(k).Inverse().Mul(part.Rotation).Log(), Stretch: part.Stretch}
	}
}

func (p *Parts) parent(k int) geom.Quat {
	if parent := weights.Parts[k].Parent; parent >= 0 {
		return p[parent].Rotation
	}
	return geom.NoRotation()
}

// mendBranches flips a part that is over half a turn from its T-pose, where no
// joint can take it. Around a fully bent knee the skin's rotation can go either
// way round, so that continuity alone picks the wrong branch now and then.
func (p *Parts) mendBranches() {
	angles := skeleton.Neutral()
	neutral := angles.Rotations()
	for k := 1; k < len(p); k++ {
		j := weights.Parts[k].Joints[0]
		p[k].Rotation = p[k].Rotation.Near(p.parent(k).Mul(neutral[j.Parent()]).Mul(neutral[j].Inverse()))
	}
}

// Blend is one row of the skinning layer, b = W g (Eq. 9). The quaternion is not normalised.
func (p *Parts) Blend(w *weights.Influences) (geom.Quat, acap.Stretch) {
	var rotation geom.Quat
	var stretch acap.Stretch
	for n, weight := range w.Weights {
		if weight == 0 {
			break
		}
		part := &p[w.Indices[n]]
		rotation = rotation.AddScaled(part.Rotation, weight)
		stretch.Scale = stretch.Scale.AddScaled(part.Stretch.Scale, weight)
		stretch.Shear = stretch.Shear.AddScaled(part.Stretch.Shear, weight)
	}
	return rotation, stretch
}

// Subtract turns features into their differences from the blend of the parts.
func (p *Parts) Subtract(features []acap.Feature, skinning []weights.Influences) {
	for i := range features {
		f := &features[i]
		rotation, stretch := p.Blend(&skinning[i])
		if rotation != (geom.Quat{}) { // it is zero in the ablation without a base path
			f.Rotation = rotation.Unit().Inverse().Mul(geom.Exp(f.Rotation).Near(rotation)).Log()
		}
		f.Stretch = f.Stretch.AddScaled(stretch, -1)
	}
}
