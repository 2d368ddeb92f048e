package fit

import (
	"testing"

	"maquette/internal/geom"
)

func TestAStatureTellsItsUnit(t *testing.T) {
	for stature, want := range map[float32]Unit{1.45: Metres, 2.05: Metres, 17: Decimetres, 68: Inches, 172: Centimetres, 1650: Millimetres, 1: NoUnit, 513: NoUnit} {
		if got := plausibleUnit(stature); got != want {
			t.Errorf("%g is in %v, want %v", stature, got, want)
		}
	}
}

func TestAScanThatFillsTheUnitCubeIsNotATallPerson(t *testing.T) {
	for name, test := range map[string]struct {
		points []geom.Vec3
		want   bool
	}{
		"cube":            {[]geom.Vec3{{X: 0.3, Y: 1}, {X: -0.3, Y: -1}}, true},
		"ball":            {[]geom.Vec3{{X: 0.6, Y: 0.8}, {Y: -0.9}}, true},
		"2 m, on a floor": {[]geom.Vec3{{}, {Y: 2}}, false},
		"1.98 m, centred": {[]geom.Vec3{{Y: 0.99}, {Y: -0.99}}, false},
	} {
		if normalised(test.points) != test.want {
			t.Errorf("%s: want %t", name, test.want)
		}
	}
}
