package avatarfile

import (
	"os"
	"path/filepath"
	"reflect"
	"testing"

	"maquette/internal/tensorfile"
)

// A document that opens must decode to a finite body, and save again.
func FuzzLoad(f *testing.F) {
	model := builtInModel(f)
	var full Document
	(&filler{t: f}).fill(reflect.ValueOf(&full).Elem())
	file, err := os.ReadFile(saved(f, model, full))
	if err != nil {
		f.Fatal(err)
	}
	for how := range uint8(4) {
		f.Add(uint16(5*how+1), how, uint32(7), uint32(1))
	}
	decoder, path := model.NewDecoder(), filepath.Join(f.TempDir(), "again.avatar")
	f.Fuzz(func(t *testing.T, array uint16, how uint8, at, value uint32) {
		document, err := parse(tensorfile.Damage(file, array, how, at, value), model)
		if err != nil {
			return
		}
		for _, p := range decoder.Decode(document.Avatar).Positions {
			if !p.Finite() {
				t.Fatal("the body is not finite")
			}
		}
		if err := Save(path, model, document); err != nil {
			t.Errorf("it opens but does not save: %v", err)
		}
	})
}
