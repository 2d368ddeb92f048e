package latent_test

import (
	"slices"
	"testing"

	"maquette/internal/geom"
	"maquette/latent"
)

// slid returns the code with one slider moved.
func slid(slider int, value float32) latent.Code {
	var v latent.Vector
	v[slider] = value
	return v.Code()
}

func TestEverySliderMovesTheBodyInOrderOfEffect(t *testing.T) {
	const step = 0.05
	model := builtIn(t)
	decoder, areas := model.NewDecoder(), model.Weights().Skin.VertexAreas()
	origin := slices.Clone(decoder.Skin(latent.Code{}))
	var previous float32
	for slider := range len(latent.Vector{}) {
		var sum, farthest float32
		for i, p := range decoder.Skin(slid(slider, step)) {
			speed := p.Distance(origin[i]) / step
			sum, farthest = sum+areas[i]*speed*speed, max(farthest, speed)
		}
		effect := geom.Sqrt(sum)
		if farthest < 3e-4 {
			t.Errorf("slider %d moves no vertex more than %g m a unit", slider, farthest)
		}
		if slider != 0 && slider != latent.ShapeDim && effect > 1.15*previous+0.001 {
			t.Errorf("slider %d has the effect %g, after %g", slider, effect, previous)
		}
		previous = effect
	}
}
