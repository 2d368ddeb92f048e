package cli

import (
	"encoding/json"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"maquette/internal/bvh"
	"maquette/internal/geom"
	"maquette/latent"
	"maquette/latent/avatarfile"
)

// A Unity recording, as a spreadsheet saves it in France: somebody steps to their right, and raises the right hand.
const unityRecording = `Essai 1
Time;Head_X;Head_Y;Head_Z;Head_QX;Head_QY;Head_QZ;Head_QW;Left_X;Left_Y;Left_Z;Right_X;Right_Y;Right_Z
0;0;1,7;0;0;0;0;1;-0,25;1;0,1;0,3;1,2;0,3
0,5;0,15;1,7;0;0;0;0;1;;;;0,45;1,5;0,3
1;0,3;1,7;0;0;0;0;1;0,05;1;0,1;0,6;1,8;0,3
`

func TestTrackWritesAClipThatTrainsAndMeasuresANetwork(t *testing.T) {
	folder := t.TempDir()
	recording, network := filepath.Join(folder, "essai.csv"), filepath.Join(folder, "track.model")
	if err := os.WriteFile(recording, []byte(unityRecording), 0o644); err != nil {
		t.Fatal(err)
	}
	run := func(args ...string) (stdout, stderr string) {
		t.Helper()
		status, stdout, stderr := execute(t, args...)
		if status != 0 {
			t.Fatalf("%q: status %d: %s", args, status, stderr)
		}
		return stdout, stderr
	}
	if _, warnings := run("track", recording, "--left-handed", "-o", filepath.Join(folder, "a_1.bvh")); warnings != "" {
		t.Errorf("warned %q", warnings)
	}
	clip, err := bvh.Read(filepath.Join(folder, "a_1.bvh"))
	if err != nil {
		t.Fatal(err)
	}
	if hand := clip.Pose(clip.Frames() - 1)[clip.Find("RightHand")].Translation; clip.Frames() != 31 || !(hand.Distance(geom.V(-60, 180, 30)) < 2) {
		t.Errorf("after %d frames the right hand is at %v cm", clip.Frames(), hand)
	}
	if _, warnings := run("track", recording, "--fps", "5", "-o", filepath.Join(folder, "b_1.bvh")); !strings.Contains(warnings, "left-handed") {
		t.Errorf("without --left-handed it warned %q", warnings)
	}

	run("track", recording, "--left-handed", "--fps", "4", "-o", filepath.Join(folder, "a.avatar"))
	model, _ := latent.Default()
	if saved, err := avatarfile.Load(filepath.Join(folder, "a.avatar"), model); err != nil || len(saved.Motion.Clip.Frames) != 5 || model.Height(saved.Avatar.Shape) < 1.8 {
		t.Errorf("the avatar should hold the clip, and be as tall as the wearer: %v", err)
	}

	run("train", "track", "--mocap", folder, "--steps", "3", "--bodies", "1", "--width", "8", "--blocks", "2", "--batch", "4", "-o", network)
	stdout, _ := run("eval", "track", "--mocap", folder, "--weights", network, "--every", "20", "--json")
	var report struct {
		Frames     int
		MPJPE      float64 `json:"mpjpe_cm"`
		Neighbours float64 `json:"nearest_neighbour_cm"`
	}
	if err := json.Unmarshal([]byte(stdout), &report); err != nil || report.Frames != 3 || !(report.MPJPE > 0 && report.Neighbours > 0) {
		t.Errorf("%v in %s", err, stdout)
	}

	for want, args := range map[string][]string{
		"--height": {"track", recording, "--height", "1.8", "-o", "out.bvh"},
		"-o must":  {"track", recording, "-o", "out.doc"},
		"blocks":   {"train", "track", "--mocap", folder, "--blocks", "3", "-o", network},
		"--every":  {"eval", "track", "--mocap", folder, "--every", "0"},
	} {
		if status, _, stderr := execute(t, args...); status != exitUsage || !strings.Contains(stderr, want) {
			t.Errorf("%q: status %d, %s", args, status, stderr)
		}
	}
}
