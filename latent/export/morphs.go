package export

import (
	"fmt"
	"slices"

	"maquette/internal/geom"
	"maquette/internal/gltf"
	"maquette/internal/kernel"
	"maquette/latent"
)

// normalLength is the length, in metres, that a normal counts for beside the
// positions: about an edge of the mesh.
const normalLength = 0.01

// A morphBasis spans the correctives of all frames with a few morph targets.
// A frame that those so far cannot reach adds what they miss as one more
// (Gram-Schmidt), so a repeated or reversed motion costs nothing.
//
// A corrective is kept as one list: the positions, then the scaled normals.
type morphBasis struct {
	rig          *rig
	axes         [][]float32 // orthonormal
	coefficients [][]float32 // of each frame, along the axes that there were when it was fitted
	residual     []float32
}

func newMorphBasis(r *rig, frames int) *morphBasis {
	return &morphBasis{rig: r, coefficients: make([][]float32, frames), residual: make([]float32, 6*len(r.influences))}
}

// asTarget views a list as a morph target.
func asTarget(name string, list []float32) gltf.Target {
	vectors := geom.Vectors(list)
	return gltf.Target{Name: name, Positions: vectors[:len(vectors)/2], Normals: vectors[len(vectors)/2:]}
}

// fit finds the coefficients of frame f, and returns how far they leave its worst vertex from body.
func (m *morphBasis) fit(f int, p *palette, body *latent.Body) float32 {
	residual := asTarget("", m.residual)
	m.rig.corrective(residual, p, body)
	scale(residual.Normals, normalLength)
	for _, axis := range m.axes {
		along := kernel.Dot(axis, m.residual)
		kernel.Axpy(-along, axis, m.residual)
		m.coefficients[f] = append(m.coefficients[f], along)
	}

	var worst float32
	for v, miss := range residual.Positions {
		if miss.Dot(miss) > worst*worst { // skinning lengthens nothing
			worst = max(worst, p.blend(m.rig.influences[v]).matrix.Apply(miss).Length())
		}
	}
	if worst <= AnimationTolerance || len(m.axes) == maxTargets-1 { // addTo needs one more
		return worst
	}
	length := geom.Sqrt(kernel.Dot(m.residual, m.residual))
	kernel.Scale(1/length, m.residual)
	m.axes = append(m.axes, slices.Clone(m.residual))
	m.coefficients[f] = append(m.coefficients[f], length)
	return 0
}

// addTo gives asset the targets and their weights. Blender and Unity clamp
// weights to between 0 and 1, so each axis is scaled to the range that it is used
// in, and the first target, always at 1, holds where all those ranges start.
func (m *morphBasis) addTo(asset *gltf.Asset) {
	start := make([]float32, len(m.residual))
	asset.Targets = []gltf.Target{asTarget(correctiveName, start)}
	for f := range asset.Frames {
		asset.Frames[f].Weights = []float32{1}
	}
	along := make([]float32, len(asset.Frames))
	for k, axis := range m.axes {
		for f, coefficients := range m.coefficients {
			if along[f] = 0; k < len(coefficients) {
				along[f] = coefficients[k]
			}
		}
		least, most := slices.Min(along), slices.Max(along)
		kernel.Axpy(least, axis, start)
		if most-least < 1e-5 { // constant, but for rounding
			continue
		}
		kernel.Scale(most-least, axis)
		asset.Targets = append(asset.Targets, asTarget(fmt.Sprintf("%s%02d", correctiveName, len(asset.Targets)), axis))
		for f, x := range along {
			asset.Frames[f].Weights = append(asset.Frames[f].Weights, (x-least)/(most-least))
		}
	}
	for _, target := range asset.Targets {
		scale(target.Normals, 1/normalLength)
	}
}
