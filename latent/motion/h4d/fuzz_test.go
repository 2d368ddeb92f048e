package h4d

import (
	"slices"
	"testing"

	"maquette/assets"
	"maquette/internal/geom"
	"maquette/internal/tensorfile"
)

// A model that is accepted continues a clip with finite frames, or gives an error.
func FuzzParse(f *testing.F) {
	clip := swaying(1, 30)
	for how := range uint8(4) {
		f.Add(uint16(3*how+1), how, uint32(7), uint32(1))
	}
	f.Fuzz(func(t *testing.T, array uint16, how uint8, at, value uint32) {
		m, err := parse(tensorfile.Damage(assets.MotionModel(), array, how, at, value))
		if err != nil {
			return
		}
		longer, err := m.Continue(t.Context(), clip, 2)
		if err != nil {
			return
		}
		last := longer.Frames[len(longer.Frames)-1]
		if slices.ContainsFunc(append(last.Angles[:], last.Hips.Log(), last.Travel), func(v geom.Vec3) bool { return !v.Finite() }) {
			t.Errorf("the last frame is %+v", last)
		}
	})
}
