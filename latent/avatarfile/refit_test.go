package avatarfile

import (
	"reflect"
	"slices"
	"testing"

	"maquette/internal/geom"
	"maquette/internal/kernel"
	"maquette/latent"
)

// otherModel returns a model in which every code means something else, and no body is quite the same.
func otherModel(t *testing.T, model *latent.Model) *latent.Model {
	t.Helper()
	w := *model.Weights()
	w.Directions = w.Directions.Clone()
	kernel.Scale(-0.9, w.Directions.Data)
	skin := *w.Skin
	w.Skin, skin.Positions = &skin, slices.Clone(skin.Positions)
	for v, p := range skin.Positions {
		sin, _ := geom.Sincos(25 * p.Y)
		skin.Positions[v].Z += 0.01 * sin * max(0.2-geom.Abs(p.X), 0)
	}
	other, err := latent.Parse(w.Bytes())
	if err != nil {
		t.Fatal(err)
	}
	return other
}

func placed(skin []geom.Vec3, placement latent.Placement) []geom.Vec3 {
	return moved(skin, placement.Motion(skin))
}

func worldSkin(model *latent.Model, avatar latent.Avatar) []geom.Vec3 {
	return placed(model.NewDecoder().DetailedSkin(avatar.Code, avatar.Detail), avatar.Placement)
}

func distances(a, b []geom.Vec3) (mean, worst float32) {
	for i := range a {
		mean += a[i].Distance(b[i]) / float32(len(a))
		worst = max(worst, a[i].Distance(b[i]))
	}
	return mean, worst
}

func TestAnotherModelOpensTheSameBodyWithinAMillimetre(t *testing.T) {
	model := builtInModel(t)
	other, detailed := otherModel(t, model), example(model)
	detailed.Avatar.Detail = ripples(model)
	for name, original := range map[string]Document{"bare": example(model), "with detail": detailed} {
		opened, err := Load(saved(t, model, original), other)
		if err != nil {
			t.Fatal(err)
		}
		want := model.NewDecoder().Decode(original.Avatar).Positions
		mean, worst := distances(other.NewDecoder().Decode(opened.Avatar).Positions, want)
		t.Logf("%s: moved %.3f mm on average, %.3f mm at most; %v", name, 1000*mean, 1000*worst, opened.Refit)
		if !(worst < 0.001) {
			t.Errorf("%s: a vertex moved %g m", name, worst)
		}

		mean = geom.AlignedDistance(other.NewDecoder().Skin(opened.Avatar.Code), model.NewDecoder().Skin(original.Avatar.Code))
		if r := opened.Refit; r == nil || r.Model != model.ID() || geom.Abs(r.Mean-mean) > 0.05*mean || r.Worst < mean || mean < 2e-4 || mean > 0.01 {
			t.Errorf("%s: the report is %#v, and the codes alone miss by %g m on average", name, r, mean)
		}
		if got, want := opened.Avatar, original.Avatar; got.Placement.Position.Y != want.Placement.Position.Y || got.Fingers != want.Fingers {
			t.Errorf("%s: the placement became %v and the fingers %v", name, got.Placement, got.Fingers)
		}

		again, err := Load(saved(t, other, opened), other)
		if err != nil || again.Refit != nil || !reflect.DeepEqual(again.Avatar, opened.Avatar) {
			t.Errorf("%s: saved again, it opens with error %v and refit %v", name, err, again.Refit)
		}
	}
}
