package fit

import (
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"maquette/internal/geom"
	"maquette/latent"
)

func TestLandmarkFilesAreReadOrRefusedByLine(t *testing.T) {
	model, err := latent.Default()
	if err != nil {
		t.Fatal(err)
	}
	want := []Landmark{{12, geom.V(1.5, 2, -3)}, {namedVertices(model)["left_knee"], geom.V(0, 0, 1)}}
	for text, mistake := range map[string]string{
		"12 1.5 2 -3\nleft_knee 0 0 1":                                     "",
		"\ufeff# a note\r\n12, 1.5, 2, -3\r\nLeft_Knee,0,0,1":              "",
		"12;1,5;2;-3\n\nleft_knee\t0\t0\t1 # the kneecap\n":                "",
		"Ada's marks\n\nZ,Y,X,Name\n-3,2,1.5,12\n,,,\n1,0,0,\"left knee\"": "",
		"id,x,y,z,Vertex,note\n1,1.5,2,-3,12,seen\n2,0,0,1,left_knee":      "",
		"point,x,y,z\n12,1,5,2,-3":                                         "line 2",
		"12 1 2 3\n13380 1 2 3":                                            "line 2",
		"navel 1 2 3":                                                      "left_heel",
		"12 1 2":                                                           "x, y and z",
		"12 1 NaN 3":                                                       "coordinate",
		"# nothing":                                                        "from 1",
	} {
		path := filepath.Join(t.TempDir(), "marks.txt")
		if err := os.WriteFile(path, []byte(text), 0o600); err != nil {
			t.Fatal(err)
		}
		got, err := ReadLandmarks(path, model, &Mesh{})
		if mistake == "" && !slices.Equal(got, want) || mistake != "" && (err == nil || !strings.Contains(err.Error(), mistake)) {
			t.Errorf("%q: read %v, with error %v", text, got, err)
		}
	}
}

func TestNamedVerticesLieWhereTheirNamesSay(t *testing.T) {
	model, err := latent.Default()
	if err != nil {
		t.Fatal(err)
	}
	named, skin := namedVertices(model), model.Weights().Skin.Positions
	above := geom.Bounds(skin).Max.Y + 0.001
	for _, name := range []string{"crown", "nose", "left_shoulder", "left_elbow", "left_wrist", "left_fingertip", "left_knee", "left_heel"} {
		p, twin := skin[named[name]], skin[named[strings.Replace(name, "left", "right", 1)]]
		if p.Y >= above || p.X < -0.005 || p.Distance(geom.V(-twin.X, twin.Y, twin.Z)) > 0.02 {
			t.Errorf("%s is at %v, its twin at %v, and the one before at height %g", name, p, twin, above)
		}
		above = p.Y
	}
}
