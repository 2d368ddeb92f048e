package fit

import (
	"context"
	"errors"
	"math/rand/v2"
	"slices"
	"testing"

	"maquette/internal/cloud"
	"maquette/internal/geom"
	"maquette/latent"
	"maquette/latent/pose"
)

// hiddenSkin returns the skin of a random body, placed anywhere.
func hiddenSkin(t *testing.T, seed uint64) (*latent.Model, []geom.Vec3) {
	t.Helper()
	model, err := latent.Default()
	if err != nil {
		t.Fatal(err)
	}
	rng := rand.New(rand.NewPCG(seed, 0))
	var code latent.Vector
	for i := range code {
		code[i] = float32(0.6 * rng.NormFloat64())
	}
	motion := geom.Rigid{Rotation: geom.Exp(geom.V(rng.Float32(), 3*rng.Float32(), -1)), Translation: geom.V(2, 1, -3)}
	skin := slices.Clone(model.NewDecoder().Skin(code.Code()))
	for i, p := range skin {
		skin[i] = motion.Apply(p)
	}
	return model, skin
}

func TestVerticesRecoversABodyAndItsPlacement(t *testing.T) {
	for seed := range uint64(3) {
		model, skin := hiddenSkin(t, seed)
		avatar, err := Vertices(model, skin)
		if err != nil {
			t.Fatal(err)
		}
		fitted := model.NewDecoder().Skin(avatar.Code)
		motion := avatar.Placement.Motion(fitted)
		var miss float32
		for i, p := range fitted {
			miss += motion.Apply(p).Distance(skin[i]) / float32(len(skin))
		}
		if !(miss < 0.0015) { // the fit stops at about the model's own error on a real body
			t.Errorf("body %d is %g m off", seed, miss)
		}
	}
}

func TestVerticesStopsWhenCancelled(t *testing.T) {
	model, skin := hiddenSkin(t, 0)
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	if _, err := New(model).Vertices(ctx, skin); !errors.Is(err, context.Canceled) {
		t.Errorf("got the error %v", err)
	}
}

func TestAnExportedBodyIsKnownByItsVerticesHoweverItsHandsAreHeld(t *testing.T) {
	model, err := latent.Default()
	if err != nil {
		t.Fatal(err)
	}
	f := New(model)
	if err := f.readyForScans(); err != nil {
		t.Fatal(err)
	}
	for i, preset := range pose.Presets() {
		avatar := preset.Apply(model, latent.Avatar{Code: latent.Code{Shape: latent.Shape{float32(i%5 - 2), float32(i%3-1) * 2, 1}}})
		avatar.Fingers = latent.Fingers{{Curl: float32(i%3 - 1)}, {}}
		if _, own := f.recognise(&Mesh{Positions: model.NewDecoder().Decode(avatar).Positions}, geom.Scaling(1)); !own {
			t.Errorf("%s is not recognised", preset.Name)
		}
	}
	points := slices.Clone(model.Weights().Skin.Positions)
	for seed := range uint64(100) {
		cloud.Cloud{Points: points}.Shuffle(rand.New(rand.NewPCG(seed, 0)))
		if _, own := f.recognise(&Mesh{Positions: points}, geom.Scaling(1)); own {
			t.Errorf("shuffled by seed %d, the vertices pass as the model's own", seed)
		}
	}
}
