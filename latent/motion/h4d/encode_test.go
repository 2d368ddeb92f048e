package h4d

import (
	"math"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"maquette/internal/geom"
	"maquette/latent"
	"maquette/latent/motion"
)

// filmed returns the clouds of a person who performs some frames somewhere, and their skins.
func filmed(body *latent.Model, shape latent.Shape, frames []motion.Frame, site geom.Rigid, from geom.Vec3) (clouds, skins [][]geom.Vec3) {
	c, rng := newCamera(body, body.Weights().Skin.Triangles()), rand.New(rand.NewPCG(1, 1))
	for _, frame := range frames {
		skin := moved(c.skin(shape, latent.Detail{}, frame.Angles), site.Mul(geom.Rigid{Rotation: frame.Hips, Translation: frame.Travel.Scale(0.8)}))
		clouds, skins = append(clouds, c.film(rng, skin, from)), append(skins, skin)
	}
	return clouds, skins
}

func TestEncodeFindsThePersonAndTheMovement(t *testing.T) {
	m, body := builtInModels()
	walk, c := must(m.Example("Walk")).Frames, newCamera(body, nil)
	shape, _ := body.NewShape(latent.Goal{Traits: latent.Traits{latent.TraitGender: 1, latent.TraitWeight: 0.8}})
	site := geom.Rigid{Rotation: geom.AxisAngle(upward, 2.5), Translation: geom.V(5, -1, 3)}
	for _, view := range []struct {
		frames int
		from   geom.Vec3
		bound  float32
	}{{44, geom.Vec3{}, 0.04}, {7, geom.V(1, 0, 0), 0.07}, {1, geom.Vec3{}, 0.06}} {
		clouds, skins := filmed(body, shape, walk[:view.frames], site, view.from)
		encoding := must(m.Encode(t.Context(), body, clouds))
		if len(encoding.Sightings) != view.frames || encoding.Clothes.Empty() {
			t.Fatalf("%d clouds gave %d sightings", view.frames, len(encoding.Sightings))
		}
		for f := 0; f < view.frames; f += 6 {
			s := encoding.Sightings[f]
			if off := meanDistance(moved(c.skin(encoding.Shape, latent.Detail{}, s.Angles), s.Hips), skins[f]); off > view.bound {
				t.Errorf("frame %d of %d is %.0f mm off", f, view.frames, 1000*off)
			}
		}
	}
}

func TestEncodeRefusesWhatIsNoPerson(t *testing.T) {
	m, body := builtInModels()
	good, _ := filmed(body, latent.Shape{}, swaying(0.04, 30).Frames, origin, geom.Vec3{})
	broken := slices.Clone(good[0])
	broken[7].X = float32(math.NaN())
	for want, clouds := range map[string][][]geom.Vec3{
		"no point clouds": nil, "frame 2 has 3 points": {good[0], good[0][:3]},
		"frame 1 is not the size": {make([]geom.Vec3, 500)}, "frame 2 is not the size": {good[0], broken},
	} {
		if _, err := m.Encode(t.Context(), body, clouds); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %q", err, want)
		}
	}
}
