package app

import (
	"maquette/editors/document"
	"maquette/editors/job"
	"maquette/editors/ui"
	"maquette/render"
)

// Observer follows the editor from outside, on the window's thread.
type Observer interface {
	// Watching reports whether the next frame's pixels are wanted. Without them
	// the editor works as it does when minimised.
	Watching() bool
	// Observe is given every frame.
	Observe(Snapshot)
}

// Snapshot is what one frame of the editor showed. Its slices last until the next frame.
type Snapshot struct {
	Idle   bool    // no further frame will come without input
	Unseen bool    // it was not painted
	Scale  float32 // pixels in a point

	Workspace string
	Dialog    string // the title of the one that is open
	Controls  []ui.Control
	Texts     []string
	Scene     render.Scene
	Jobs      []string
	Cached    int         // OpenGL objects in the bounded caches of thumbnails and looks
	Runner    *job.Runner `json:"-"` // of those

	Document   document.State
	Path       string
	Unsaved    bool
	Undo, Redo string // the names of the next steps
}

func (s *shell) snapshot(idle bool) Snapshot {
	snapshot := Snapshot{
		Scale: ui.Scale(), Unseen: s.Unseen, Runner: s.Jobs,
		Workspace: s.tab.Name, Dialog: s.DialogTitle(), Scene: s.Viewport.Scene(),
		Document: s.Document.State(), Path: s.Document.Path(), Unsaved: s.Document.Unsaved(),
		Undo: s.Document.UndoName(), Redo: s.Document.RedoName(),
	}
	snapshot.Cached = s.Thumbnails.Count() + s.Renderer.CachedObjects()
	snapshot.Controls, snapshot.Texts = ui.Drawn()
	for _, running := range s.Jobs.Running() {
		snapshot.Jobs = append(snapshot.Jobs, running.Name)
	}
	snapshot.Idle = idle && len(snapshot.Jobs) == 0
	return snapshot
}
