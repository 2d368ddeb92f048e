package hierarchy

import (
	"maquette/internal/geom"
	"maquette/internal/kernel"
	"maquette/internal/parallel"
	"maquette/internal/weights"
	"maquette/latent/acap"
)

// backward holds gradients at an expander's intermediate values.
type backward struct {
	slots []acap.Feature
	bases []Base
}

// Gradient turns the gradient of a loss at the last transforms into that at their summary.
func (e *Expander) Gradient(dSummary []float32, dTransforms []geom.Mat3) {
	if e.backward == nil {
		e.backward = &backward{make([]acap.Feature, len(e.slots)), make([]Base, len(e.transforms))}
	}
	parallel.For(len(dTransforms), func(lo, hi int) {
		for i := lo; i < hi; i++ {
			e.vertexGradient(i, &dTransforms[i])
		}
	})
	parallel.Each(weights.PartCount, func(k int) {
		slots := acap.Floats(e.backward.slots[e.partStarts[k]:e.partStarts[k+1]])
		kernel.DotsHalf(coefficients(e.weights, dSummary, k), e.weights.Bases[k].Rows, len(slots), slots)
	})
	e.chainGradient(acap.View(dSummary[:weights.CoarseDim]), e.skinningGradient())
}

func (e *Expander) vertexGradient(i int, dt *geom.Mat3) {
	blend, stretch := e.parts.Blend(&e.weights.Skinning[i])
	base, turn := blend.Unit(), e.addDifference(i, &stretch)
	torque, dStretch := acap.ComposeGradient(&e.transforms[i], dt, base.Mul(geom.Exp(turn)))

	dTurn := geom.Spin(turn.Scale(-1), base.Inverse().Apply(torque))
	for _, slot := range e.slotsOf(i) {
		e.backward.slots[slot] = acap.Feature{Rotation: dTurn, Stretch: dStretch}
	}
	torque = torque.Scale(2 / max(blend.Dot(base), 1e-6))
	e.backward.bases[i] = Base{geom.Quat{X: torque.X, Y: torque.Y, Z: torque.Z}.Mul(base), dStretch}
}

// skinningGradient multiplies the gradient at the bases by the transpose of W.
func (e *Expander) skinningGradient() *Parts {
	var dParts Parts
	for i := range e.weights.Skinning {
		w, dBase := &e.weights.Skinning[i], &e.backward.bases[i]
		for n, weight := range w.Weights {
			if weight == 0 {
				break
			}
			part := &dParts[w.Indices[n]]
			part.Rotation, part.Stretch = part.Rotation.AddScaled(dBase.Rotation, weight), part.Stretch.AddScaled(dBase.Stretch, weight)
		}
	}
	return &dParts
}

// chainGradient passes torques up the tree: turning a part turns all below it.
func (e *Expander) chainGradient(dCoarse []acap.Feature, dParts *Parts) {
	coarse := acap.View(e.summary[:weights.CoarseDim])
	var torques [weights.PartCount]geom.Vec3
	for k := weights.PartCount - 1; k >= 0; k-- {
		torque := torques[k].AddScaled(dParts[k].Rotation.Mul(e.parts[k].Rotation.Inverse()).Vector(), 0.5)
		if parent := weights.Parts[k].Parent; parent >= 0 {
			torques[parent] = torques[parent].Add(torque)
		}
		dRotation := geom.Spin(coarse[k].Rotation.Scale(-1), e.parts.parent(k).Inverse().Apply(torque))
		dCoarse[k] = acap.Feature{Rotation: dRotation, Stretch: dParts[k].Stretch}
	}
}
