package cli

import (
	"encoding/json"
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"maquette/internal/bvh"
	"maquette/internal/geom"
	"maquette/internal/meshfile"
	"maquette/latent"
	"maquette/latent/fit"
)

// writeTRC writes a trial with some of its labels replaced.
func writeTRC(t *testing.T, path string, trial *fit.MarkerTrial, relabel ...string) {
	t.Helper()
	text := fmt.Appendf(nil, "PathFileType\t4\nDataRate\tUnits\n%g\tmm\nFrame#\tTime\t", trial.Rate)
	text = append(text, strings.NewReplacer(relabel...).Replace(strings.Join(trial.Labels, "\t\t\t"))...)
	for f := range trial.Frames() {
		text = fmt.Appendf(text, "\n%d\t%g", f+1, float64(f)/trial.Rate)
		for _, p := range trial.Frame(f) {
			text = fmt.Appendf(text, "\t%g\t%g\t%g", p.X, p.Y, p.Z)
		}
	}
	if err := os.WriteFile(path, text, 0o600); err != nil {
		t.Fatal(err)
	}
}

func TestFitKnowsMarkersByContentAndTakesAMarkerSet(t *testing.T) {
	model, avatar, _ := savedBody(t)
	folder := t.TempDir()
	in := func(name string) string { return filepath.Join(folder, name) }
	avatar.Placement.Position.X = 2
	trial := fit.New(model).SimulateMarkers([]latent.Avatar{avatar, avatar, avatar}, 50)
	writeTRC(t, in("trial.txt"), trial)
	writeTRC(t, in("own.trc"), trial, "L", "Gauche", "R", "Droite", "T", "D")
	if err := os.WriteFile(in("set.csv"), []byte("Belt,SACR\nRFIN,none\n"), 0o600); err != nil {
		t.Fatal(err)
	}

	status, stdout, stderr := execute(t, "fit", in("trial.txt"), "--marker-set", in("set.csv"), "-o", in("out.bvh"), "--mesh", in("overlay.ply"), "--json")
	var report markerReport
	if err := json.Unmarshal([]byte(stdout), &report); status != 0 || err != nil {
		t.Fatalf("status %d, %v: %s", status, err, stderr)
	}
	if report.Mean <= 0 || report.Mean > 5 || report.Unit != "mm" || report.Up != "+z" || len(report.Warnings) > 0 || len(report.Markers) != 39 || fmt.Sprint(report.Unplaced) != "[RFIN]" {
		t.Errorf("got %s", stdout)
	}
	if clip, err := bvh.Read(in("out.bvh")); err != nil || clip.Frames() != 3 || geom.Abs(clip.FrameTime-0.02) > 1e-5 {
		t.Errorf("the clip is wrong: %v", err)
	}
	overlay, err := meshfile.Read(t.Context(), in("overlay.ply"))
	if err != nil {
		t.Fatal(err)
	}
	var mean float32
	for v, p := range model.NewDecoder().Decode(avatar).Positions[:model.SkinVertices()] {
		got := overlay.Positions[v].Add(geom.V(float32(overlay.Origin[0]), float32(overlay.Origin[1]), float32(overlay.Origin[2])))
		mean += got.Distance(geom.V(p.X, -p.Z, p.Y).Scale(1000)) / float32(model.SkinVertices())
	}
	if mean > 20 {
		t.Errorf("the overlay is %.1f mm from the person", mean)
	}

	for _, c := range []struct {
		args   []string
		status int
		want   string
	}{
		{[]string{in("own.trc")}, 1, "Recognised: C7.\nNot recognised: D10, "},
		{[]string{in("trial.txt"), "--clothed"}, 2, "--clothed is not for markers"},
		{[]string{in("trial.txt"), "--smooth", "-1"}, 2, "--smooth must be"},
		{[]string{in("trial.txt"), in("own.trc")}, 2, "fitted alone"},
		{[]string{in("trial.txt"), "--unit", "cm"}, 1, "the nearest to an adult is mm"},
		{[]string{in("missing.c3d")}, 1, "missing.c3d"},
	} {
		status, _, stderr := execute(t, append([]string{"fit", "-o", in("never.glb")}, c.args...)...)
		if _, err := os.Stat(in("never.glb")); status != c.status || !strings.Contains(stderr, c.want) || err == nil {
			t.Errorf("%q: status %d, %s", c.args, status, stderr)
		}
	}
}
