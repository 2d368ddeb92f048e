package ui_test

import (
	"bytes"
	"os"
	"path/filepath"
	"testing"

	"maquette/internal/tensorfile"
	"maquette/latent"
	"maquette/latent/avatarfile"
)

// bodyOf returns the average body with its first shape number changed.
func bodyOf(first float32) latent.Avatar {
	return latent.Avatar{Code: latent.Code{Shape: latent.Shape{first}}}
}

// writeAvatar saves a document as an earlier run would have.
func writeAvatar(t *testing.T, path string, avatar latent.Avatar) {
	t.Helper()
	check(t, os.MkdirAll(filepath.Dir(path), 0o755))
	check(t, avatarfile.Save(path, model(t), avatarfile.Document{Avatar: avatar}))
}

func readAvatar(t *testing.T, path string) latent.Avatar {
	t.Helper()
	document, err := avatarfile.Load(path, model(t))
	check(t, err)
	return document.Avatar
}

// waitSaved waits until the document is the named file and has no changes.
func (e *editor) waitSaved(name string) {
	e.t.Helper()
	e.waitFor(name+" to be the document", func() bool { return e.Path == e.path(name) && !e.Unsaved && e.Idle })
}

func TestSavedWorkOpensAgainInEveryWay(t *testing.T) {
	t.Parallel()
	const name = "Zoë 100%s ##1.avatar"
	d := newDesktop(t, 1280, 720)
	writeAvatar(t, d.path("people/"+name), bodyOf(-1))
	e := d.start()
	saved := e.edit(1.25)
	e.key("ctrl+s")
	e.chooseFile("first") // the extension is added
	e.waitSaved("first.avatar")
	if readAvatar(t, e.path("first.avatar")) != saved {
		t.Fatal("the file does not hold the body")
	}
	saved = e.edit(2)
	e.key("ctrl+s")
	e.waitSaved("first.avatar")

	e.key("ctrl+o")
	e.doubleClick("Files/people")
	e.doubleClick("Files/" + name)
	if e.waitSaved("people/" + name); e.avatar() != bodyOf(-1) || e.Undo != "" {
		t.Errorf("the browser opened %g, with %q to undo", e.avatar().Shape[0], e.Undo)
	}
	if e.key("ctrl+n"); e.avatar() != (latent.Avatar{}) || e.Path != "" {
		t.Errorf("New left %g in %q", e.avatar().Shape[0], e.Path)
	}
	e.xdotool("key", "ctrl+q")
	if status := e.waitExit(); status != 0 || e.stderr.Len() > 0 {
		t.Fatalf("Quit gave status %d and said %q", status, &e.stderr)
	}

	e = d.start("people/"+name, "first.avatar")
	if e.waitSaved("people/" + name); !e.has("Bodies/first") {
		t.Error("the second file of the command line is not in the library")
	}
	e.click("Menu/File", "Open Recent", "Open Recent/first.avatar")
	if e.waitSaved("first.avatar"); e.avatar() != saved {
		t.Errorf("the recent file opened as %g", e.avatar().Shape[0])
	}
}

func TestSavingAsksBeforeItReplacesAFile(t *testing.T) {
	t.Parallel()
	e := start(t)
	writeAvatar(t, e.path("old.avatar"), bodyOf(-1))
	mine := e.edit(1)
	e.key("ctrl+shift+s")
	e.chooseFile("old")
	e.waitDialog("Replace old.avatar")
	e.click("Dialog/Cancel")
	if e.waitDialog("Save As"); readAvatar(t, e.path("old.avatar")) != bodyOf(-1) {
		t.Fatal("Cancel replaced the file")
	}
	e.click("Dialog/Save", "Dialog/Replace")
	if e.waitSaved("old.avatar"); readAvatar(t, e.path("old.avatar")) != mine || e.Dialog != "" {
		t.Errorf("Replace did not write the body, or left the dialog %q", e.Dialog)
	}
}

