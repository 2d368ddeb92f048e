package latent

import (
	"maquette/internal/geom"
	"maquette/internal/kernel"
	"maquette/internal/nn"
	"maquette/internal/skeleton"
	"maquette/internal/weights"
	"maquette/latent/acap"
	"maquette/latent/internal/hierarchy"
)

// Decoder turns codes into bodies on the CPU. It allocates nothing after its
// first use, so each result lasts only until the next call. One goroutine may
// use it at a time.
type Decoder struct {
	model         *Model
	tape          nn.Tape
	expander      *hierarchy.Expander
	reconstructor *acap.Reconstructor

	latent  Vector
	slopes  [skeleton.JointCount]geom.Mat3 // of the joint limits
	summary []float32
	skin    []Vec3
	offsets []Vec3 // of the surface detail
	body    Body

	dTransforms []geom.Mat3
}

// NewDecoder returns a decoder for the model.
func (m *Model) NewDecoder() *Decoder {
	n := len(m.topology.Positions)
	return &Decoder{
		model:         m,
		expander:      hierarchy.NewExpander(m.weights),
		reconstructor: m.reference.NewReconstructor(),
		summary:       make([]float32, m.weights.SummaryDim()),
		skin:          make([]Vec3, m.SkinVertices()),
		offsets:       make([]Vec3, m.SkinVertices()),
		body:          Body{Positions: make([]Vec3, n), Normals: make([]Vec3, n)},
	}
}

// Skin returns the skin's vertices for a code, in the frame of the hips: the
// paper's generator M.
func (d *Decoder) Skin(code Code) []Vec3 {
	summary := d.summarise(&code)                   // C(e_s, e_p) and D(e_s, e_p), Eq. 8
	transforms := d.expander.Expand(summary)        // f = W C + D, Eq. 7
	d.reconstructor.Reconstruct(d.skin, transforms) // A p = b, Eq. 6
	d.centre(d.skin)
	return d.skin
}

// centre moves a skin's hips to the origin.
func (d *Decoder) centre(skin []Vec3) {
	hips := d.model.weights.Landmarks.Find(skeleton.Landmark(skeleton.Hips), skin)
	for i, p := range skin {
		skin[i] = p.Sub(hips)
	}
}

// summarise runs the two paths' networks.
func (d *Decoder) summarise(code *Code) []float32 {
	w := d.model.weights
	d.latent = d.model.latentOf(code)
	d.limitJoints()
	d.tape.Reset()
	latent := kernel.MatrixOf(1, len(d.latent), d.latent[:])
	copy(d.summary, w.Coarse.Forward(&d.tape, latent).Row(0))
	copy(d.summary[weights.CoarseDim:], w.Detail.Forward(&d.tape, latent).Row(0))
	return d.summary
}

// limitJoints keeps the networks to poses that a body can take, which are all they have seen.
func (d *Decoder) limitJoints() {
	turns := d.latent.turns()
	for j := skeleton.Spine; j < skeleton.JointCount; j++ {
		d.slopes[j] = geom.Identity3()
		if d.model.weights.Anchored {
			turns[j-1], d.slopes[j] = j.Ease(neutral[j].Add(turns[j-1]))
			turns[j-1] = turns[j-1].Sub(neutral[j])
		}
	}
}

// Networks runs only the networks, for a decoder that does the rest elsewhere.
// It returns the deformation of each part in the hips' frame, and the
// coefficients of each part's basis in turn.
func (d *Decoder) Networks(code Code) (parts hierarchy.Parts, coefficients []float32) {
	summary := d.summarise(&code)
	parts.Chain(summary)
	return parts, summary[weights.CoarseDim:]
}

// Gradient returns the gradient of a loss at the code last given to
// [Decoder.Skin], from its gradient at the skin, which it overwrites. It may be
// called once for each decode.
func (d *Decoder) Gradient(dSkin []Vec3) Code {
	w := d.model.weights
	if d.dTransforms == nil {
		d.dTransforms = make([]geom.Mat3, len(d.skin))
	}
	w.Landmarks.Spread(skeleton.Landmark(skeleton.Hips), geom.Centroid(dSkin).Scale(-float32(len(dSkin))), dSkin)
	d.reconstructor.Gradient(d.dTransforms, dSkin)
	dSummary := d.tape.Matrix(1, len(d.summary))
	d.expander.Gradient(dSummary.Row(0), d.dTransforms)

	dLatent := Vector(w.Detail.Backward(&d.tape, dSummary.ColRange(weights.CoarseDim, dSummary.Cols)).Row(0))
	kernel.Axpy(1, w.Coarse.Backward(&d.tape, dSummary.ColRange(0, weights.CoarseDim)).Row(0), dLatent[:])
	dTurns := dLatent.turns()
	for j := skeleton.Spine; j < skeleton.JointCount; j++ {
		dTurns[j-1] = d.slopes[j].Transpose().Apply(dTurns[j-1])
	}

	var dCode Vector
	for i := range dCode {
		dCode[i] = kernel.Dot(w.Directions.Row(i), dLatent[:])
	}
	return dCode.Code()
}
