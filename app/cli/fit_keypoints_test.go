package cli

import (
	"encoding/json"
	"image"
	"image/png"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"maquette/internal/geom"
	"maquette/internal/keypoints"
	"maquette/internal/meshfile"
	"maquette/latent/avatarfile"
	"maquette/latent/fit"
)

// photographed writes a black photo of 300 x 400 pixels, and beside it the keypoints of somebody who faces the camera.
func photographed(t *testing.T) (picture, points string, person keypoints.Person) {
	t.Helper()
	for n, at := range map[keypoints.Name]geom.Vec2{
		keypoints.Nose: {Y: 50}, keypoints.LeftShoulder: {X: 34, Y: 88}, keypoints.LeftElbow: {X: 60, Y: 132}, keypoints.LeftWrist: {X: 80, Y: 172},
		keypoints.LeftHip: {X: 20, Y: 185}, keypoints.LeftKnee: {X: 26, Y: 268}, keypoints.LeftAnkle: {X: 30, Y: 348},
	} {
		person.Place(n, geom.Vec2{X: 150 + at.X, Y: at.Y})
		person.Place(n.Mirror(), geom.Vec2{X: 150 - at.X, Y: at.Y})
	}
	folder := t.TempDir()
	picture, points = filepath.Join(folder, "ada.png"), filepath.Join(folder, "ada_keypoints.json")
	var file strings.Builder
	if png.Encode(&file, image.NewGray(image.Rect(0, 0, 300, 400))) != nil || os.WriteFile(picture, []byte(file.String()), 0o600) != nil || keypoints.Write(points, &person) != nil {
		t.Fatal("cannot write the inputs")
	}
	return picture, points, person
}

func TestFitPosesABodyAsInAPhoto(t *testing.T) {
	model, body, bodyPath := savedBody(t)
	_, points, person := photographed(t)
	in := func(name string) string { return filepath.Join(filepath.Dir(points), name) }
	status, stdout, stderr := execute(t, "fit", points, "-o", in("out.avatar"), "--shape", bodyPath, "--focal", "600", "--centre", "140,210",
		"--mesh", in("skin.ply"), "--picture", in("over.png"), "--json")
	var report keypointReport
	if err := json.Unmarshal([]byte(stdout), &report); err != nil || status != exitDone || report.Focal != 600 || report.Keypoints != 13 || report.Percent > 2 || report.Mean <= 0 {
		t.Fatalf("status %d, output %q, errors %q", status, stdout, stderr)
	}
	if fitted, err := avatarfile.Load(in("out.avatar"), model); err != nil || fitted.Avatar.Shape != body.Shape {
		t.Errorf("the shape was not kept: %v", err)
	}

	skin, err := meshfile.Read(t.Context(), in("skin.ply"))
	if err != nil {
		t.Fatal(err)
	}
	fitter, err := fit.New(model).ForKeypoints(nil)
	if err != nil {
		t.Fatal(err)
	}
	knee, lens := person[keypoints.LeftKnee], fit.Lens{Focal: 600, Centre: geom.Vec2{X: 140, Y: 210}}
	if miss := knee.Distance(lens.Project(fitter.KeypointsOn(skin.Positions)[keypoints.LeftKnee])); miss > 5 {
		t.Errorf("the mesh's knee is %g pixels from its keypoint", miss)
	}
	file, err := os.ReadFile(in("over.png"))
	if err != nil {
		t.Fatal(err)
	}
	over, err := png.Decode(strings.NewReader(string(file)))
	if err != nil {
		t.Fatal(err)
	}
	onKnee, _, _, _ := over.At(int(knee.At.X), int(knee.At.Y)).RGBA()
	if beside, _, _, _ := over.At(20, 20).RGBA(); onKnee < 0x3000 || beside != 0 {
		t.Errorf("the picture's red is %#x on the knee and %#x beside the body", onKnee, beside)
	}
}

func TestFitSaysWhatIsWrongWithAPhotoOrItsFlags(t *testing.T) {
	picture, points, _ := photographed(t)
	out := filepath.Join(t.TempDir(), "out.avatar")
	for flags, want := range map[string]string{
		"--person 2": "from 1 to 1", "--layout body25": "the file has 17", "--focal 35": "35mm", "--focal NaN": "give pixels",
		"--centre 3": "540,960", "--unit cm": "not for a photo", "--picture " + picture: "would replace",
	} {
		flag, value, _ := strings.Cut(flags, " ")
		if status, _, stderr := execute(t, "fit", points, "-o", out, flag, value); status != exitUsage || !strings.Contains(stderr, want) {
			t.Errorf("%s: status %d, errors %q", flags, status, stderr)
		}
	}
	if err := os.Remove(points); err != nil {
		t.Fatal(err)
	}
	if status, _, stderr := execute(t, "fit", picture, "-o", out); status != exitFailed || !strings.Contains(stderr, "click the points") {
		t.Errorf("a photo alone: status %d, errors %q", status, stderr)
	}
}
