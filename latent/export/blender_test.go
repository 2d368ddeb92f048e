package export

import (
	"encoding/json"
	"os"
	"path/filepath"
	"strconv"
	"testing"

	"maquette/internal/geom"
	"maquette/latent"
)

func TestBlenderShowsWhatTheViewportShows(t *testing.T) {
	blender := os.Getenv("MAQUETTE_BLENDER")
	if blender == "" {
		t.Skip("MAQUETTE_BLENDER is unset; run make check-blender")
	}
	model := builtInModel(t)
	posed, contorted := randomAvatar(model, 5, 0.6), randomAvatar(model, 6, 1)
	standing := latent.Avatar{Code: latent.Code{Shape: posed.Shape}}
	frames := timeline(model, 3, 15)
	clip, _ := animated(t, "clip.glb", model, frames)
	for _, test := range []struct {
		name, path string
		frames     []latent.Avatar
		tolerance  float32
	}{
		{"standing", written(t, "body.glb", model, standing, Options{}), []latent.Avatar{standing}, millimetre},
		{"posed", written(t, "body.glb", model, posed, Options{}), []latent.Avatar{posed}, millimetre},
		{"contorted", written(t, "body.glb", model, contorted, Options{}), []latent.Avatar{contorted}, millimetre},
		{"at rest", written(t, "body.glb", model, posed, Options{Rest: true}), []latent.Avatar{atRest(model, posed)}, millimetre},
		{"animated", clip, frames, AnimationTolerance + millimetre},
	} {
		scene := importIntoBlender(t, blender, test.path, len(test.frames))
		if scene.Bones != boneCount || len(scene.Frames) != len(test.frames) {
			t.Fatalf("%s: %d bones and %d frames", test.name, scene.Bones, len(scene.Frames))
		}
		// Blender keeps the order of the file's vertices.
		file, decoder := openPlayer(t, test.path), model.NewDecoder()
		var worst float32
		for f, avatar := range test.frames {
			worst = max(worst, largestGap(t, model, file, scene.Frames[f], decoder.Decode(avatar).Positions))
		}
		t.Logf("Blender %s, %s: the worst vertex is %.4f mm from the viewport's", scene.Version, test.name, worst/millimetre)
		within(t, test.name, worst, test.tolerance)

		if test.name == "standing" {
			got, want := geom.Bounds(scene.Frames[0]).Max.Y, model.Height(standing.Shape)
			t.Logf("Blender %s, standing: %.3f cm tall, and %.3f cm in the editor", scene.Version, 100*got, 100*want)
			within(t, "the height", got-want, millimetre)
		}
	}
}

type blenderScene struct {
	Version string
	Bones   int
	Frames  [][]geom.Vec3
}

func importIntoBlender(t *testing.T, blender, path string, frames int) (scene blenderScene) {
	t.Helper()
	report := filepath.Join(t.TempDir(), "scene.json")
	run(t, blender, "--background", "--factory-startup", "--python-exit-code", "1", "--python", filepath.Join("testdata", "blender_import.py"),
		"--", path, report, strconv.Itoa(frameRate), strconv.Itoa(frames))
	data, err := os.ReadFile(report)
	must(t, err)
	must(t, json.Unmarshal(data, &scene))
	return scene
}
