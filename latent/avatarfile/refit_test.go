package avatarfile

import (
	"testing"

	"maquette/internal/geom"
	"maquette/internal/kernel"
	"maquette/latent"
	"maquette/latent/fit"
)

// otherModel returns a model of the same bodies in which every code means something else.
func otherModel(t *testing.T, model *latent.Model) *latent.Model {
	t.Helper()
	w := *model.Weights()
	w.Directions = w.Directions.Clone()
	kernel.Scale(-0.9, w.Directions.Data)
	other, err := latent.Parse(w.Bytes())
	if err != nil {
		t.Fatal(err)
	}
	return other
}

func worldSkin(model *latent.Model, avatar latent.Avatar) []geom.Vec3 {
	return placed(model.NewDecoder().Skin(avatar.Code), avatar.Placement)
}

func distances(a, b []geom.Vec3) (mean, worst float32) {
	for i := range a {
		mean += a[i].Distance(b[i]) / float32(len(a))
		worst = max(worst, a[i].Distance(b[i]))
	}
	return mean, worst
}

func TestAnotherModelOpensTheSameBodyAndSaysHowNearly(t *testing.T) {
	model := builtInModel(t)
	other, original := otherModel(t, model), example(model)
	want := worldSkin(model, original.Avatar)
	unfitted, _ := distances(worldSkin(other, original.Avatar), want)
	best, err := fit.Vertices(other, want)
	if err != nil {
		t.Fatal(err)
	}
	allowed, _ := distances(worldSkin(other, best), want)
	allowed += geom.Abs(best.Placement.Position.Y-original.Avatar.Placement.Position.Y) + 1e-4

	opened, err := Load(saved(t, model, original), other)
	if err != nil {
		t.Fatal(err)
	}
	mean, worst := distances(worldSkin(other, opened.Avatar), want)
	t.Logf("%v", opened.Refit)
	if mean > allowed || mean > unfitted/10 {
		t.Errorf("the skin moved %g m on average; the model allows %g, and the old codes give %g", mean, allowed, unfitted)
	}
	if r := opened.Refit; r == nil || r.Model != model.ID() || geom.Abs(r.Mean-mean) > 1e-5 || geom.Abs(r.Worst-worst) > 1e-5 {
		t.Errorf("the report is %#v, and the distances are %g and %g m", r, mean, worst)
	}
	if got, want := opened.Avatar.Placement.Position.Y, original.Avatar.Placement.Position.Y; got != want {
		t.Errorf("the body is %g m above the floor, not %g", got, want)
	}

	if opened.Avatar.Fingers != original.Avatar.Fingers {
		t.Errorf("the fingers became %v", opened.Avatar.Fingers)
	}

	again, err := Load(saved(t, other, opened), other)
	if err != nil || again.Refit != nil || again.Avatar.Code != opened.Avatar.Code {
		t.Errorf("saved again, it opens with error %v and refit %v", err, again.Refit)
	}
}
