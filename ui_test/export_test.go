package ui_test

import (
	"fmt"
	"image/png"
	"os"
	"os/exec"
	"strings"
	"testing"

	"maquette/internal/geom"
	"maquette/latent"
)

// export goes through File > Export with the given choices, and returns the file's path.
func (e *editor) export(name string, choices ...string) string {
	e.t.Helper()
	e.key("ctrl+e")
	for _, choice := range choices {
		e.click("Dialog/" + choice)
	}
	e.click("Dialog/Export…")
	e.chooseFile(name)
	e.waitText("Exported " + e.path(name))
	return e.path(name)
}

func objVertices(t *testing.T, path string) (vertices []geom.Vec3) {
	t.Helper()
	text, err := os.ReadFile(path)
	check(t, err)
	for line := range strings.Lines(string(text)) {
		if strings.HasPrefix(line, "v ") {
			var v geom.Vec3
			_, err := fmt.Sscan(line[2:], &v.X, &v.Y, &v.Z)
			check(t, err)
			vertices = append(vertices, v)
		}
	}
	return vertices
}

// worstDistance returns how far vertices are from the skin of an avatar.
func worstDistance(t *testing.T, vertices []geom.Vec3, avatar latent.Avatar) (worst float32) {
	t.Helper()
	m := model(t)
	skin := m.NewDecoder().Decode(avatar).Positions[:m.SkinVertices()]
	if len(vertices) < len(skin) {
		t.Fatalf("%d vertices, where the skin has %d", len(vertices), len(skin))
	}
	for i, p := range skin {
		worst = max(worst, p.Distance(vertices[i]))
	}
	return worst
}

func TestExportWritesEveryFormatAndLeavesTheDocumentAlone(t *testing.T) {
	t.Parallel()
	e := start(t)
	body := e.edit(1)
	for _, test := range []struct {
		file    string
		choices []string
		rigged  bool
	}{
		{"rigged.glb", nil, true},
		{"static.gltf", []string{"glTF", "Static"}, false},
		{"body.ply", []string{"PLY"}, false},
		{"body.stl", []string{"STL"}, false},
	} {
		info, err := exec.Command("assimp", "info", e.export(test.file, test.choices...), "--raw").CombinedOutput()
		if err != nil || strings.Contains(string(info), "LeftUpperArm") != test.rigged {
			t.Errorf("%s, rigged %t: assimp says %v\n%s", test.file, test.rigged, err, info)
		}
	}

	posed := geom.Bounds(objVertices(t, e.export("posed.obj", "OBJ"))).Size()
	rest := geom.Bounds(objVertices(t, e.export("rest.obj", "T-pose", "Millimetres"))).Size().Scale(0.001)
	if geom.Abs(rest.Y-posed.Y) > 0.05 || rest.X < posed.X+0.1 {
		t.Errorf("the T-pose in millimetres measures %v m, and the A-pose in metres %v", rest, posed)
	}
	if e.avatar() != body || e.Path != "" || !e.Unsaved || e.Undo != "Shape 1" {
		t.Errorf("exporting changed the document: path %q, unsaved %t, undo %q", e.Path, e.Unsaved, e.Undo)
	}
}

func TestExportedPictureShowsTheBodyOnNothing(t *testing.T) {
	t.Parallel()
	e := start(t)
	for background, cornerAlpha := range map[string]uint32{"Transparent": 0, "Studio": 0xffff} {
		file, err := os.Open(e.export(background+".png", "PNG", "720 px", background))
		check(t, err)
		picture, err := png.Decode(file)
		check(t, err)
		check(t, file.Close())
		size := picture.Bounds().Size()
		_, _, _, corner := picture.At(0, size.Y-1).RGBA()
		_, _, _, chest := picture.At(size.X/2, size.Y/3).RGBA()
		if size.Y != 720 || corner != cornerAlpha || chest != 0xffff {
			t.Errorf("%s: size %v, alpha %d in the corner and %d on the chest", background, size, corner, chest)
		}
	}
}
