package track

import (
	"math"
	"testing"

	"maquette/assets"
	"maquette/internal/tensorfile"
	"maquette/latent"
)

// A network that is accepted answers with a finite body.
func FuzzParse(f *testing.F) {
	model, _ := builtIns()
	trackers := trackersOf(model, posed(model, "Wave", latent.Avatar{}))
	for how := range uint8(4) {
		f.Add(uint16(3*how+1), how, uint32(7), uint32(1))
	}
	f.Add(uint16(2), uint8(1), uint32(0), math.Float32bits(1e35))
	f.Fuzz(func(t *testing.T, array uint16, how uint8, at, value uint32) {
		n, err := parse(tensorfile.Damage(assets.TrackModel(), array, how, at, value))
		if err != nil {
			return
		}
		if answer := n.NewSolver(model, latent.Avatar{}).Solve(trackers, 0); !answer.Avatar.Finite() {
			t.Errorf("the answer is %+v", answer)
		}
	})
}
