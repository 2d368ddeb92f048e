package avatarfile

import (
	"math/rand/v2"
	"reflect"
	"testing"

	"maquette/internal/geom"
	"maquette/latent"
)

func TestAnyBodySurvivesSavingBitForBit(t *testing.T) {
	model, rng := builtInModel(t), rand.New(rand.NewPCG(1, 2))
	normal := func() float32 { return float32(rng.NormFloat64()) }
	for range 20 {
		var code latent.Vector
		for i := range code {
			code[i] = normal()
		}
		want := Document{Avatar: latent.Avatar{
			Code:      code.Code(),
			Placement: latent.Placement{Rotation: geom.Exp(geom.V(normal(), normal(), normal())), Position: geom.V(normal(), normal(), normal())},
			Fingers:   latent.Fingers{{Curl: rng.Float32()}, {Point: rng.Float32(), Modelled: rng.Float32()}},
		}}
		if got, err := Load(saved(t, model, want), model); err != nil || !reflect.DeepEqual(got, want) {
			t.Fatalf("got %+v and error %v, want %+v", got, err, want)
		}
	}
}
