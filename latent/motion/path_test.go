package motion

import (
	"testing"

	"maquette/internal/geom"
	"maquette/latent"
)

func TestAPathKeepsUpWithTravelButNotWithSway(t *testing.T) {
	const rate, speed, sway = 30, 3, 0.05
	bodies := make([]latent.Avatar, 4*rate)
	for f := range bodies {
		side, _ := geom.Sincos(float32(f) * 360 * geom.Degree / rate)
		bodies[f].Placement.Position = geom.V(sway*side, 0, speed*float32(f)/rate)
	}
	for f, p := range Path(bodies, rate) {
		if lag := bodies[f].Placement.Position.Z - p.Z; geom.Abs(lag) > 1e-4 {
			t.Errorf("frame %d lags by %g m", f, lag)
		}
		if f >= rate && f < 3*rate && geom.Abs(p.X) > sway/5 {
			t.Errorf("frame %d sways by %g m", f, p.X)
		}
	}
}
