package editors

import (
	"path/filepath"
	"slices"

	"github.com/AllenDang/cimgui-go/imgui"

	"maquette/editors/job"
	"maquette/editors/ui"
	"maquette/latent/fit"
)

func (w *scanFitting) drawSeveral(e *Editor) {
	if !ui.Section("Scans of one person", "Scans in different poses share one shape, and can be matched point by point", true) {
		return
	}
	if (ui.Button{Label: "Add scan…", Icon: ui.IconPlus, Tip: "Fit another scan of the same person together with these", Width: ui.Share(2)}).Draw() {
		browseForScan(e, "Add Scan", func(scan fitScan) { w.start(e, append(slices.Clip(w.scans), scan), len(w.scans)) })
	}
	imgui.SameLine()
	if (ui.Button{Label: "Remove scan", Tip: "Put the chosen scan away. Its file is not touched.", Width: ui.Fill}).Draw() {
		w.scans, w.changed = slices.Delete(w.scans, w.chosen, w.chosen+1), true
		w.choose(e, 0)
		e.Viewport.Frame()
	}
	if len(w.scans) < 2 {
		return
	}
	from, to := *w.scan(), w.scans[(w.chosen+1)%len(w.scans)]
	ui.DisabledIf(from.outcome == nil || to.outcome == nil, func() {
		tip := "Write a table of where each vertex of " + from.name + " lies on " + to.name
		if (ui.Button{Label: "Export correspondence…", Tip: tip, Width: ui.Fill}).Draw() {
			e.Browse(FileRequest{Title: "Export Correspondence", Verb: "Export", Name: "correspondence.csv", Extensions: []string{".csv"},
				Chosen: func(path string) { exportCorrespondence(e, from, to, path) }})
		}
	})
}

func exportCorrespondence(e *Editor, from, to fitScan, path string) {
	e.Jobs.Start("Exporting "+filepath.Base(path), func(j *job.Job) error {
		partners, err := fit.New(e.Model).Correspond(j.Context(), from.prepared, from.outcome.best().Result, to.prepared, to.outcome.best().Result)
		if err == nil {
			err = partners.Save(path)
		}
		if err == nil {
			j.Finally(func() { e.Notify("Exported " + path) })
		}
		return err
	})
}
