package editors

import (
	"fmt"

	"github.com/AllenDang/cimgui-go/imgui"

	"maquette/editors/document"
	"maquette/editors/ui"
	"maquette/latent/avatarfile"
)

// motionPage is one of the panels of the Motion workspace.
type motionPage int

const (
	clipPage motionPage = iota
	performerPage
	jointsPage
)

// motionWorkspace plays and edits the document's clip.
type motionWorkspace struct {
	clipPlayer
	page   motionPage
	joints jointMapper
	body   performerPanel

	seen clipIdentity
}

// clipIdentity tells one clip from another, but not from its own edits.
type clipIdentity struct {
	document   *document.Document
	name, file string
}

func newMotionWorkspace() *motionWorkspace {
	return &motionWorkspace{clipPlayer: newClipPlayer()}
}

// motion returns what the workspace plays, whose clip may be nil.
func (w *motionWorkspace) motion(e *Editor) avatarfile.Motion {
	m := e.Document.State().Motion
	if identity := (clipIdentity{e.Document, m.Name, m.File}); identity != w.seen {
		if w.seen = identity; m.Clip != nil {
			w.rewind(m)
		}
	}
	return m
}

// edit changes what the workspace plays.
func (w *motionWorkspace) edit(e *Editor, name string, change func(*avatarfile.Motion)) {
	m := w.motion(e)
	change(&m)
	e.Document.Edit(name, func(s *document.State) { s.Motion = m })
}

func (w *motionWorkspace) Controls(e *Editor) {
	ui.Choice(&w.page,
		ui.Option[motionPage]{Value: clipPage, Label: "Clip", Tip: "Choose the movement"},
		ui.Option[motionPage]{Value: performerPage, Label: "Body", Tip: "Change who performs it, also while it plays"},
		ui.Option[motionPage]{Value: jointsPage, Label: "Joints", Tip: "See and correct which joint of the file drives each of the body's"},
	)
	switch w.page {
	case clipPage:
		w.drawClip(e)
	case performerPage:
		w.body.draw(e)
	case jointsPage:
		w.drawJoints(e)
	}
}

func (w *motionWorkspace) drawClip(e *Editor) {
	own := e.Document.State().Motion.Clip != nil
	open := ui.Button{Label: "Open clip…", Tip: "Play a BVH file of any humanoid skeleton. You can also drop one on the window.", Width: ui.Share(2), Primary: !own}
	if open.Draw() {
		e.Browse(FileRequest{Title: "Open Clip", Verb: "Open", Extensions: []string{".bvh", ".gz"}, Chosen: func(path string) { w.openFile(e, path) }})
	}
	imgui.SameLine()
	ui.DisabledIf(!own, func() {
		if (ui.Button{Label: "Remove clip", Tip: "Take the clip out of the document", Width: ui.Fill}).Draw() {
			w.edit(e, "Remove clip", func(m *avatarfile.Motion) { *m = avatarfile.Motion{} })
			w.leave(e)
		}
	})
	m := w.motion(e)
	if m.Clip == nil {
		return
	}
	ui.Space()
	ui.Strong(func() { ui.Paragraph(m.Name, ui.Ink) })
	ui.Note(fmt.Sprintf("%d frames at %.4g a second, %.1f seconds.", len(m.Clip.Frames), m.Clip.Rate, m.Clip.Duration()))
	ui.Space()
	w.drawTrim(e, m)
}

func (w *motionWorkspace) drawTrim(e *Editor, m avatarfile.Motion) {
	if !ui.Section("Trim", "The part that plays and is exported. The rest is kept, and can be brought back.", true) {
		return
	}
	first, last := m.Kept()
	width := ui.Share(2)
	if frameSlider(m.Clip, ui.Slider{Label: "Start", Tip: "The first frame that plays. I puts it at the playhead.", Width: width}, 0, &first) {
		w.edit(e, "Trim", func(m *avatarfile.Motion) { w.trimStart(m, first) })
	}
	imgui.SameLine()
	if frameSlider(m.Clip, ui.Slider{Label: "End", Tip: "The last frame that plays. O puts it at the playhead.", Width: width}, len(m.Clip.Frames)-1, &last) {
		w.edit(e, "Trim", func(m *avatarfile.Motion) { w.trimEnd(m, last) })
	}
}

func (*motionWorkspace) TimelineHeight() float32 { return clipPlayerHeight }

func (w *motionWorkspace) Timeline(e *Editor) {
	before := w.motion(e)
	if before.Clip == nil {
		ui.Note("Open a BVH clip, or drop one on the window.")
		return
	}
	after := before
	switch w.drawTimeline(e, &after); {
	case after.Loop != before.Loop:
		w.edit(e, "Loop", func(m *avatarfile.Motion) { *m = after })
	case after != before:
		w.edit(e, "Trim", func(m *avatarfile.Motion) { *m = after })
	}
}

func (w *motionWorkspace) Overlay(e *Editor, view *View) {
	m := w.motion(e)
	if m.Clip != nil {
		w.overlay(e, view, m)
	}
	if w.page == jointsPage {
		w.joints.overlay(m, view)
	}
}

func (w *motionWorkspace) Leave(e *Editor) { w.leave(e) }
