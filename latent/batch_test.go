package latent_test

import (
	"slices"
	"testing"

	"maquette/internal/geom"
	"maquette/latent"
)

func crowd(count int) []latent.Avatar {
	avatars := make([]latent.Avatar, count)
	for i := range avatars {
		avatars[i].Code = gaussianCode(uint64(i), 1)
	}
	return avatars
}

func TestABatchDecodesAsADecoderDoes(t *testing.T) {
	model, avatars := builtIn(t), crowd(13)
	avatars[1].Detail = latent.NewDetail(slices.Repeat([]latent.Vec3{{Z: 0.01}}, model.SkinVertices()))
	avatars[2].Fingers[0] = latent.Fist()
	avatars[9].Placement = latent.Placement{Rotation: geom.Exp(geom.V(1, 2, 0)), Position: geom.V(1, 0, 2)}
	batch, decoder := model.NewBatch(), model.NewDecoder()
	within := func(limit float32) func(a, b latent.Vec3) bool {
		return func(a, b latent.Vec3) bool { return a.Distance(b) < limit }
	}
	for _, some := range [][]latent.Avatar{avatars, nil, avatars[9:10]} {
		bodies := batch.Decode(some)
		if len(bodies) != len(some) {
			t.Fatalf("%d bodies for %d avatars", len(bodies), len(some))
		}
		for i, got := range bodies {
			want := decoder.Decode(some[i])
			if !slices.EqualFunc(got.Positions, want.Positions, within(2e-5)) || !slices.EqualFunc(got.Normals, want.Normals, within(0.02)) ||
				!slices.EqualFunc(got.Joints[:], want.Joints[:], within(2e-5)) {
				t.Errorf("body %d of %d differs", i, len(some))
			}
		}
	}
}

func TestAProfilerTimesTheSameDecode(t *testing.T) {
	model, avatar := builtIn(t), crowd(1)[0]
	got, laps := model.NewProfiler().Decode(avatar)
	if want := model.NewDecoder().Decode(avatar); !slices.Equal(got.Positions, want.Positions) || len(laps) != 6 {
		t.Errorf("the body differs, or the laps are %v", laps)
	}
}
