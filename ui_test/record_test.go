package ui_test

import (
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"
)

// record goes through the Record dialog with the given choices, and returns with the job begun.
func (e *editor) record(name string, choices ...string) {
	e.t.Helper()
	e.click("Timeline/Record…")
	for _, choice := range choices {
		if slider, value, typed := strings.Cut(choice, "="); typed {
			e.typeValue("Dialog/"+slider, value)
		} else {
			e.click("Dialog/" + choice)
		}
	}
	e.click("Dialog/Record…")
	e.chooseFile(name)
}

func TestRecordingWritesWhatWasChosenAndCancelLeavesNothing(t *testing.T) {
	t.Parallel()
	e := start(t)
	e.openBlend()
	e.record("-take 100%", "Width=161", "Height=120", "Frames a second=3")
	e.waitText("Recorded " + e.path("-take 100%.mp4"))
	probe, err := exec.Command("ffprobe", "-v", "error", "-count_frames", "-of", "csv=p=0",
		"-show_entries", "stream=codec_name,width,height,pix_fmt,nb_read_frames", e.path("-take 100%.mp4")).Output()
	if got := strings.TrimSpace(string(probe)); err != nil || got != "h264,162,120,yuv420p,6" {
		t.Errorf("ffprobe says %q, %v", got, err)
	}

	e.record("moving", "GLB")
	e.waitText("Recorded " + e.path("moving.glb"))
	if info, err := exec.Command("assimp", "info", e.path("moving.glb"), "--raw").Output(); err != nil || !strings.Contains(string(info), "Named Animations") {
		t.Errorf("assimp finds no animation: %v\n%s", err, info)
	}

	e.record("long", "PNG frames", "360p", "Frames a second=120")
	e.waitFor("the first frame", func() bool {
		frames, _ := filepath.Glob(e.path(".unfinished-*/frame_*"))
		return len(frames) > 0
	})
	camera := e.Scene.Camera
	if e.key("3"); e.Scene.Camera == camera || len(e.Jobs) == 0 {
		t.Errorf("the viewport did not answer during the jobs %q", e.Jobs)
	}
	e.click("Status/Cancel")
	e.waitIdle()
	files, err := os.ReadDir(e.home)
	check(t, err)
	for _, file := range files {
		if file.Name() == "long" || strings.HasPrefix(file.Name(), ".unfinished") {
			t.Errorf("Cancel left %s", file.Name())
		}
	}
	if e.Dialog != "" || e.Unsaved {
		t.Errorf("after Cancel: dialog %q, unsaved %t", e.Dialog, e.Unsaved)
	}
}

func TestRecordingWithoutFFmpegSaysHowToGetItAndOffersAGIF(t *testing.T) {
	t.Parallel()
	d := newDesktop(t, 1280, 720)
	// With no EGL driver either, the window's own context draws the frames, as on a GPU.
	d.env = append(d.env, "PATH="+t.TempDir(), "__EGL_VENDOR_LIBRARY_DIRS="+t.TempDir())
	e := d.start()
	e.openBlend()
	e.click("Timeline/Record…")
	if e.control("Dialog/GIF").Value != "true" {
		t.Error("GIF is not chosen")
	}
	if e.click("Dialog/MP4"); !e.shows("apt install ffmpeg") || !e.control("Dialog/Record…").Disabled {
		t.Errorf("with MP4 chosen, the texts are %q", e.Texts)
	}
	e.key("Escape")
	e.record("clip", "GIF", "360p", "Frames a second=1")
	e.waitText("Recorded " + e.path("clip.gif"))
	if data, err := os.ReadFile(e.path("clip.gif")); err != nil || !strings.HasPrefix(string(data), "GIF89a") {
		t.Errorf("no GIF was written: %v", err)
	}
}
