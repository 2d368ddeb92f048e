package avatarfile

import (
	"bytes"
	"errors"
	"io/fs"
	"math"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"maquette/internal/tensorfile"
	"maquette/latent"
)

func contents(t testing.TB, path string) []byte {
	t.Helper()
	data, err := os.ReadFile(path)
	if err != nil {
		t.Fatal(err)
	}
	return data
}

func TestABadFileGetsAnErrorThatNamesItAndTheCause(t *testing.T) {
	model := builtInModel(t)
	good := contents(t, saved(t, model, example(model)))
	flipped := slices.Clone(good)
	flipped[len(good)/2] ^= 4
	holding := func(name string, values ...float32) []byte {
		w := tensorfile.NewWriter(fileKind, fileVersion)
		w.Text("model", model.ID())
		w.Floats(name, values)
		return w.Bytes()
	}
	for _, test := range []struct {
		name string
		data []byte
		want string
	}{
		{"empty", nil, "is empty"},
		{"text", []byte("v 0 0 0\n"), "not an avatar file"},
		{"model", tensorfile.NewWriter("body model", 1).Bytes(), `another kind, "body model"`},
		{"future", tensorfile.NewWriter(fileKind, fileVersion+1).Bytes(), "newer than this program"},
		{"stub", good[:5], "truncated"},
		{"half", good[:len(good)/2], "truncated"},
		{"padded", append(slices.Clone(good), 0), "too long"},
		{"flipped", flipped, "damaged"},
		{"nan", holding("avatar.position", 0, float32(math.NaN()), 0), "not finite"},
		{"huge", holding("avatar.position", 0, 1e30, 0), "out of range"},
		{"few", holding("avatar.shape", 1, 2), "has 2 numbers, not 50"},
		{"bare", holding("avatar.position", 0, 0, 0), `"avatar.skin" is missing`},
		{"anonymous", tensorfile.NewWriter(fileKind, fileVersion).Bytes(), `"model" is missing`},
	} {
		path := filepath.Join(t.TempDir(), test.name+Extension)
		if err := os.WriteFile(path, test.data, 0o600); err != nil {
			t.Fatal(err)
		}
		_, err := Load(path, model)
		if err == nil || !strings.Contains(err.Error(), path) || !strings.Contains(err.Error(), test.want) {
			t.Errorf("%s: got %v, want %q", test.name, err, test.want)
		}
	}
}

func TestAMissingFileAndAFolderAreRefused(t *testing.T) {
	model, folder := builtInModel(t), t.TempDir()
	if _, err := Load(filepath.Join(folder, "absent.avatar"), model); !errors.Is(err, fs.ErrNotExist) {
		t.Errorf("a missing file gave %v", err)
	}
	if _, err := Load(folder, model); err == nil || strings.Count(err.Error(), folder) != 1 {
		t.Errorf("a folder gave %v", err)
	}
}

func TestADocumentThatWouldNotOpenLeavesTheOldFile(t *testing.T) {
	model := builtInModel(t)
	path := saved(t, model, example(model))
	before := contents(t, path)
	for _, bad := range []float64{math.NaN(), math.Inf(1), 1e30} {
		avatar := latent.Avatar{Code: latent.Code{Shape: latent.Shape{float32(bad)}}}
		if err := Save(path, model, Document{Avatar: avatar}); err == nil || !strings.Contains(err.Error(), path) {
			t.Errorf("saving %g gave %v", bad, err)
		}
		if !bytes.Equal(contents(t, path), before) {
			t.Fatalf("saving %g changed the file", bad)
		}
	}
}
