package ui_test

import (
	"os"
	"testing"

	"maquette/latent"
)

// chooseFromMenu right-clicks a control and clicks an item of its menu.
func (e *editor) chooseFromMenu(name, item string) {
	e.t.Helper()
	e.clickAt(e.centre(name), right)
	e.click("Menu/" + item)
}

func TestLibraryKeepsBodiesBetweenRuns(t *testing.T) {
	t.Parallel()
	e := start(t)
	first := e.edit(2.5)
	e.click("Library/Add")
	e.control("Bodies/Body")
	e.edit(-2.5)
	e.openCode("Pose")
	e.typeValue("Pose 1", "2")
	second := e.avatar()
	e.click("Library/Add")
	e.control("Bodies/Body 2")
	e.edit(0) // so that neither tile is outlined
	if share := changed(e.picture("Bodies/Body"), e.picture("Bodies/Body 2")); share < 0.03 {
		t.Errorf("the two thumbnails differ in %.1f%% of their pixels", 100*share)
	}

	if e.click("Bodies/Body"); e.avatar() != first {
		t.Error("a click did not take the body")
	}
	e.chooseFromMenu("Bodies/Body 2", "Take pose only")
	if e.avatar().Code != (latent.Code{Shape: first.Shape, Pose: second.Pose}) {
		t.Error("Take pose only did not give the first shape in the second pose")
	}
	if e.key("ctrl+z"); e.avatar() != first {
		t.Error("taking a pose cannot be undone")
	}

	e.chooseFromMenu("Bodies/Body", "Rename…")
	e.waitDialog("Rename")
	for name, refusal := range map[string]string{"Body 2": "already has", "a/b": "cannot hold"} {
		e.typeText(name)
		e.key("Return")
		e.waitText(refusal)
		e.waitIdle()
	}
	e.typeText("Anna")
	e.key("Return")
	e.chooseFromMenu("Bodies/Body 2", "Remove…")
	e.click("Dialog/Remove")
	if readAvatar(t, e.dataPath("library/Anna.avatar")) != first || e.has("Bodies/Body") || e.has("Bodies/Body 2") {
		t.Errorf("after renaming and removing, the controls are %q", e.names())
	}

	e.key("ctrl+n")
	e.click("Dialog/Don't Save")
	e.waitIdle()
	e.kill()
	check(t, os.WriteFile(e.dataPath("library/Broken.avatar"), []byte("?"), 0o644))
	e = e.start()
	if !e.shows("Broken.avatar") || e.has("Bodies/Body 2") {
		t.Errorf("texts %q, controls %q", e.Texts, e.names())
	}
	if e.click("Bodies/Anna"); e.avatar() != first {
		t.Error("the body did not outlast the run")
	}
}
