package editors

import (
	"github.com/AllenDang/cimgui-go/imgui"

	"maquette/editors/ui"
	"maquette/latent"
	"maquette/render"
)

// fitDisplay is what the Fit workspace shows in the viewport.
type fitDisplay int

const (
	showOverlay fitDisplay = iota
	showError
	showBody
	showScan
)

// Overlay shows the chosen scan with the body, which is the document's except during a fit.
func (w *scanFitting) Overlay(e *Editor, view *View) {
	scan := w.scan()
	switch {
	case w.live != nil:
		view.Bodies, view.Meshes = []latent.Avatar{*w.live}, []*render.Mesh{scan.preview.overlaid}
		view.hint(w.job.Name + "…")
	case w.job.Running():
		if scan != nil {
			w.show(e, view, scan)
		}
		view.hint(w.job.Name + "…")
	case scan == nil:
		view.hint("Drop a scan on the window to fit the body to it.")
	case w.picker.on:
		w.pickLandmarks(e, view, scan)
	default:
		w.drawDisplays(view, scan.outcome != nil)
		w.show(e, view, scan)
	}
}

func (w *scanFitting) show(e *Editor, view *View, scan *fitScan) {
	preview := scan.preview
	if scan.outcome != nil {
		preview = scan.stage(e).preview
	}
	switch {
	case w.display == showOverlay:
		bare := e.Document.Avatar()
		bare.Look = latent.Look{} // clothes would hide what is being compared
		view.Bodies, view.Meshes = []latent.Avatar{bare}, []*render.Mesh{preview.overlaid}
	case w.display == showScan:
		view.Bodies, view.Meshes = []latent.Avatar{}, []*render.Mesh{preview.alone}
	case w.display == showError && scan.outcome != nil:
		stage := scan.stage(e)
		view.Bodies, view.Meshes = []latent.Avatar{stage.Avatar}, []*render.Mesh{stage.heat}
		drawLegend(view.Box, scan.outcome.scale)
		if e.dressed(stage.Avatar) != e.Document.Avatar() && !w.job.Running() {
			view.hint("This is the body as it was fitted, which is not the one that you are working on.")
		}
	}
}

func (w *scanFitting) drawDisplays(view *View, hasErrors bool) {
	w.display.choose(view, hasErrors, []ui.Option[fitDisplay]{
		{Value: showOverlay, Label: "Overlay", Tip: "The scan in blue and the body in clay. A close fit shows both, finely mixed."},
		{Value: showError, Label: "Heat map", Tip: "Colour the fitted body by how far the scan is from it"},
		{Value: showBody, Label: "Body", Tip: "The body alone"},
		{Value: showScan, Label: "Scan", Tip: "The scan alone, without its floor and stray pieces"},
	})
}

// choose draws a button for each option along the top of the view.
func (d *fitDisplay) choose(view *View, hasErrors bool, options []ui.Option[fitDisplay]) {
	imgui.SetCursorScreenPos(view.Box.Min.Add(ui.XY(ui.Margin, 10)))
	for _, option := range options {
		ui.DisabledIf(option.Value == showError && !hasErrors, func() {
			if (ui.Button{Label: option.Label, Tip: option.Tip, Selected: option.Value == *d}).Draw() {
				*d = option.Value
			}
		})
		imgui.SameLine()
	}
	imgui.NewLine()
}

// hint says along the foot of the view what can be done there.
func (v *View) hint(text string) {
	foot := v.Box.Inset(ui.Margin, 4)
	ui.Small(func() { foot.CutBottom(ui.RowHeight).Text(text, ui.Muted, ui.Left) })
}
