package latent

import (
	"errors"
	"slices"
	"sync"

	"maquette/assets"
	"maquette/internal/geom"
	"maquette/internal/kernel"
	"maquette/internal/linalg"
	"maquette/internal/mesh"
	"maquette/internal/tensorfile"
	"maquette/internal/weights"
	"maquette/latent/acap"
)

// Model is a trained body model. It is safe for concurrent use.
type Model struct {
	id        string
	weights   *weights.Body
	reference *acap.Reference
	topology  *mesh.Mesh
	fans      *mesh.Fans
	eyeball   []Vec3
	hands     hands

	// toCode is the inverse of the weights' Directions.
	toCode kernel.Matrix

	gauges func() [MeasureCount]gauge // made on first use

	// Scratch for the methods that decode or encode on their own.
	decoders, summarisers sync.Pool
}

var builtIn = sync.OnceValues(func() (*Model, error) { return Parse(assets.BodyModel()) })

// Default returns the model that is built into the program.
func Default() (*Model, error) { return builtIn() }

// Load reads a model written by `maquette train body`.
func Load(path string) (*Model, error) {
	return tensorfile.Load(path, Parse)
}

// Parse reads a model from the bytes of its file, which it keeps.
func Parse(data []byte) (*Model, error) {
	w, id, err := weights.Parse(data)
	if err != nil {
		return nil, err
	}
	m := &Model{id: id, weights: w, hands: newHands(w)}
	if m.reference, err = acap.NewReference(w.Skin, w.Order); err != nil {
		return nil, err
	}
	var invertible bool
	if m.toCode, invertible = linalg.Inverse(w.Directions); !invertible {
		return nil, errors.New("the axes of the codes are not independent")
	}
	m.topology, m.eyeball = withEyes(w.Skin)
	m.fans = m.topology.Fans()
	m.gauges = sync.OnceValue(func() [MeasureCount]gauge { return newGauges(w) })
	if !m.decodes() {
		return nil, errors.New("its weights do not decode to a body")
	}
	return m, nil
}

// decodes reports whether the average body is finite, which finite weights do not ensure.
func (m *Model) decodes() (finite bool) {
	m.withDecoder(func(d *Decoder) {
		finite = !slices.ContainsFunc(d.Decode(Avatar{}).Positions, func(p Vec3) bool { return !p.Finite() })
	})
	return finite
}

// ID identifies the model's weights. Codes mean the same only under the same ID.
func (m *Model) ID() string { return m.id }

// SkinVertices returns how many of a body's vertices are its skin. The eyeballs follow them.
func (m *Model) SkinVertices() int { return len(m.weights.Skin.Positions) }

// Topology returns the faces, texture coordinates and materials that all
// bodies share, with zeros for positions. The caller must not change it.
func (m *Model) Topology() *mesh.Mesh { return m.topology }

// Weights returns the model's tables. The caller must not change them.
func (m *Model) Weights() *weights.Body { return m.weights }

// Reference returns the mesh that features are measured from.
func (m *Model) Reference() *acap.Reference { return m.reference }

// Height returns how tall a shape stands in the neutral pose.
func (m *Model) Height(shape Shape) (height float32) {
	m.withDecoder(func(d *Decoder) { height = geom.Bounds(d.standingSkin(shape)).Size().Y })
	return height
}

// withDecoder lends use a decoder that no other goroutine has.
func (m *Model) withDecoder(use func(*Decoder)) {
	d, pooled := m.decoders.Get().(*Decoder)
	if !pooled {
		d = m.NewDecoder()
	}
	use(d)
	m.decoders.Put(d)
}

// latentOf returns the networks' latent vector for a code.
func (m *Model) latentOf(code *Code) Vector {
	latent := Vector(m.weights.Origin)
	for i, x := range code.Vector() {
		kernel.Axpy(x, m.weights.Directions.Row(i), latent[:])
	}
	return latent
}

// codeOf undoes latentOf.
func (m *Model) codeOf(latent *Vector) Code {
	var code Vector
	for i, x := range latent {
		kernel.Axpy(x-m.weights.Origin[i], m.toCode.Row(i), code[:])
	}
	return code.Code()
}
