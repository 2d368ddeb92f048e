package fit

import (
	"testing"

	"maquette/internal/geom"
	"maquette/latent"
)

func TestShapeCompClothesOnlyWhatNoFrameShows(t *testing.T) {
	const thickness = 0.02
	model, err := latent.Default()
	if err != nil {
		t.Fatal(err)
	}
	s := &session{Fitter: New(model)}
	if err := s.readyForScans(); err != nil {
		t.Fatal(err)
	}
	skin := s.surfaceOf(&Result{}).Cloud
	offsets := make([]geom.Vec3, len(skin.Points))
	for v, n := range skin.Normals {
		offsets[v] = n.Scale(thickness)
	}
	s.clothes = latent.NewDetail(offsets)
	r := s.newRefiner(&Result{}, skin.Filter(func(v int) bool { return skin.Points[v].Y > 1 }))
	s.putOnClothes(r)
	for v, p := range skin.Points {
		if got := r.bare[v].Distance(p); p.Y > 1 && got > 1e-6 || p.Y < 0.8 && geom.Abs(got-thickness) > 1e-4 {
			t.Fatalf("at a height of %g m the clothes are %g m thick", p.Y, got)
		}
	}
}
