package hierarchy

import (
	"maquette/internal/geom"
	"maquette/internal/kernel"
	"maquette/internal/parallel"
	"maquette/internal/weights"
	"maquette/latent/acap"
)

// Expander turns summaries into a deformation for every vertex. It allocates
// nothing once made. One goroutine may use it at a time.
type Expander struct {
	weights *weights.Body

	deformation

	partStarts [weights.PartCount + 1]int // the first slot of each part

	// The summaries last given, the slots of each, and the summary last deformed.
	summaries, differences kernel.Matrix
	summary                []float32

	// The parallel loops, bound once.
	combine, deform func(lo, hi int)

	backward *backward
}

// NewExpander returns an expander for a model.
func NewExpander(w *weights.Body) *Expander {
	n := len(w.Skinning)
	e := &Expander{weights: w, deformation: deformation{
		skinning: w.Skinning, vertexStarts: make([]int32, n+1), rotations: make([]geom.Quat, n), transforms: make([]geom.Mat3, n),
	}}
	for k, basis := range w.Bases {
		e.partStarts[k+1] = e.partStarts[k] + len(basis.Vertices)
		for _, i := range basis.Vertices {
			e.vertexStarts[i+1]++
		}
	}
	for i := range n {
		e.vertexStarts[i+1] += e.vertexStarts[i]
	}
	e.vertexSlots = make([]int32, e.vertexStarts[n])
	filled := make([]int32, n)
	for k, basis := range w.Bases {
		for slot, i := range basis.Vertices {
			e.vertexSlots[e.vertexStarts[i]+filled[i]] = int32(e.partStarts[k] + slot)
			filled[i]++
		}
	}
	e.combine, e.deform = e.differenceBasis, e.deformVertices
	return e
}

// Expand returns T = R S at every vertex (Eq. 7). The result lasts until the
// next call, and the summary must not change before [Expander.Gradient].
func (e *Expander) Expand(summary []float32) []geom.Mat3 {
	e.Differences(kernel.MatrixOf(1, len(summary), summary))
	return e.Deform(0)
}

// Differences is the first half of Expand, for each row of summaries.
func (e *Expander) Differences(summaries kernel.Matrix) {
	e.summaries = summaries
	e.differences.Resize(summaries.Rows, acap.FeatureSize*len(e.vertexSlots))
	parallel.For(len(e.vertexSlots), e.combine)
}

// Deform is the second half, for one of those rows.
func (e *Expander) Deform(row int) []geom.Mat3 {
	e.summary, e.slots = e.summaries.Row(row), acap.View(e.differences.Row(row))
	e.parts.Chain(e.summary)
	parallel.For(len(e.transforms), e.deform)
	return e.transforms
}

// Rotations returns the R of each vertex, from the last deformation.
func (e *Expander) Rotations() []geom.Quat { return e.rotations }

// differenceBasis weights the rows of each basis by its coefficients, for a range of slots.
func (e *Expander) differenceBasis(lo, hi int) {
	for k, basis := range e.weights.Bases {
		first, end := max(lo, e.partStarts[k]), min(hi, e.partStarts[k+1])
		if first < end {
			rows := basis.Rows[acap.FeatureSize*(first-e.partStarts[k]):]
			at := weights.CoarseDim + k*e.weights.Rank
			kernel.CombineHalves(e.differences.ColRange(acap.FeatureSize*first, acap.FeatureSize*end),
				rows, acap.FeatureSize*len(basis.Vertices), e.summaries.ColRange(at, at+e.weights.Rank))
		}
	}
}
