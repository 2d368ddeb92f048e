package transfer

import (
	"math"
	"slices"
	"testing"

	"maquette/internal/geom"
	"maquette/internal/tensorfile"
)

// A binding that is accepted poses its character with finite positions.
func FuzzRestore(f *testing.F) {
	model := builtIn(f)
	from, to := person(model, "Wave"), person(model, "Kick")
	m := remeshed(model, from)
	binding := bound(f, model, m, from).Binding()
	for array := range uint16(4) {
		f.Add(2+array, uint8(0), uint32(1), math.Float32bits(1e35))
	}
	f.Add(uint16(7), uint8(2), uint32(7), uint32(1))
	f.Fuzz(func(t *testing.T, array uint16, how uint8, at, value uint32) {
		c, err := Restore(model, m, tensorfile.Damage(binding, array, how, at, value))
		if err == nil && slices.ContainsFunc(c.Posed(to).Positions, func(p geom.Vec3) bool { return !p.Finite() }) {
			t.Error("a position is not finite")
		}
	})
}