func TestUnsavedWorkIsNeverLostWithoutAsking(t *testing.T) {
	t.Parallel()
	const question = "Save the changes"
	e := start(t)
	writeAvatar(t, e.path("other.avatar"), bodyOf(-1))
	work := e.edit(1)
	for name, action := range map[string]func(){
		"New":  func() { e.key("ctrl+n") },
		"Quit": func() { e.key("ctrl+q") },
		"Open": func() { e.key("ctrl+o"); e.chooseFile("other.avatar") },
	} {
		action()
		e.waitDialog(question)
		if e.key("Escape"); e.Dialog != "" || e.avatar() != work {
			t.Fatalf("%s, cancelled: dialog %q, body %g", name, e.Dialog, e.avatar().Shape[0])
		}
	}

	e.key("ctrl+n")
	e.click("Dialog/Save")
	e.waitDialog("Save As")
	if e.click("Dialog/Cancel"); e.avatar() != work {
		t.Fatal("cancelling Save As still started a new document")
	}
	e.key("ctrl+n")
	e.click("Dialog/Save")
	e.chooseFile("kept")
	e.waitFor("a new document", func() bool { return e.avatar() == latent.Avatar{} })
	if readAvatar(t, e.path("kept.avatar")) != work {
		t.Error("Save did not keep the work")
	}

	e.edit(2)
	e.waitIdle()
	e.key("ctrl+q")
	e.xdotool(moveTo(e.centre("Dialog/Don't Save"), "click", left)...)
	if status := e.waitExit(); status != 0 {
		t.Errorf("status %d", status)
	}
	if e = e.start(); e.Unsaved {
		t.Error("work that was let go came back")
	}
}

func TestBadFilesGetAClearErrorAndLoseNothing(t *testing.T) {
	t.Parallel()
	e := start(t)
	writeAvatar(t, e.path("good.avatar"), bodyOf(-1))
	good, err := os.ReadFile(e.path("good.avatar"))
	check(t, err)
	flipped := bytes.Clone(good)
	flipped[len(good)/2] ^= 0x10

	work := e.edit(1)
	for _, test := range []struct {
		name    string
		content []byte
		want    string
	}{
		{"flipped.avatar", flipped, "damaged"},
		{"future.avatar", tensorfile.NewWriter("avatar", 9999).Bytes(), "newer"},
		{"letter.avatar", []byte("Dear reader"), "not an avatar file"},
		{"letter.doc", []byte("Dear reader"), "not a kind of file"},
	} {
		check(t, os.WriteFile(e.path(test.name), test.content, 0o644))
		e.key("ctrl+o")
		e.chooseFile(test.name)
		e.waitDialog("Opening " + test.name + " failed")
		if !e.shows(e.path(test.name)) || !e.shows(test.want) {
			t.Errorf("%s: the window says %q", test.name, e.Texts)
		}
		if e.key("Return"); e.Dialog != "" || e.avatar() != work || e.Undo == "" {
			t.Fatalf("%s: dialog %q, body %g, undo %q", test.name, e.Dialog, e.avatar().Shape[0], e.Undo)
		}
	}
}

func TestFailedSavesGetAClearErrorAndLoseNothing(t *testing.T) {
	t.Parallel()
	for _, test := range []struct {
		name, env, advice string
		mode              os.FileMode
	}{
		{"full disk", fileSizeLimit + "=4096", "Free some space", 0o755},
		{"read-only folder", obeyPermissions + "=1", "Choose another folder", 0o555},
	} {
		t.Run(test.name, func(t *testing.T) {
			d := newDesktop(t, 1280, 720)
			path := d.path("folder/old.avatar")
			writeAvatar(t, path, bodyOf(-1))
			check(t, os.Chmod(filepath.Dir(d.home), 0o755)) // so that any user can reach the file
			check(t, os.Chmod(filepath.Dir(path), test.mode))
			t.Cleanup(func() { check(t, os.Chmod(filepath.Dir(path), 0o755)) })
			d.env = []string{test.env, "MESA_SHADER_CACHE_DISABLE=true"}
			e := d.start(path)
			work := e.edit(1)

			e.key("ctrl+q", "Return") // Save, and then quit
			e.waitDialog("Saving old.avatar failed")
			if !e.shows(path) || !e.shows(test.advice) {
				t.Errorf("the window says %q", e.Texts)
			}
			e.click("Dialog/OK")
			files, err := os.ReadDir(filepath.Dir(path))
			check(t, err)
			if e.avatar() != work || !e.Unsaved || len(files) != 1 || readAvatar(t, path) != bodyOf(-1) {
				t.Errorf("body %g, unsaved %t, files %v", e.avatar().Shape[0], e.Unsaved, files)
			}
		})
	}
}
