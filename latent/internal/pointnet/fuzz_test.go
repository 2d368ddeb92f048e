package pointnet

import (
	"math/rand/v2"
	"slices"
	"testing"

	"maquette/assets"
	"maquette/internal/geom"
	"maquette/internal/nn"
	"maquette/internal/tensorfile"
)

// Encoders that are accepted read a cloud as finite numbers.
func FuzzParse(f *testing.F) {
	rng, points := rand.New(rand.NewPCG(1, 2)), make([]geom.Vec3, Context)
	for i := range points {
		points[i] = geom.V(rng.Float32(), 4*rng.Float32(), rng.Float32())
	}
	input := NewInput(points)
	for how := range uint8(4) {
		f.Add(uint16(3*how+1), how, uint32(7), uint32(1))
	}
	f.Fuzz(func(t *testing.T, array uint16, how uint8, at, value uint32) {
		n, err := Parse(tensorfile.Damage(assets.ScanModel(), array, how, at, value))
		if err != nil {
			return
		}
		r := n.Read(new(nn.Tape), input, geom.NoRotation().Mat3())
		if slices.ContainsFunc(slices.Concat(r.Chances.Data, r.summary), func(x float32) bool { return !geom.Finite(x) }) {
			t.Error("the reading is not finite")
		}
	})
}
