package latent_test

import (
	"math"
	"testing"

	"maquette/assets"
	"maquette/internal/tensorfile"
	"maquette/latent"
)

// A model file that is accepted must decode, encode and measure without a panic.
func FuzzParse(f *testing.F) {
	for how := range uint8(4) {
		f.Add(uint16(3*how), how, uint32(7), uint32(1))
	}
	f.Add(uint16(0), uint8(1), uint32(1), uint32(0x7f7fffff)) // vertices at the largest float
	f.Add(uint16(12), uint8(1), uint32(0), math.Float32bits(1e35))
	f.Fuzz(func(t *testing.T, array uint16, how uint8, at, value uint32) {
		model, err := latent.Parse(tensorfile.Damage(assets.BodyModel(), array, how, at, value))
		if err != nil {
			return
		}
		body := model.NewDecoder().Decode(latent.Avatar{})
		for _, p := range body.Positions {
			if !p.Finite() {
				t.Fatal("the average body is not finite")
			}
		}
		_, _ = model.Encode(body.Positions[:model.SkinVertices()])
		model.Measure(latent.Shape{})
	})
}
