package editors

import (
	"fmt"

	"github.com/AllenDang/cimgui-go/imgui"

	"maquette/editors/document"
	"maquette/editors/job"
	"maquette/editors/ui"
	"maquette/latent/avatarfile"
)

// motionPage is one of the panels of the Motion workspace.
type motionPage int

const (
	clipPage motionPage = iota
	stylePage
	performerPage
	jointsPage
)

// motionWorkspace plays and edits the document's clip.
type motionWorkspace struct {
	clipPlayer
	page     motionPage
	standIn  standIn
	opening  *job.Job
	inventor inventor
	styler   styler
	joints   jointMapper
	body     performerPanel

	seen clipIdentity
}

// clipIdentity tells one clip from another, but not from its own edits.
type clipIdentity struct {
	document   *document.Document
	name, file string
}

func newMotionWorkspace() *motionWorkspace {
	w := &motionWorkspace{clipPlayer: newClipPlayer(), inventor: inventor{seconds: usualContinuation}}
	w.track.selectable = true
	return w
}

// motion returns what the workspace plays, whose clip is nil until the example has been made.
func (w *motionWorkspace) motion(e *Editor) avatarfile.Motion {
	m := e.Document.State().Motion
	if m.Clip == nil && (w.standIn.making != nil || !w.opening.Running()) { // no example flashes up before a dropped file
		m = w.standIn.get(e)
	}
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
	ui.Pages(&w.page,
		ui.Option[motionPage]{Value: clipPage, Label: "Clip", Tip: "Choose the movement, trim it, mend it and continue it"},
		ui.Option[motionPage]{Value: stylePage, Label: "Style", Tip: "Exaggerate or calm the movement"},
		ui.Option[motionPage]{Value: performerPage, Label: "Body", Tip: "Change who performs it, also while it plays"},
		ui.Option[motionPage]{Value: jointsPage, Label: "Joints", Tip: "See and correct which joint of the file drives each of the body's"},
	)
	switch w.page {
	case clipPage:
		w.drawClip(e)
	case stylePage:
		if clip := w.motion(e).Clip; clip != nil {
			w.drawStyle(e, clip)
		}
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
		}
	})
	m := w.motion(e)
	if m.Clip == nil {
		return
	}
	ui.Paragraph(m.Name, ui.Ink)
	ui.Note(fmt.Sprintf("%d frames at %.4g a second", len(m.Clip.Frames), m.Clip.Rate))
	for _, section := range []func(*Editor, avatarfile.Motion){w.drawExamples, w.drawTrim, w.drawFill, w.drawContinue} {
		ui.Space()
		section(e, w.motion(e))
	}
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
	w.followStyle(e)
	m := w.motion(e)
	if m.Clip != nil {
		w.overlay(e, view, w.styler.drafting(m))
	}
	if w.page == jointsPage {
		w.joints.overlay(m, view)
	}
}

func (w *motionWorkspace) Leave(e *Editor) {
	w.followStyle(e)
	w.leave(e)
}
