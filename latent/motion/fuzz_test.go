package motion

import (
	"os"
	"path/filepath"
	"strings"
	"testing"

	"maquette/latent"
)

// A BVH file that loads must play as finite bodies, and one that does not must be named in the error.
func FuzzLoad(f *testing.F) {
	model, err := latent.Default()
	if err != nil {
		f.Fatal(err)
	}
	path := filepath.Join(f.TempDir(), "clip.bvh")
	if err := exercise().Section(0, 0.1, 30).WriteBVH(path, model, latent.Avatar{}); err != nil {
		f.Fatal(err)
	}
	seed, err := os.ReadFile(path)
	if err != nil {
		f.Fatal(err)
	}
	f.Add(seed)
	f.Fuzz(func(t *testing.T, data []byte) {
		if err := os.WriteFile(path, data, 0o600); err != nil {
			t.Fatal(err)
		}
		clip, err := Load(path)
		if err != nil {
			if !strings.Contains(err.Error(), path) {
				t.Errorf("the error names no file: %v", err)
			}
			return
		}
		for _, avatar := range clip.Avatars(model, latent.Avatar{}) {
			if !avatar.Finite() {
				t.Fatalf("a frame is not finite: %+v", avatar)
			}
		}
	})
}
