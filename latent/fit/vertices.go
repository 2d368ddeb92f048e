package fit

import (
	"context"
	"math"

	"maquette/internal/geom"
	"maquette/latent"
)

// squareMillimetres in a square metre: λ of Eq. 15.
const squareMillimetres = 1e6

// Vertices is [Fitter.Vertices] for a single use.
func Vertices(model *latent.Model, skin []latent.Vec3) (latent.Avatar, error) {
	return New(model).Vertices(context.Background(), skin)
}

// Vertices returns the avatar nearest to a skin that has the model's own
// vertices (Eq. 15).
func (f *Fitter) Vertices(ctx context.Context, skin []latent.Vec3) (latent.Avatar, error) {
	code, _, err := f.startFor(skin)
	if err != nil {
		return latent.Avatar{}, err
	}
	best := state{code.Vector(), geom.Align(f.decoder.Skin(code), skin)}

	// From a poor start the sketch of the curvature is poor too, so it is made again.
	const rounds, nearEnough, gain = 5, 0.0012, 0.9
	last := float32(math.Inf(1))
	for range rounds {
		if best, err = f.minimise(ctx, best, vertexTerm(skin)); err != nil {
			break
		}
		miss := geom.AlignedDistance(f.decoder.Skin(best.code.Code()), skin)
		if miss < nearEnough || miss > gain*last {
			break
		}
		last = miss
	}
	return f.avatar(best), err
}

// vertexTerm holds where every vertex should be.
type vertexTerm []geom.Vec3

func (t vertexTerm) cost(skin, dSkin []geom.Vec3) (sum float64) {
	for i, target := range t {
		miss := skin[i].Sub(target)
		sum += float64(miss.Dot(miss))
		dSkin[i] = dSkin[i].AddScaled(miss, 2*squareMillimetres)
	}
	return squareMillimetres * sum
}

func (vertexTerm) stiffness(int) geom.Mat3 { return geom.Identity3().Scale(squareMillimetres) }
