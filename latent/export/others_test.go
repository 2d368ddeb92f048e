package export

import (
	"fmt"
	"os/exec"
	"regexp"
	"strconv"
	"testing"

	"maquette/internal/geom"
	"maquette/internal/gltf/gltftest"
	"maquette/latent"
)

// run returns what a program prints, and ends the test if it fails.
func run(t *testing.T, program string, args ...string) string {
	t.Helper()
	output, err := exec.CommandContext(t.Context(), program, args...).CombinedOutput()
	if err != nil {
		t.Fatalf("%s: %v\n%s", program, err, output)
	}
	return string(output)
}

func TestTheKhronosValidatorHasNoErrorOrWarning(t *testing.T) {
	model := builtInModel(t)
	var args []string
	for _, extension := range []string{".glb", ".gltf"} {
		for name, options := range map[string]Options{
			"posed": {}, "rest": {Rest: true}, "static": {Static: true}, "static-rest": {Static: true, Rest: true}, "mm": {Unit: Millimetres},
		} {
			args = append(args, written(t, name+extension, model, randomAvatar(model, 3, 1), options))
		}
		for name, frames := range map[string][]latent.Avatar{"clip": timeline(model, 2, 3), "one-frame": timeline(model, 1, 0)} {
			path, _ := animated(t, name+extension, model, frames)
			args = append(args, path)
		}
	}
	gltftest.Validate(t, args...)
}

func TestAssimpReadsEveryFormatWithTheRightCountsAndSize(t *testing.T) {
	model := builtInModel(t)
	avatar, topology := randomAvatar(model, 4, 0.6), model.Topology()
	triangles := len(topology.Triangles())
	for _, test := range []struct {
		name            string
		options         Options
		perMetre        float32
		faces, vertices int // 0 vertices: as many as the file holds
		bones           bool
	}{
		{"body.obj", Options{}, 1, topology.FaceCount(), len(topology.Corners), false},
		{"body.ply", Options{Unit: Centimetres}, 100, topology.FaceCount(), len(topology.Positions), false},
		{"body.stl", Options{Unit: Millimetres}, 1000, triangles, 3 * triangles, false},
		{"body.glb", Options{Static: true}, 1, triangles, 0, false},
		{"body.glb", Options{Rest: true}, 1, triangles, 0, true},
		{"body.gltf", Options{Rest: true}, 1, triangles, 0, true},
	} {
		name := fmt.Sprintf("%s %+v", test.name, test.options)
		path := written(t, test.name, model, avatar, test.options)
		if test.vertices == 0 {
			file := openPlayer(t, path)
			for _, primitive := range file.Meshes[0].Primitives {
				test.vertices += len(file.values[primitive.Attributes["POSITION"]]) / 3
			}
		}
		report := run(t, "assimp", "info", path, "--raw")
		figures := func(label string) (values [3]float32) {
			match := regexp.MustCompile(label + `:? +\(?(\S+)(?: (\S+) (\S+)\))?`).FindStringSubmatch(report)
			if match == nil {
				t.Fatalf("%s: no %q in\n%s", name, label, report)
			}
			for i, text := range match[1:] {
				x, _ := strconv.ParseFloat(text, 32) // a lone figure leaves the others empty
				values[i] = float32(x)
			}
			return values
		}
		faces, vertices, bones := int(figures("Faces")[0]), int(figures("Vertices")[0]), int(figures("Bones")[0])
		if faces != test.faces || vertices != test.vertices || (bones >= boneCount) != test.bones {
			t.Errorf("%s: %d faces, %d vertices and %d bones; want %d and %d", name, faces, vertices, bones, test.faces, test.vertices)
		}

		shown := avatar
		if test.options.Rest {
			shown = atRest(model, avatar)
		}
		box := geom.Bounds(model.NewDecoder().Decode(shown).Positions)
		for label, want := range map[string]geom.Vec3{"Minimum point": box.Min, "Maximum point": box.Max} {
			got := figures(label)
			within(t, name+", "+label, geom.V(got[0], got[1], got[2]).Scale(1/test.perMetre).Distance(want), 0.01*millimetre)
		}
	}
}
