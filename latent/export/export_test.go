package export

import (
	"math"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"maquette/latent"
)

func TestAFailureNamesTheFileAndLeavesTheOldOne(t *testing.T) {
	model := builtInModel(t)
	broken := latent.Avatar{Code: latent.Code{Shape: latent.Shape{float32(math.NaN())}}}
	for _, test := range []struct {
		name    string
		avatar  latent.Avatar
		options Options
		want    string
	}{
		{"body.fbx", latent.Avatar{}, Options{}, ".glb, .gltf, .obj, .ply, .stl"},
		{"body.obj", latent.Avatar{}, Options{Unit: "cubit"}, "m, cm or mm"},
		{"body.obj", broken, Options{}, "not a finite number"},
		{"body.glb", broken, Options{}, "not a finite number"},
	} {
		folder := t.TempDir()
		path := filepath.Join(folder, test.name)
		must(t, os.WriteFile(path, []byte("old"), 0o600))
		err := Write(path, model, test.avatar, test.options)
		if err == nil || !strings.Contains(err.Error(), path) || !strings.Contains(err.Error(), test.want) {
			t.Errorf("got %v, want %q", err, test.want)
		}
		data, _ := os.ReadFile(path)
		if files, _ := os.ReadDir(folder); string(data) != "old" || len(files) != 1 {
			t.Errorf("%s: %d bytes, in a folder of %v", test.name, len(data), files)
		}
	}
}
