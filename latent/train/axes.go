package train

import (
	"slices"

	"maquette/internal/geom"
	"maquette/internal/kernel"
	"maquette/internal/linalg"
	"maquette/internal/nn"
	"maquette/internal/weights"
	"maquette/latent"
)

// encode returns the mean latent vector of each summary.
func (r *run) encode(summaries kernel.Matrix) kernel.Matrix {
	return r.body.Encoder.Forward(new(nn.Tape), summaries).ColRange(0, weights.CodeDim).Clone()
}

// findAxes turns and scales each latent space, so that one unit of a code is
// one standard deviation and its numbers are in order of how far they move the mesh.
func (r *run) findAxes() error {
	r.body.Axes = weights.NoAxes()
	model, err := latent.Parse(r.body.Bytes())
	if err != nil {
		return err
	}
	samples := r.encode(r.data.summaries.RowRange(0, min(startRows, r.data.summaries.Rows)))
	mean := linalg.Centre(samples)
	axes := weights.Axes{Origin: slices.Clone(mean), Directions: kernel.NewMatrix(weights.CodeDim, weights.CodeDim)}
	if r.body.Anchored {
		clear(axes.Origin[weights.ShapeDim:])
	}
	probe := newProbe(model, axes.Origin)

	for _, block := range [][2]int{{0, weights.ShapeDim}, {weights.ShapeDim, weights.CodeDim}} {
		lo, hi := block[0], block[1]
		spread := samples.ColRange(lo, hi)
		variances, whitened := linalg.Eigen(linalg.Product(kernel.Transposed, kernel.Plain, spread, spread))
		for n, variance := range variances {
			kernel.Scale(geom.Sqrt(max(variance, 1e-7*variances[0])/float32(spread.Rows)), whitened.Row(n))
		}
		effects := probe.effects(whitened, lo)
		_, turn := linalg.Eigen(linalg.Product(kernel.Plain, kernel.Transposed, effects, effects))
		directions := linalg.Product(kernel.Plain, kernel.Plain, turn, whitened)

		// A shape slider makes the body larger to the right, and a pose slider more usual.
		effects = linalg.Product(kernel.Plain, kernel.Plain, turn, effects)
		for n := range directions.Rows {
			sense := kernel.Dot(directions.Row(n), mean[lo:hi])
			if lo == 0 {
				sense = kernel.Dot(effects.Row(n), geom.Floats(probe.normals))
			}
			if sense < 0 {
				kernel.Scale(-1, directions.Row(n))
			}
		}
		axes.Directions.RowRange(lo, hi).ColRange(lo, hi).CopyFrom(directions)
	}
	r.body.Axes = axes
	return nil
}

// probe measures how directions in latent space move the body at an origin.
type probe struct {
	decoder       *latent.Decoder
	origin        latent.Vector
	skin, normals []geom.Vec3
	areas         []float32
}

func newProbe(model *latent.Model, origin []float32) *probe {
	mesh := model.Weights().Skin
	p := &probe{decoder: model.NewDecoder(), origin: latent.Vector(origin), areas: relativeAreas(mesh)}
	p.skin = slices.Clone(p.decoder.Skin(p.origin.Code()))
	p.normals = make([]geom.Vec3, len(p.skin))
	mesh.VertexNormals(p.normals, p.skin)
	return p
}

// effects returns, for each direction, the velocity of every vertex, weighted
// by area. The directions start at dimension lo.
func (p *probe) effects(directions kernel.Matrix, lo int) kernel.Matrix {
	const step = 0.05
	effects := kernel.NewMatrix(directions.Rows, 3*len(p.skin))
	for n := range directions.Rows {
		moved := p.origin
		kernel.Axpy(step, directions.Row(n), moved[lo:lo+directions.Cols])
		velocities := geom.Vectors(effects.Row(n))
		for i, position := range p.decoder.Skin(moved.Code()) {
			velocities[i] = position.Sub(p.skin[i]).Scale(geom.Sqrt(p.areas[i]) / step)
		}
	}
	return effects
}
