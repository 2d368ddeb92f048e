package h4d

import (
	"slices"
	"testing"

	"maquette/assets"
	"maquette/internal/tensorfile"
)

func TestDamagedModelsAreRefused(t *testing.T) {
	good := assets.MotionModel()
	if len(good) > 5e6 {
		t.Errorf("the built-in model has %d bytes", len(good))
	}
	withSizes := func(sizes ...int32) []byte {
		w := tensorfile.NewWriter(fileKind, fileVersion)
		w.Ints("sizes", sizes)
		return w.Bytes()
	}
	flipped, zeros := slices.Clone(good), sizes{[groupCount]int{1, 1, 1}, 1, 1, 1}
	flipped[len(good)/2]++
	for name, data := range map[string][]byte{
		"cut short": good[:len(good)/2], "flipped": flipped, "of another kind": assets.PriorModel(), "of zeros": zeros.blank().bytes(),
		"without sizes": withSizes(), "vast": withSizes(1, 1, 1, 1, 1<<30, 1), "without arrays": withSizes(1, 1, 1, 1, 1, 1),
	} {
		if _, err := parse(data); err == nil {
			t.Errorf("a file %s was read", name)
		}
	}
}
