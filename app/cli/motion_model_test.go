package cli

import (
	"encoding/json"
	"os"
	"strings"
	"testing"

	"maquette/internal/bvh"
	"maquette/latent"
	"maquette/latent/motion/h4d"
)

func TestAnimateCompletesAndPredicts(t *testing.T) {
	clipToPlay(t)
	animate(t, exitDone, "a.avatar --to 0.5 -o plain.bvh")
	animate(t, exitDone, "a.avatar --to 0.5 --complete 4-7 --predict 5 -o made.bvh")
	plain, err := bvh.Read("plain.bvh")
	made, errMade := bvh.Read("made.bvh")
	if err != nil || errMade != nil {
		t.Fatal(err, errMade)
	}
	if made.Frames() != plain.Frames()+5 {
		t.Fatalf("%d frames became %d", plain.Frames(), made.Frames())
	}
	hand := made.Find("LeftHand")
	for f := range plain.Frames() {
		same := plain.Pose(f)[hand].Rotation == made.Pose(f)[hand].Rotation
		if filled := f+1 >= 4 && f+1 <= 7; same == filled {
			t.Errorf("frame %d is unchanged: %t", f+1, same)
		}
	}

	for _, c := range []struct {
		flags  string
		status int
		want   string
	}{
		{"--complete 7", exitUsage, "as in 20-34"},
		{"--complete 0-3", exitUsage, "counted from 1"},
		{"--complete 15-22", exitFailed, "among the clip's 21"},
		{"--predict 0", exitUsage, "1 or more"},
		{"--predict 201", exitFailed, "10 seconds"},
		{"--predict 3 --weights glide.bvh", exitFailed, "glide.bvh"},
	} {
		if got := animate(t, c.status, "a.avatar -o x.bvh "+c.flags); !strings.Contains(got, c.want) {
			t.Errorf("%s printed %q, want %q", c.flags, got, c.want)
		}
	}
}

func TestTrainAndEvalMotion(t *testing.T) {
	model, _ := twoToBlend(t)
	builtIn, err := h4d.Default()
	if err != nil {
		t.Fatal(err)
	}
	walk, err := builtIn.Example("Walk")
	if err == nil {
		err = walk.Section(0, 1.5, 30).WriteBVH("walk.bvh", model, latent.Avatar{})
	}
	if err != nil {
		t.Fatal(err)
	}
	run := func(want int, line string) string {
		t.Helper()
		status, stdout, stderr := execute(t, strings.Fields(line)...)
		if status != want {
			t.Fatalf("%s: status %d, want %d; errors %q", line, status, want, stderr)
		}
		return stdout
	}
	run(exitUsage, "train motion --mocap . -o tiny.model --width 0")
	run(exitDone, "train motion --mocap . -o tiny.model --windows 100 --factors 4 --width 4 --batch 2 --steps 2 --people 1 --first-steps 1 --second-steps 1")
	if _, err := os.Stat("tiny.model.checkpoint"); err == nil {
		t.Error("the checkpoints were left behind")
	}
	var report motionReport
	var keys map[string]json.RawMessage
	printed := []byte(run(exitDone, "eval motion --mocap . --weights tiny.model --json"))
	if json.Unmarshal(printed, &report) != nil || json.Unmarshal(printed, &keys) != nil {
		t.Fatalf("printed %s", printed)
	}
	for _, key := range []string{"complete_mm", "complete_baseline_mm", "predict_mm", "predict_baseline_mm"} {
		if keys[key] == nil {
			t.Errorf("there is no %s", key)
		}
	}
	// Even so small a model knows the one walk that it was trained on.
	if !(report.Complete > 0 && report.Complete < report.CompleteBaseline && report.Predict < report.PredictBaseline) {
		t.Errorf("printed %s", printed)
	}
}
