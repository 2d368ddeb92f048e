package editors

import (
	"slices"

	"github.com/AllenDang/cimgui-go/imgui"

	"maquette/editors/ui"
	"maquette/internal/geom"
	"maquette/latent"
)

// blendWorkspace mixes two bodies on a pad or in a grid, and moves a body through keys.
type blendWorkspace struct {
	ends     blendEnds
	amounts  geom.Vec2 // of pose and of shape, as last asked for
	grid     blendGrid
	timeline keyTimeline
}

func newBlendWorkspace() *blendWorkspace {
	return &blendWorkspace{grid: blendGrid{columns: 5, rows: 3}, timeline: keyTimeline{recorder: defaultRecorder}}
}

func (w *blendWorkspace) Controls(e *Editor) {
	w.ends.draw(e)
	ui.DisabledIf(!w.ends.ready, func() {
		inGrid := w.grid.shown
		if ui.Choice(&inGrid,
			ui.Option[bool]{Value: false, Label: "Pad", Tip: "Mix the two bodies by dragging"},
			ui.Option[bool]{Value: true, Label: "Grid", Tip: "See many mixes side by side, and click one to take it"}) {
			w.timeline.head.hide()
			w.grid.show(e, inGrid)
		}
		if w.grid.shown {
			w.grid.drawControls()
		} else {
			w.drawPad(e)
		}
		w.timeline.drawKeyControls(e, &w.ends)
	})
}

// drawPad shows where the document's body lies, so that the handle follows undo and other edits.
func (w *blendWorkspace) drawPad(e *Editor) {
	a, b := w.ends.bodies(e)
	body, amounts := e.Document.Avatar(), w.amounts
	if latent.Blend(a, b, amounts.Y, amounts.X).Code != body.Code {
		amounts.Y, amounts.X = latent.BlendAmounts(a, b, body.Code)
		amounts = geom.Vec2{X: withinReach(amounts.X), Y: withinReach(amounts.Y)}
	}
	changed := ui.Pad{
		Name: "Blend pad", Across: "Pose", Down: "Shape", Start: "A", End: "B", Reach: latent.BlendReach, Height: 188,
		Hollow: !alike(latent.Blend(a, b, amounts.Y, amounts.X).Code, body.Code),
		Tip:    "Drag across to mix the poses, and down to mix the shapes. Outside the square, the difference is exaggerated.",
	}.Draw(&amounts)

	slider := ui.Slider{Min: -latent.BlendReach, Max: 1 + latent.BlendReach, Default: 0.5, Width: ui.Share(2)}
	slider.Label, slider.Tip = "Shape mix", "Who the body is: A at 0, and B at 1"
	changed = slider.Draw(&amounts.Y) || changed
	imgui.SameLine()
	slider.Label, slider.Tip = "Pose mix", "How the body stands: as A at 0, and as B at 1"
	if slider.Draw(&amounts.X) || changed {
		w.amounts = amounts
		w.timeline.head.hide()
		e.Document.SetAvatar(blendStep, latent.Blend(a, b, amounts.Y, amounts.X))
	}
}

// blendStep names the edit that takes a blend.
const blendStep = "Blend"

// alike reports whether two codes differ by no more than rounding.
func alike(a, b latent.Code) bool {
	u, v := a.Vector(), b.Vector()
	return slices.EqualFunc(u[:], v[:], func(x, y float32) bool { return geom.Abs(x-y) < 1e-3 })
}

func withinReach(amount float32) float32 {
	return geom.Clamp(amount, -latent.BlendReach, 1+latent.BlendReach)
}

func (w *blendWorkspace) Overlay(e *Editor, view *View) {
	if w.grid.shown {
		w.grid.overlay(e, view, &w.ends)
	} else {
		w.timeline.overlay(e, view)
	}
}

func (*blendWorkspace) TimelineHeight() float32 { return 130 }

func (w *blendWorkspace) Timeline(e *Editor) {
	if recording := w.timeline.draw(e, &w.ends); recording || w.timeline.head.shown {
		w.grid.show(e, false)
	}
}

func (w *blendWorkspace) Leave(e *Editor) {
	w.timeline.head.hide()
	w.grid.show(e, false)
}
