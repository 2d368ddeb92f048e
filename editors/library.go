package editors

import (
	"slices"
	"strings"

	"github.com/AllenDang/cimgui-go/imgui"

	"maquette/editors/job"
	"maquette/editors/library"
	"maquette/editors/ui"
	"maquette/latent"
)

// Library is the panel of saved bodies, from which other workspaces draw too.
type Library struct {
	editor  *Editor
	folder  library.Folder
	entries []library.Entry // replaced, never changed in place
	adding  *job.Job
}

func newLibrary(e *Editor, folder library.Folder) *Library {
	l := &Library{editor: e, folder: folder}
	l.adding = e.Jobs.Start("Reading the library", func(j *job.Job) error {
		entries, unreadable := folder.List(j.Context())
		return j.OnWindow(func() error {
			l.entries = entries
			if unreadable != nil {
				e.Warn("Left out of the library: " + unreadable.Error())
			}
			return nil
		})
	})
	return l
}

// Entries returns the saved bodies, by name.
func (l *Library) Entries() []library.Entry { return l.entries }

// Add saves a body in the library, under a name like the one given.
func (l *Library) Add(name string, avatar latent.Avatar) {
	// One at a time, or two bodies could pick the same free name.
	l.adding = l.editor.Jobs.StartAfter(l.adding, "Adding to the library", func(j *job.Job) error {
		entry, err := l.folder.Add(name, avatar)
		if err != nil {
			return err
		}
		j.Finally(func() { // the file is written, even if Cancel came meanwhile
			l.replace(entry.Name, entry)
			l.editor.Notify("Added " + entry.Name + " to the library")
		})
		return nil
	})
}

// replace puts any number of entries in place of the one with a name.
func (l *Library) replace(name string, with ...library.Entry) {
	others := slices.DeleteFunc(slices.Clone(l.entries), func(entry library.Entry) bool { return entry.Name == name })
	l.entries = slices.Concat(others, with)
	library.Sort(l.entries)
}

// Draw draws the panel.
func (l *Library) Draw() {
	e := l.editor
	ui.Strong(func() { ui.Label("Library", ui.Ink, ui.Fit) })
	imgui.SameLine()
	ui.AlignRight(64)
	if (ui.Button{Label: "Add", Icon: ui.IconPlus, Width: 64, Tip: "Keep this body in the library, for use in any document"}).Draw() {
		name := "Body"
		if e.Document.Path() != "" {
			name = e.Document.Name()
		}
		l.Add(name, e.Document.Avatar())
	}
	ui.Space()
	if len(l.entries) == 0 {
		ui.Note("Bodies that you add are kept here, ready for any document.")
		return
	}
	entries := l.entries
	ui.Scope("Bodies", func() {
		ui.Grid(2, len(entries), func(i int, width float32) { l.drawEntry(entries[i], width) })
	})
}

func (l *Library) drawEntry(entry library.Entry, width float32) {
	e := l.editor
	tile := e.Thumbnails.Tile(entry.Name, entry.Name+"\n\nClick to take this body. Right-click for more.", entry.Avatar, width)
	tile.Selected = entry.Avatar == e.Document.Avatar()
	if tile.Draw() {
		e.Document.SetAvatar("Take "+entry.Name, entry.Avatar)
	}
	ui.ContextMenu(func() {
		e.drawTakeItems(entry.Avatar)
		imgui.Separator()
		if (ui.MenuItem{Label: "Rename…", Tip: "Give this body another name"}).Draw() {
			l.askForName(entry)
		}
		if (ui.MenuItem{Label: "Remove…", Tip: "Delete this body from the library"}).Draw() {
			l.confirmRemoval(entry)
		}
	})
}

// drawTakeItems offers, in a menu, each half of a body.
func (e *Editor) drawTakeItems(avatar latent.Avatar) {
	if (ui.MenuItem{Label: "Take shape only", Tip: "Become this person, and keep your pose"}).Draw() {
		e.Document.SetAvatar("Take shape", e.Document.Avatar().WithShapeOf(avatar))
	}
	if (ui.MenuItem{Label: "Take pose only", Tip: "Strike this pose, and keep your shape"}).Draw() {
		e.Document.SetAvatar("Take pose", avatar.WithShapeOf(e.Document.Avatar()))
	}
}

func (l *Library) askForName(entry library.Entry) {
	name := entry.Name
	var refusal error
	l.editor.ShowDialog("Rename "+entry.Name, messageWidth, func() bool {
		ui.TextField{Name: "Name", Tip: "The body's new name", Focus: imgui.IsWindowAppearing() || ui.EnterPressed()}.Draw(&name)
		if refusal != nil {
			ui.Paragraph(sentence(refusal.Error()), ui.Warning)
		}
		failed := false
		answered := Answers(Answer{Label: "Rename", Tip: "Use this name", Do: func() {
			renamed := library.Entry{Name: strings.TrimSpace(name), Avatar: entry.Avatar}
			refusal = l.folder.Rename(entry.Name, renamed.Name)
			if failed = refusal != nil; !failed {
				l.replace(entry.Name, renamed)
			}
		}}, cancelAnswer)
		return answered && !failed
	})
}

func (l *Library) confirmRemoval(entry library.Entry) {
	l.editor.Ask("Remove "+entry.Name+"?", "Its file is deleted from the library. This cannot be undone.",
		Answer{Label: "Remove", Tip: "Delete the body", Do: func() {
			if err := l.folder.Remove(entry.Name); err != nil {
				l.editor.ShowError("Removing "+entry.Name+" failed", err)
				return
			}
			l.replace(entry.Name)
		}})
}
