package app

import (
	"fmt"
	"path/filepath"
	"strings"
	"time"

	"maquette/editors"
	"maquette/editors/document"
	"maquette/editors/job"
	"maquette/latent/avatarfile"
)

var documentExtensions = []string{avatarfile.Extension}

// openableKinds names what the workspaces open.
const openableKinds = "a scan, markers, a photo, a folder of frames, a BVH clip or a tracker CSV"

func (s *shell) newDocument() {
	s.afterSaving(func() { s.replaceDocument(document.New(document.State{}, "")) })
}

func (s *shell) quit() {
	leave := func() { s.afterSaving(func() { s.quitting = true }) }
	for _, running := range s.Jobs.Running() {
		if running != s.autosave.job && time.Since(running.Started) > jobShownAfter {
			s.Ask("Quit before this has finished?", running.Name+" is still under way.",
				editors.Answer{Label: "Quit", Tip: "Stop it and close Maquette", Do: leave})
			return
		}
	}
	leave()
}

func (s *shell) replaceDocument(next *document.Document) {
	s.Document = next
	s.Viewport.Frame()
	if next.State().Character != nil {
		s.ShowPose()
	}
}

// afterSaving does something that would lose unsaved work, once the user has
// saved that work or let it go.
func (s *shell) afterSaving(proceed func()) {
	if !s.Document.Unsaved() {
		proceed()
		return
	}
	s.Ask("Save the changes to "+s.Document.Name()+"?", "Your changes will be lost if you do not save them.",
		editors.Answer{Label: "Save", Tip: "Save the changes, then go on", Do: func() { s.save(proceed) }},
		editors.Answer{Label: "Don't Save", Tip: "Lose the changes and go on", Do: proceed})
}

func (s *shell) browseToOpen() {
	s.Browse(editors.FileRequest{Title: "Open", Verb: "Open", Extensions: editors.OpenableExtensions(),
		Chosen: func(path string) { s.openFiles([]string{path}) }})
}

// openFiles opens the first document among paths, adds any others to the
// library, and hands each other file to the workspace that it suits.
func (s *shell) openFiles(paths []string) {
	opened := false
	for _, path := range paths {
		if absolute, err := filepath.Abs(path); err == nil {
			path = absolute
		}
		switch {
		case !strings.EqualFold(filepath.Ext(path), avatarfile.Extension):
			s.openInWorkspace(path)
		case opened:
			s.load(path, func(loaded *document.Document) { s.Library.Add(loaded.Name(), loaded.Avatar()) })
		default:
			opened = true
			s.load(path, s.takeDocument)
		}
	}
}

func (s *shell) openInWorkspace(path string) {
	for _, tab := range s.tabs {
		if opener, ok := tab.Workspace.(editors.Opener); ok && opener.Open(s.Editor, path) {
			s.choose(tab)
			return
		}
	}
	s.ShowError("Opening "+filepath.Base(path)+" failed",
		fmt.Errorf("%s is not a kind of file that the editor opens: choose a body saved as %s, %s", path, avatarfile.Extension, openableKinds))
}

// load waits for any saving, which may be to the same file.
func (s *shell) load(path string, use func(*document.Document)) {
	s.Jobs.StartAfter(s.saving, "Opening "+filepath.Base(path), func(j *job.Job) error {
		state, err := avatarfile.Load(path, s.Model)
		if err != nil {
			return err
		}
		return j.OnWindow(func() error {
			use(document.New(state, path))
			return nil
		})
	})
}

// takeDocument asks about unsaved work only now, when the file has proved good.
func (s *shell) takeDocument(loaded *document.Document) {
	lastSave := s.saving
	s.afterSaving(func() {
		if s.saving != lastSave && s.Document.Path() == loaded.Path() {
			return // the answer was Save, to this very file: the document is what it now holds
		}
		s.replaceDocument(loaded)
		s.Prefer(func(p *editors.Preferences) { p.AddRecent(loaded.Path()) })
		s.mentionAbandoned("Opened " + loaded.Path())
		if refit := loaded.State().Refit; refit != nil {
			s.Warn(refit.String())
		}
	})
}

// save writes the document and, if that works, calls then, which may be nil.
func (s *shell) save(then func()) {
	if path := s.Document.Path(); path != "" {
		s.saveTo(path, then)
	} else {
		s.saveAs(then)
	}
}

func (s *shell) saveAs(then func()) {
	s.Browse(editors.FileRequest{Title: "Save As", Verb: "Save", Extensions: documentExtensions,
		Name: s.Document.Name() + avatarfile.Extension, Chosen: func(path string) { s.saveTo(path, then) }})
}

func (s *shell) saveTo(path string, then func()) {
	saved, state := s.Document, s.Document.State()
	s.saving = s.Jobs.StartAfter(s.saving, "Saving "+filepath.Base(path), func(j *job.Job) error {
		if err := avatarfile.Save(path, s.Model, state); err != nil {
			return err
		}
		j.Finally(func() { // the file is written, even if Cancel came meanwhile
			saved.MarkSaved(state, path)
			s.Notify("Saved " + path)
			s.Prefer(func(p *editors.Preferences) { p.AddRecent(path) })
			if then != nil {
				s.afterSaving(then) // asks again only if there were edits meanwhile
			}
		})
		return nil
	})
}
