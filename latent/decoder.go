package latent

import (
	"maquette/internal/geom"
	"maquette/internal/kernel"
	"maquette/internal/mesh"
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
	networks      *networks
	expander      *hierarchy.Expander
	reconstructor *acap.Reconstructor
	smoother      *mesh.Smoother

	skin    []Vec3
	offsets []Vec3 // of the surface detail
	body    Body

	standing Shape // whose neutral body skin holds, if stands
	stands   bool

	dTransforms []geom.Mat3
	dSummary    kernel.Matrix
}

// NewDecoder returns a decoder for the model.
func (m *Model) NewDecoder() *Decoder {
	return &Decoder{
		model:         m,
		networks:      newNetworks(m),
		expander:      hierarchy.NewExpander(m.weights),
		reconstructor: m.reference.NewReconstructor(),
		smoother:      m.fans.NewSmoother(),
		skin:          make([]Vec3, m.SkinVertices()),
		offsets:       make([]Vec3, m.SkinVertices()),
		body:          m.newBody(),
	}
}

// Skin returns the skin's vertices for a code, in the frame of the hips: the
// paper's generator M.
func (d *Decoder) Skin(code Code) []Vec3 {
	d.stands = false
	summary := d.networks.summarise(&code)          // C(e_s, e_p) and D(e_s, e_p), Eq. 8
	transforms := d.expander.Expand(summary)        // f = W C + D, Eq. 7
	d.reconstructor.Reconstruct(d.skin, transforms) // A p = b, Eq. 6
	d.centre(d.skin)
	return d.skin
}

// standingSkin is Skin in the neutral pose, for reading only. A slider's solve, the
// measurements and the height all ask for the same shape in one frame.
func (d *Decoder) standingSkin(shape Shape) []Vec3 {
	if !d.stands || d.standing != shape {
		d.Skin(Code{Shape: shape})
		d.standing, d.stands = shape, true
	}
	return d.skin
}

// centre moves a skin's hips to the origin.
func (d *Decoder) centre(skin []Vec3) {
	hips := d.model.weights.Landmarks.Find(skeleton.Landmark(skeleton.Hips), skin)
	for i, p := range skin {
		skin[i] = p.Sub(hips)
	}
}

// Networks runs only the networks, for a decoder that does the rest elsewhere.
// It returns the deformation of each part in the hips' frame, and the
// coefficients of each part's basis in turn.
func (d *Decoder) Networks(code Code) (parts hierarchy.Parts, coefficients []float32) {
	summary := d.networks.summarise(&code)
	parts.Chain(summary)
	return parts, summary[weights.CoarseDim:]
}

// Gradient returns the gradient of a loss at the code last given to
// [Decoder.Skin], from its gradient at the skin, which it overwrites. It may be
// called once for each decode.
func (d *Decoder) Gradient(dSkin []Vec3) Code {
	w := d.model.weights
	if d.dTransforms == nil {
		d.dTransforms, d.dSummary = make([]geom.Mat3, len(d.skin)), kernel.NewMatrix(1, w.SummaryDim())
	}
	w.Landmarks.Spread(skeleton.Landmark(skeleton.Hips), geom.Centroid(dSkin).Scale(-float32(len(dSkin))), dSkin)
	d.reconstructor.Gradient(d.dTransforms, dSkin)
	d.expander.Gradient(d.dSummary.Row(0), d.dTransforms)
	return d.networks.gradient(d.dSummary)
}
