package editors

import (
	"cmp"
	"slices"

	"github.com/AllenDang/cimgui-go/imgui"

	"maquette/editors/ui"
)

// fitKind is a kind of input, with a panel and an overlay of its own. Its fitting may also be a [Timeline] or a [Leaver].
type fitKind struct {
	label, tip string
	fitting
}

type fitting interface {
	Workspace
	Tool
	Opener
}

// fitKinds lists the kinds in the order of their buttons. A file is offered to the last first.
func fitKinds() []fitKind {
	return []fitKind{
		{"Scan", "Fit a mesh or a point cloud", &scanFitting{}},
		{"Markers", "Fit a movement to the markers of motion capture", newMarkerFitting()},
		{"Photo", "Fit a photo, or the keypoints found in one", &photoFitting{}},
		{"Frames", "Fit a movement to a folder of point clouds or meshes, or to depth images", newFramesFitting()},
	}
}

// fitWorkspace shows one kind of input at a time. The others keep what they hold.
type fitWorkspace struct {
	kinds  []fitKind
	chosen int
}

// all makes the kinds on first use.
func (w *fitWorkspace) all() []fitKind {
	if w.kinds == nil {
		w.kinds = fitKinds()
	}
	return w.kinds
}

func (w *fitWorkspace) current() fitting { return w.all()[w.chosen].fitting }

func (w *fitWorkspace) choose(e *Editor, index int) {
	if index != w.chosen {
		w.Leave(e)
		w.chosen = index
		e.Viewport.Frame()
	}
}

// Open gives a file to the kind that knows it.
func (w *fitWorkspace) Open(e *Editor, path string) bool {
	if holdsTrackers(path) { // a table, but not of points
		return false
	}
	for i, kind := range slices.Backward(w.all()) {
		if kind.Open(e, path) {
			w.choose(e, i)
			return true
		}
	}
	return false
}

func (w *fitWorkspace) Controls(e *Editor) {
	ui.Scope("Input", func() { w.drawKinds(e) })
	w.current().Controls(e)
}

func (w *fitWorkspace) drawKinds(e *Editor) {
	var options []ui.Option[int]
	for i, kind := range w.all() {
		options = append(options, ui.Option[int]{Value: i, Label: kind.label, Tip: kind.tip})
	}
	if chosen := w.chosen; ui.Pages(&chosen, options...) {
		w.choose(e, chosen)
	}
}

func (w *fitWorkspace) Overlay(e *Editor, view *View) { w.current().Overlay(e, view) }

func (w *fitWorkspace) TimelineHeight() float32 {
	if timeline, ok := w.current().(Timeline); ok {
		return timeline.TimelineHeight()
	}
	return 0
}

func (w *fitWorkspace) Timeline(e *Editor) {
	if timeline, ok := w.current().(Timeline); ok {
		timeline.Timeline(e)
	}
}

func (w *fitWorkspace) Leave(e *Editor) {
	if leaver, ok := w.current().(Leaver); ok {
		leaver.Leave(e)
	}
}

// drawFitSources draws the two buttons with which every kind begins, and reports which was clicked.
func drawFitSources(open, example ui.Button) (opened, tried bool) {
	open.Width, example.Width, example.Label = ui.Share(2), ui.Fill, cmp.Or(example.Label, "Try an example")
	opened = open.Draw()
	imgui.SameLine()
	return opened, example.Draw()
}
