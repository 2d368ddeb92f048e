package cli

import (
	"encoding/json"
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"maquette/internal/geom"
	"maquette/internal/meshfile"
	"maquette/latent"
	"maquette/latent/avatarfile"
	"maquette/latent/export"
)

func TestFitOverlaysABareCloudInItsOwnFrame(t *testing.T) {
	model, avatar, _ := savedBody(t)
	folder := t.TempDir()
	in := func(name string) string { return filepath.Join(folder, name) }
	var truth []geom.Vec3
	for _, p := range model.NewDecoder().Decode(avatar).Positions[:model.SkinVertices()] {
		truth = append(truth, geom.V(p.X+2, -p.Z, p.Y).Scale(100))
	}
	var text strings.Builder
	for _, triangle := range model.Weights().Skin.Triangles() {
		p := geom.Centroid([]geom.Vec3{truth[triangle[0]], truth[triangle[1]], truth[triangle[2]]})
		fmt.Fprintln(&text, p.X, p.Y, p.Z)
	}
	if err := os.WriteFile(in("scan.xyz"), []byte(text.String()), 0o600); err != nil {
		t.Fatal(err)
	}

	status, stdout, stderr := execute(t, "fit", in("scan.xyz"), "-o", in("out.avatar"), "--mesh", in("overlay.ply"), "--refine", "--json")
	var report struct {
		Mean     float64 `json:"mean_mm"`
		Seconds  float64
		Unit, Up string
		Warnings []string
	}
	if err := json.Unmarshal([]byte(stdout), &report); err != nil || status != exitDone {
		t.Fatalf("status %d, output %q, errors %q", status, stdout, stderr)
	}
	if report.Mean <= 0 || report.Mean > 3 || report.Seconds <= 0 || report.Unit != "cm" || report.Up != "+z" || report.Warnings == nil || len(report.Warnings) > 0 {
		t.Errorf("reported %+v", report)
	}
	overlay, err := meshfile.Read(t.Context(), in("overlay.ply"))
	if err != nil || len(overlay.Positions) != len(truth) {
		t.Fatalf("the overlay is not the skin alone: %v", err)
	}
	var miss float32
	for v, p := range truth {
		miss += p.Distance(overlay.Positions[v]) / float32(len(truth))
	}
	if document, err := avatarfile.Load(in("out.avatar"), model); err != nil || miss > 1 || document.Avatar.Detail.Empty() {
		t.Errorf("the overlay is %g cm off, or the avatar has no detail, or loading it gave %v", miss, err)
	}
}

func TestAMeshServesAsABody(t *testing.T) {
	model, avatar, _ := savedBody(t)
	avatar.Pose = latent.Pose{}
	path := filepath.Join(t.TempDir(), "body.OBJ")
	if err := export.Write(path, model, avatar, export.Options{Unit: export.Millimetres}); err != nil {
		t.Fatal(err)
	}
	_, stdout, stderr := execute(t, "measure", path, "--json")
	var measured map[string]float32
	if err := json.Unmarshal([]byte(stdout), &measured); err != nil || geom.Abs(measured["height_cm"]-100*model.Height(avatar.Shape)) > 0.3 {
		t.Errorf("output %q, errors %q", stdout, stderr)
	}
}

func TestFitNamesWhatIsWrongAndWritesNothing(t *testing.T) {
	folder := t.TempDir()
	scan, out := filepath.Join(folder, "scan.obj"), filepath.Join(folder, "out.avatar")
	if err := os.WriteFile(scan, []byte("v 0 0 0\nv 1 2 3\n"), 0o600); err != nil {
		t.Fatal(err)
	}
	for _, test := range []struct {
		args   []string
		status int
		want   string
	}{
		{[]string{"fit", scan, "-o", out, "--unit", "cubits"}, exitUsage, "mm"},
		{[]string{"fit", scan, "-o", out, "--up", "z", "--facing", "-z"}, exitUsage, "cannot face"},
		{[]string{"fit", scan, "-o", out, "--mesh", "a.fbx"}, exitUsage, ".ply"},
		{[]string{"fit", scan, "-o", out, "--mesh", scan}, exitUsage, "replace the input"},
		{[]string{"fit", scan, "-o", out, "--correspondence", "a.csv"}, exitUsage, "two inputs"},
		{[]string{"fit", scan, scan, "-o", "a.obj", "--mesh", "a-2.obj"}, exitUsage, "two results"},
		{[]string{"fit", scan, scan, "-o", out, "--landmarks", scan}, exitUsage, "each of the 2"},
		{[]string{"fit", scan, "-o", out, "--weights", scan}, exitFailed, "scan.obj"},
		{[]string{"fit", scan, "-o", out}, exitFailed, "2 points"},
		{[]string{"train", "fit", "-o", out, "--width", "0"}, exitUsage, "width"},
		{[]string{"eval", "fit", "--scans", "0"}, exitUsage, "--scans"},
	} {
		status, _, stderr := execute(t, test.args...)
		if files, _ := os.ReadDir(folder); status != test.status || !strings.Contains(stderr, test.want) || len(files) > 1 {
			t.Errorf("%q: status %d, errors %q, files %v", test.args, status, stderr, files)
		}
	}
}
