package export

import (
	"testing"

	"maquette/internal/geom"
	"maquette/latent"
)

func TestSurfaceDetailIsInTheMeshAndFadesInAnAnimation(t *testing.T) {
	model := builtInModel(t)
	offsets := make([]geom.Vec3, model.SkinVertices())
	for v, p := range model.Weights().Skin.Positions {
		offsets[v].Z = 0.03 * max(p.Z, 0)
	}
	bare, decoder := randomAvatar(model, 1, 0.6), model.NewDecoder()
	detailed := bare
	detailed.Detail = latent.NewDetail(offsets)
	expect := func(what string, file *player, avatar latent.Avatar, tolerance float32) {
		within(t, what, largestGap(t, model, file, file.shown("POSITION"), decoder.Decode(avatar).Positions), tolerance)
	}

	expect("posed", openPlayer(t, written(t, "posed.glb", model, detailed, Options{})), detailed, 0.1*millimetre)
	rest := atRest(model, bare).WithShapeOf(detailed)
	expect("at rest", openPlayer(t, written(t, "rest.glb", model, detailed, Options{Rest: true})), rest, 0.1*millimetre)

	frames := []latent.Avatar{detailed, latent.Blend(detailed, bare, 0.5, 0), bare}
	path, _ := animated(t, "clip.glb", model, frames)
	file := openPlayer(t, path)
	for f, avatar := range frames {
		file.seek(f)
		expect("animated", file, avatar, AnimationTolerance)
	}
}
