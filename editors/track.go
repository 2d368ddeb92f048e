package editors

import (
	"slices"

	"maquette/editors/ui"
	"maquette/internal/textfile"
	"maquette/latent/track"
)

// trackWorkspace finds the whole body from its head and hands.
type trackWorkspace struct {
	recorded  bool // the recording is shown, not the handles
	handles   trackHandles
	recording trackRecording
}

func newTrackWorkspace() *trackWorkspace { return &trackWorkspace{handles: newTrackHandles()} }

func (w *trackWorkspace) Controls(e *Editor) {
	ui.Scope("Input", func() {
		if ui.Pages(&w.recorded,
			ui.Option[bool]{Label: "Handles", Tip: "Drag and turn the head and the hands, and the body follows"},
			ui.Option[bool]{Value: true, Label: "Recording", Tip: "Make a whole movement from a VR recording of the head and the hands"}) {
			w.recording.reel.stop()
			e.Viewport.Frame()
		}
	})
	if w.recorded {
		w.recording.controls(e)
	} else {
		w.handles.controls(e)
	}
}

func (w *trackWorkspace) Overlay(e *Editor, view *View) {
	if w.recorded {
		w.recording.overlay(e, view)
	} else {
		w.handles.overlay(e, view)
	}
}

func (w *trackWorkspace) TimelineHeight() float32 {
	if !w.recorded {
		return 0
	}
	return w.recording.reel.height()
}

func (w *trackWorkspace) Timeline(e *Editor) { w.recording.reel.draw(e) }

func (w *trackWorkspace) Leave(e *Editor) {
	if w.recording.reel.stop(); w.recorded && w.recording.reel != nil {
		e.Viewport.Frame()
	}
}

// Open follows a table of trackers.
func (w *trackWorkspace) Open(e *Editor, path string) bool {
	if !holdsTrackers(path) {
		return false
	}
	w.recorded = true
	w.recording.open(e, path)
	return true
}

var trackerExtensions = []string{".csv", ".tsv", ".txt"}

// holdsTrackers tells a table of trackers from one of points, which has the same extensions.
func holdsTrackers(path string) bool {
	return slices.Contains(trackerExtensions, textfile.Extension(path)) && track.Recognise(path)
}
