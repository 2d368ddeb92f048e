package editors

import (
	"testing"

	"maquette/internal/geom"
	"maquette/latent"
)

func TestMeasurementsAreReadAsPeopleTypeThem(t *testing.T) {
	const height, mass, refused = latent.MeasureHeight, latent.MeasureMass, 0
	for _, test := range []struct {
		measure latent.Measure
		inches  bool
		text    string
		want    float32
	}{
		{height, false, " 172,5 ", 1.725}, {height, true, "70", 1.778}, {height, false, "70 IN", 1.778},
		{height, true, "1.8m", 1.8}, {height, false, `5'10"`, 1.778}, {height, false, "6'", 1.8288},
		{mass, true, "150", 68.039}, {mass, true, "70 kg", 70},
		{height, false, "", refused}, {height, false, "tall", refused}, {height, false, "-170", refused},
		{height, false, "1.7", refused}, {height, false, "170 kg", refused}, {mass, false, "5'10", refused},
	} {
		p := Preferences{Inches: test.inches}
		if got, ok := p.parseMeasurement(test.measure, test.text); ok != (test.want != refused) || ok && geom.Abs(got-test.want) > 1e-3 {
			t.Errorf("%v %q: got %g, %t; want %g", test.measure, test.text, got, ok, test.want)
		}
	}
}
