package ui_test

import (
	"errors"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"

	"maquette/internal/skeleton"
	"maquette/latent"
	"maquette/latent/export"
	"maquette/latent/motion"
)

func TestTheTrimmedClipIsExportedAndRecorded(t *testing.T) {
	t.Parallel()
	d := newDesktop(t, 1280, 720)
	writeStriding(t, d.path("stride.bvh"))
	body := bodyOf(1)
	body.Look[latent.SlotEyebrows] = "natural"
	writeAvatar(t, d.path("body.avatar"), body)
	clip, err := motion.Load(d.path("stride.bvh"))
	check(t, err)
	trimmed := clip.Section(1, 1.1, 30)
	e := d.start("body.avatar")
	e.drop(d.path("stride.bvh"))
	e.waitText("61 frames")
	e.typeValue("Motion/Start", "31")
	e.typeValue("Motion/End", "34")
	if shown := e.Scene.Bodies[0]; shown.Look != body.Look || shown.Pose == body.Pose {
		t.Errorf("the clip is performed in %q", shown.Look)
	}
	for _, choice := range [][2]string{{"GLB", "out.glb"}, {"BVH", "out.bvh"}, {"OBJ frames", "frames"}} {
		e.click("Export clip…", "Dialog/"+choice[0])
		e.checkControls()
		e.click("Dialog/Export…")
		e.chooseFile(choice[1])
		e.waitText("Exported " + e.path(choice[1]))
	}
	bodies := trimmed.Avatars(model(t), body)
	_, err = export.WriteAnimation(t.Context(), d.path("want.glb"), model(t), bodies, 30, func(float64) {})
	check(t, errors.Join(err, trimmed.WriteBVH(d.path("want.bvh"), model(t), body)))
	for _, extension := range []string{".glb", ".bvh"} {
		if contents(t, d.path("out"+extension)) != contents(t, d.path("want"+extension)) {
			t.Errorf("out%s is not the trimmed clip on this body", extension)
		}
	}
	if files, _ := filepath.Glob(d.path("frames/*")); len(files) != 6 || worstDistance(t, objVertices(t, files[3]), bodies[3]) > 1e-4 ||
		!strings.Contains(contents(t, files[3]), "mtllib frames.mtl") {
		t.Errorf("%q are not the four frames with one material and its texture", files)
	}

	e.record("out", "Width=160", "Height=120")
	e.waitText("Recorded " + e.path("out.mp4"))
	frames, err := exec.Command("ffprobe", "-v", "error", "-count_frames", "-of", "csv=p=0", "-show_entries", "stream=nb_read_frames", e.path("out.mp4")).Output()
	if strings.TrimSpace(string(frames)) != "3" {
		t.Errorf("a tenth of a second has %q frames: %v", frames, err)
	}
}

func contents(t *testing.T, path string) string {
	t.Helper()
	data, err := os.ReadFile(path)
	check(t, err)
	return string(data)
}

func TestClipsOfOneFrameOrAnAbsurdRatePlay(t *testing.T) {
	t.Parallel()
	e := start(t)
	writeStriding(t, e.path("stride.bvh"))
	hierarchy, rest, _ := strings.Cut(contents(t, e.path("stride.bvh")), "Frames:")
	rows := strings.SplitAfter(rest, "\n")[2:]
	for _, c := range []struct {
		frames int
		step   string
	}{{1, "0.04"}, {5, "1e-9"}, {6, "1e6"}} {
		name := fmt.Sprint(c.frames, ".bvh")
		text := fmt.Sprintf("%sFrames: %d\nFrame Time: %s\n%s", hierarchy, c.frames, c.step, strings.Join(rows[:c.frames], ""))
		check(t, os.WriteFile(e.path(name), []byte(text), 0o644))
		e.drop(e.path(name))
		e.waitFor(name+" to open", func() bool { return e.Undo == "Open "+name })
		e.pause()
		e.key("space", "Right", "Left", "i", "o")
		if e.waitIdle(); e.Dialog != "" || e.Clip.Frames != c.frames || e.control("Take pose").Disabled {
			t.Fatalf("%s has %d frames; the texts are %q", name, e.Clip.Frames, e.Texts)
		}
		e.click("Motion/Continue")
		if e.waitFor("the end of the job", func() bool { return len(e.Jobs) == 0 }); e.shows("fault in Maquette") || e.Dialog == "" && e.Undo != "Continue" {
			t.Fatalf("%s was neither continued nor refused: %q", name, e.Texts)
		}
		e.key("Escape")
	}
}

func TestAClipsJointsAreCorrectedAndBadClipsLoseNothing(t *testing.T) {
	t.Parallel()
	d := newDesktop(t, 1280, 720)
	writeStriding(t, d.path("stride.bvh"))
	source, err := motion.Open(d.path("stride.bvh"))
	check(t, err)
	e := d.start("stride.bvh")
	found := e.Clip
	e.click("Motion/Joints")
	e.checkControls()

	headless := source.Mapping()
	headless[skeleton.Head] = ""
	want, err := source.Retarget(headless)
	check(t, err)
	e.click("Head/Head", "Head/Options/None")
	if e.waitIdle(); e.Clip != summarise(want) || e.Clip == found || e.Document.Motion.Mapping != headless {
		t.Errorf("with no head, the clip is %v and not %v", e.Clip, summarise(want))
	}
	corrected := e.Clip

	e.click("Right foot/RightFoot", "Right foot/Options/None") // a list that is longer than the room for it
	e.waitText("cannot be played yet")
	e.click("Give up")
	const prop = "HIERARCHY\nROOT Ball\n{\nOFFSET 0 0 0\nCHANNELS 3 Xposition Yposition Zposition\nEnd Site\n{\nOFFSET 0 1 0\n}\n}\nMOTION\nFrames: 2\nFrame Time: 0.1\n0 0 0\n"
	check(t, os.WriteFile(d.path("ball.bvh"), []byte(prop+"0 1 0\n"), 0o644))
	e.drop(d.path("ball.bvh"))
	e.waitText("ball.bvh cannot be played yet")
	check(t, os.WriteFile(d.path("broken.bvh"), []byte(prop+"0 one 0\n"), 0o644))
	e.drop(d.path("broken.bvh"))
	e.waitDialog("Opening broken.bvh failed")
	if !e.shows("line 15") || e.Clip != corrected || e.Undo != "Joint mapping" {
		t.Errorf("the texts are %q, and the last step %q", e.Texts, e.Undo)
	}

	// The clip outlives both a crash and its file.
	e.kill()
	check(t, os.Remove(d.path("stride.bvh")))
	e = d.start()
	e.click("Tabs/Motion", "Motion/Joints")
	if e.waitText("cannot be changed without its file"); e.Clip != corrected || !e.control("Head/None").Disabled {
		t.Errorf("the recovered clip is %v, not %v", e.Clip, corrected)
	}
}
