package editors

import (
	"fmt"
	"path/filepath"
	"slices"
	"strings"

	"github.com/AllenDang/cimgui-go/imgui"

	"maquette/editors/job"
	"maquette/editors/ui"
	"maquette/internal/meshfile"
	"maquette/latent"
	"maquette/latent/fit"
)

// scanFitting fits the body to scans of one person. The scans are not part of
// the document: a fit is one edit of its body.
type scanFitting struct {
	scans   []fitScan
	chosen  int
	clothed bool
	changed bool // the settings, since the last fit

	job  *job.Job
	live *latent.Avatar // the chosen scan's body, while the job runs

	// Files that arrive in one frame are of one person.
	dropped   []fitScan
	droppedIn int32

	display fitDisplay
	picker  landmarkPicker
}

// scan returns the chosen scan, or nil if there is none.
func (w *scanFitting) scan() *fitScan {
	if len(w.scans) == 0 {
		return nil
	}
	return &w.scans[w.chosen]
}

// Open fits a scan at once, or loads landmarks for the one that is open.
func (w *scanFitting) Open(e *Editor, path string) bool {
	name := strings.ToLower(path)
	if w.scan() != nil && slices.Contains(landmarkExtensions, filepath.Ext(name)) {
		w.loadLandmarks(e, path)
		return true
	}
	if !slices.Contains(meshfile.Extensions(), filepath.Ext(strings.TrimSuffix(name, ".gz"))) {
		return false
	}
	if frame := imgui.FrameCount(); frame != w.droppedIn {
		w.dropped, w.droppedIn = nil, frame
	}
	w.dropped = append(w.dropped, scanOfFile(path))
	w.start(e, w.dropped, 0)
	return true
}

func (w *scanFitting) Controls(e *Editor) {
	busy := w.job.Running()
	ui.DisabledIf(busy, func() {
		w.drawSources(e)
		if w.scan() != nil {
			w.drawFrame()
		}
	})
	w.drawAction(e)
	if busy {
		return
	}
	scan := w.scan()
	if scan != nil && scan.outcome != nil {
		w.drawVerdict(e, scan)
	}
	if drawDetailSlider(e) {
		w.display = showBody
	}
	if scan == nil {
		return
	}
	if scan.outcome != nil && ui.Section("Error", "How far the scan's points are from the fitted body", true) {
		scan.outcome.drawCurves(scan.stage(e))
	}
	w.drawLandmarks(e)
	w.drawSeveral(e)
}

func (w *scanFitting) drawSources(e *Editor) {
	opened, tried := drawFitSources(
		ui.Button{Label: "Open scan…", Tip: "Fit the body to a mesh or a point cloud. You can also drop one on the window.", Primary: w.scan() == nil},
		ui.Button{Tip: "Fit a simulated scan: noisy, with hair and close clothes, on a floor, in centimetres and with Z up"})
	if opened {
		browseForScan(e, "Open Scan", func(scan fitScan) { w.start(e, []fitScan{scan}, 0) })
	}
	if tried {
		w.start(e, []fitScan{exampleScan(e.Model)}, 0)
	}
	if w.scan() == nil {
		ui.Note("A scan may be OBJ, PLY, STL, OFF, XYZ, glTF or GLB, in any unit and any way up. It needs no landmarks.")
	}
	for i, scan := range w.scans {
		row := ui.Row{Label: scan.name, Icon: ui.IconFile, Selected: i == w.chosen, Tip: scan.describe()}
		if scan.outcome != nil {
			row.Detail = millimetres(scan.stage(e).Mean)
		}
		ui.Scope(fmt.Sprint("Scan ", i+1), func() {
			if clicked, _ := row.Draw(); clicked && i != w.chosen {
				w.choose(e, i)
				e.Viewport.Frame()
			}
		})
	}
}

func browseForScan(e *Editor, title string, use func(fitScan)) {
	e.Browse(FileRequest{Title: title, Verb: "Open", Extensions: append(meshfile.Extensions(), ".gz"), Chosen: func(path string) { use(scanOfFile(path)) }})
}

// choose shows another scan, and gives the document the body that was fitted to it.
func (w *scanFitting) choose(e *Editor, index int) {
	w.chosen, w.picker = index, landmarkPicker{}
	if scan := w.scan(); scan != nil && scan.outcome != nil && scan.outcome.bare.Verdict != fit.NotHuman {
		scan.apply(e)
	}
}

func (w *scanFitting) drawAction(e *Editor) {
	scan, busy, width := w.scan(), w.job.Running(), ui.Share(2)
	ui.DisabledIf(busy, func() {
		if ui.Checkbox("Clothed", "The person is dressed: keep the body inside the clothes instead of on them", &w.clothed) {
			w.changed = true
		}
	})
	if scan == nil && !busy {
		return
	}
	imgui.SameLineV(ui.Margin+width+ui.Gap, 0)
	if busy {
		if (ui.Button{Label: "Cancel", Tip: "Stop fitting, and leave the body as it was", Width: ui.Fill}).Draw() {
			w.job.Cancel()
		}
	} else if (ui.Button{Label: "Fit again", Tip: "Fit with the present frame, options and landmarks", Width: ui.Fill, Primary: w.changed}).Draw() {
		w.start(e, w.scans, w.chosen)
	}
}

// drawVerdict says what is doubtful about a fit, and offers the next step.
func (w *scanFitting) drawVerdict(e *Editor, scan *fitScan) {
	bare := scan.outcome.bare
	for _, warning := range bare.Warnings {
		ui.Small(func() { ui.Paragraph(warning, ui.Warning) })
	}
	switch {
	case !scan.applied(e):
		if bare.Verdict == fit.NotHuman {
			ui.Note("Your body was left as it was. If this is a person, set the unit and the axes or add landmarks, and fit again.")
		} else {
			ui.Note("The body has changed since this fit.")
		}
		if (ui.Button{Label: "Use this fit", Tip: "Make the fitted body the one that you are working on", Width: ui.Fill}).Draw() {
			scan.apply(e)
		}
	case scan.stage(e) == bare:
		tip := "Let the skin follow the scan, clothes included, and keep the difference as surface detail"
		if (ui.Button{Label: "Refine", Tip: tip, Width: ui.Fill, Primary: !w.changed && bare.Verdict == fit.Good}).Draw() {
			w.refine(e)
		}
	}
}

func millimetres(metres float32) string { return fmt.Sprintf("%.1f mm", 1000*metres) }
