package neural

import (
	"slices"
	"testing"

	"maquette/assets"
	"maquette/internal/geom"
	"maquette/internal/tensorfile"
)

// A network that is accepted moves a mesh to finite positions, or refuses to read it.
func FuzzParse(f *testing.F) {
	body := newScene(f).identity
	for how := range uint8(4) {
		f.Add(uint16(3*how+1), how, uint32(7), uint32(1))
	}
	f.Fuzz(func(t *testing.T, array uint16, how uint8, at, value uint32) {
		n, err := parse(tensorfile.Damage(assets.TransferModel(), array, how, at, value))
		if err != nil {
			return
		}
		figure, err := n.Read(body, geom.NoRotation())
		if err == nil && slices.ContainsFunc(n.Transfer(figure, figure), func(p geom.Vec3) bool { return !p.Finite() }) {
			t.Error("a position is not finite")
		}
	})
}
