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

	// A slot is one vertex of one basis. Part k has the slots from partStarts[k]
	// on, and vertex i those listed in vertexSlots from vertexStarts[i] on.
	partStarts                [weights.PartCount + 1]int
	vertexStarts, vertexSlots []int32
	slots                     []acap.Feature

	summary    []float32
	parts      Parts
	rotations  []geom.Quat
	transforms []geom.Mat3

	// The parallel loops, bound once.
	combine, deform func(lo, hi int)

	backward *backward
}

// NewExpander returns an expander for a model.
func NewExpander(w *weights.Body) *Expander {
	n := len(w.Skinning)
	e := &Expander{weights: w, vertexStarts: make([]int32, n+1), rotations: make([]geom.Quat, n), transforms: make([]geom.Mat3, n)}
	for k, basis := range w.Bases {
		e.partStarts[k+1] = e.partStarts[k] + len(basis.Vertices)
		for _, i := range basis.Vertices {
			e.vertexStarts[i+1]++
		}
	}
	for i := range n {
		e.vertexStarts[i+1] += e.vertexStarts[i]
	}
	e.slots, e.vertexSlots = make([]acap.Feature, e.vertexStarts[n]), make([]int32, e.vertexStarts[n])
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
	e.summary = summary
	e.parts.Chain(summary)
	parallel.For(len(e.slots), e.combine)
	parallel.For(len(e.transforms), e.deform)
	return e.transforms
}

// Rotations returns the R of each vertex, from the last call of Expand.
func (e *Expander) Rotations() []geom.Quat { return e.rotations }

// differenceBasis weights the rows of each basis by its coefficients, for a range of slots.
func (e *Expander) differenceBasis(lo, hi int) {
	for k, basis := range e.weights.Bases {
		first, end := max(lo, e.partStarts[k]), min(hi, e.partStarts[k+1])
		if first < end {
			rows := basis.Rows[acap.FeatureSize*(first-e.partStarts[k]):]
			kernel.CombineHalf(acap.Floats(e.slots[first:end]), rows, acap.FeatureSize*len(basis.Vertices), coefficients(e.weights, e.summary, k))
		}
	}
}

// deformVertices puts each vertex's difference on top of its base.
func (e *Expander) deformVertices(lo, hi int) {
	for i := lo; i < hi; i++ {
		rotation, stretch := e.parts.Blend(&e.weights.Skinning[i])
		turn := e.addDifference(i, &stretch)
		e.rotations[i] = rotation.Unit().Mul(geom.Exp(turn))
		acap.Compose(&e.transforms[i], e.rotations[i], stretch)
	}
}

// addDifference adds the stretch of vertex i's difference, and returns its rotation vector.
func (e *Expander) addDifference(i int, stretch *acap.Stretch) (turn geom.Vec3) {
	for _, slot := range e.slotsOf(i) {
		d := &e.slots[slot]
		turn = turn.Add(d.Rotation)
		stretch.Scale, stretch.Shear = stretch.Scale.Add(d.Stretch.Scale), stretch.Shear.Add(d.Stretch.Shear)
	}
	return turn
}

func (e *Expander) slotsOf(i int) []int32 {
	return e.vertexSlots[e.vertexStarts[i]:e.vertexStarts[i+1]]
}
