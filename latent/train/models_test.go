package train

import (
	"path/filepath"
	"testing"

	"maquette/internal/geom"
	"maquette/latent"
	"maquette/latent/avatarfile"
	"maquette/latent/pose"
)

// checkAvatarsCarryOver saves a body under each of two trained models, and opens it under the other.
func checkAvatarsCarryOver(t *testing.T, a, b *latent.Model) {
	t.Helper()
	path := filepath.Join(t.TempDir(), "body.avatar")
	walk, _ := pose.Named("Walk")
	for _, models := range [][2]*latent.Model{{a, b}, {b, a}} {
		from, to := models[0], models[1]
		avatar := walk.Apply(from, latent.Avatar{Code: latent.Code{Shape: latent.Shape{1, -1.5, 0.5, 1}}})
		avatar.Fingers[0], avatar.Placement.Position = latent.Fist(), geom.V(1, 0, -2)
		if err := avatarfile.Save(path, from, avatarfile.Document{Avatar: avatar}); err != nil {
			t.Fatal(err)
		}
		opened := must(avatarfile.Load(path, to))
		got, want := to.NewDecoder().Decode(opened.Avatar).Positions, from.NewDecoder().Decode(avatar).Positions
		var worst float32
		for v := range from.SkinVertices() {
			worst = max(worst, got[v].Distance(want[v]))
		}
		if t.Logf("the worst vertex moved %.3f mm; %v", 1000*worst, opened.Refit); !(worst < 0.001) {
			t.Errorf("from model %s to %s, a vertex moved %g m", from.ID(), to.ID(), worst)
		}
	}
}
