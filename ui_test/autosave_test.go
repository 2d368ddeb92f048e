package ui_test

import (
	"os"
	"syscall"
	"testing"

	"maquette/latent"
)

func TestWorkComesBackAfterAKill(t *testing.T) {
	t.Parallel()
	d := newDesktop(t, 1280, 720)
	writeAvatar(t, d.path("anna.avatar"), bodyOf(-1))
	e := d.start("anna.avatar")
	work := e.edit(1.5)
	e.waitIdle()

	for range 2 { // recovered work must outlive a second kill too
		e.kill()
		if e = d.start(); e.avatar() != work || !e.Unsaved || e.Path != d.path("anna.avatar") || !e.shows("Recovered") {
			t.Fatalf("body %g, unsaved %t, path %q, texts %q", e.avatar().Shape[0], e.Unsaved, e.Path, e.Texts)
		}
	}
	if readAvatar(t, d.path("anna.avatar")) != bodyOf(-1) {
		t.Error("autosave wrote over the user's file")
	}
	e.key("ctrl+s")
	e.waitSaved("anna.avatar")
	e.kill()
	if e = d.start(); e.Unsaved || e.Path != "" {
		t.Error("work that was saved came back as unsaved")
	}

	work = e.edit(-2)
	check(t, e.process.Process.Signal(syscall.SIGINT))
	e.waitExit()
	if e = d.start(); e.avatar() != work {
		t.Errorf("after Ctrl+C in the terminal, the body is %g", e.avatar().Shape[0])
	}
}

func TestTwoEditorsKeepTheirOwnAutosaves(t *testing.T) {
	t.Parallel()
	first := start(t)
	firstWork := first.edit(1)
	first.waitIdle()
	second := first.beside().start()
	if second.avatar() != (latent.Avatar{}) {
		t.Fatal("the second editor took the work of one that is still running")
	}
	secondWork := second.edit(2)
	second.waitIdle()
	first.kill()
	second.kill()

	e := first.start()
	if e.avatar() != secondWork || !e.shows("Recover Unsaved Work") {
		t.Fatalf("body %g, texts %q", e.avatar().Shape[0], e.Texts)
	}
	e.click("Menu/File", "Recover Unsaved Work", "Dialog/Save")
	e.chooseFile("second")
	e.waitFor("the first editor's work", func() bool { return e.avatar() == firstWork })
	if readAvatar(t, e.path("second.avatar")) != secondWork {
		t.Error("the second editor's work was not saved")
	}
}

func TestAFailingAutosaveSaysSoWithoutInterrupting(t *testing.T) {
	t.Parallel()
	d := newDesktop(t, 1280, 720)
	check(t, os.MkdirAll(d.dataPath(""), 0o755))
	check(t, os.WriteFile(d.dataPath("autosave"), nil, 0o644)) // where its folder should be
	e := d.start()
	e.edit(1)
	if e.waitText("Autosave failed"); e.Dialog != "" {
		t.Errorf("the dialog %q is open", e.Dialog)
	}
}
