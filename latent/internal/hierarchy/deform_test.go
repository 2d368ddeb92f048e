package hierarchy

import (
	"math/rand/v2"
	"slices"
	"testing"

	"maquette/internal/geom"
	"maquette/internal/weights"
	"maquette/latent/acap"
)

func TestTheFastDeformationAgreesWithItsPortableTwin(t *testing.T) {
	const n = 200
	rng := rand.New(rand.NewPCG(1, 2))
	vector := func(size float32) geom.Vec3 {
		return geom.V(rng.Float32()-0.5, rng.Float32()-0.5, rng.Float32()-0.5).Scale(size)
	}
	d := deformation{vertexStarts: []int32{0}, rotations: make([]geom.Quat, n), transforms: make([]geom.Mat3, n)}
	for k := range d.parts {
		d.parts[k] = Base{geom.Exp(vector(3)), acap.Stretch{Scale: vector(1), Shear: vector(1)}}
	}
	// Some vertices have no base, no difference, or one of several radians.
	for i := range n {
		var in weights.Influences
		for m := range i % 5 {
			in.Indices[m], in.Weights[m] = rng.Int32N(weights.PartCount), 0.1+rng.Float32()
		}
		for range i % 4 {
			d.vertexSlots = append(d.vertexSlots, int32(len(d.slots)))
			d.slots = append(d.slots, acap.Feature{Rotation: vector(4 * float32(i) / n), Stretch: acap.Stretch{Scale: vector(1), Shear: vector(1)}})
		}
		d.skinning, d.vertexStarts = append(d.skinning, in), append(d.vertexStarts, int32(len(d.slots)))
	}

	d.deformVertices(n/2, n)
	d.deformVertices(0, n/2)
	rotations, transforms := slices.Clone(d.rotations), slices.Clone(d.transforms)
	for i, got := range transforms {
		d.deformVertex(i)
		want := d.transforms[i]
		if miss := got.X.Distance(want.X) + got.Y.Distance(want.Y) + got.Z.Distance(want.Z); !(miss < 1e-5 && rotations[i].Dot(d.rotations[i]) > 1-1e-6) {
			t.Errorf("vertex %d: got %v and %v, want %v and %v", i, rotations[i], got, d.rotations[i], want)
		}
	}
}
