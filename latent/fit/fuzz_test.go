package fit

import (
	"maps"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"maquette/latent"
)

// fuzzText gives read files of any text. Its error must name the file.
func fuzzText(f *testing.F, read func(t *testing.T, path string, model *latent.Model) error) {
	path, model := filepath.Join(f.TempDir(), "table.csv"), markerFitter().model
	f.Fuzz(func(t *testing.T, text string) {
		if err := os.WriteFile(path, []byte(text), 0o600); err != nil {
			t.Fatal(err)
		}
		if err := read(t, path, model); err != nil && !strings.HasPrefix(err.Error(), path+": ") {
			t.Errorf("the error names no file: %v", err)
		}
	})
}

func FuzzReadLandmarks(f *testing.F) {
	f.Add("12 1.5 2 -3\nleft_knee 0 0 1 # the kneecap")
	f.Add("Ada\nZ;Y;X;Name;Note\n-3;2;1,5;\"nose\";seen")
	fuzzText(f, func(t *testing.T, path string, model *latent.Model) error {
		landmarks, err := ReadLandmarks(path, model, &Mesh{})
		for _, l := range landmarks {
			if l.Vertex < 0 || l.Vertex >= model.SkinVertices() || !l.Point.Finite() {
				t.Errorf("accepted %v", l)
			}
		}
		return err
	})
}

func FuzzReadMarkerSet(f *testing.F) {
	f.Add("Ada\nPlace;Label\nL.ASIS;\"Hip; left\"\n120;Ada:*3\nNONE;Ada_LASI")
	f.Add("# ours\nHip\tLASI\n*3 120")
	fuzzText(f, func(t *testing.T, path string, model *latent.Model) error {
		set, err := ReadMarkerSet(path, model)
		for label, place := range set {
			_, known := roleAmong(allConventions, place.Like)
			if label == "" || place.Like != "" && !known || place.Vertex < -1 || place.Vertex >= model.SkinVertices() {
				t.Errorf("accepted %q at %v", label, place)
			}
		}
		return err
	})
}

func TestAnyMarkerSetSurvivesSaving(t *testing.T) {
	path, model := filepath.Join(t.TempDir(), "set.csv"), markerFitter().model
	label := rapid.StringMatching(`[aé1*#",;]([aé1 \t"',;|%]{0,5}[aé1*#",;])?`)
	place := rapid.SampledFrom([]MarkerPlace{{Like: "LASI"}, {Vertex: -1}, {}, {Vertex: model.SkinVertices() - 1}})
	rapid.Check(t, func(rt *rapid.T) {
		want := MarkerSet(rapid.MapOfN(label, place, 1, 5).Draw(rt, "set"))
		if err := want.Save(path); err != nil {
			rt.Fatal(err)
		}
		if got, err := ReadMarkerSet(path, model); !maps.Equal(got, want) {
			rt.Fatalf("got %q and error %v", got, err)
		}
	})
}
