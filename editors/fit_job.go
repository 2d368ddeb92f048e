package editors

import (
	"context"
	"fmt"
	"slices"

	"maquette/editors/job"
	"maquette/latent"
	"maquette/latent/fit"
)

// start fits scans in place of any fit under way. They replace the workspace's
// only once all have been read, so a bad file loses nothing.
func (w *scanFitting) start(e *Editor, scans []fitScan, chosen int) {
	scans, clothed := slices.Clone(scans), w.clothed
	name := scans[0].name
	if len(scans) > 1 {
		name = fmt.Sprint(len(scans), " scans")
	}
	w.job.Cancel()
	w.job = e.Jobs.StartAfter(w.job, "Fitting "+name, func(j *job.Job) error {
		j.Finally(func() { w.live = nil })
		if len(scans) > fit.MaxScans {
			return fmt.Errorf("a fit takes at most %d scans of one person", fit.MaxScans)
		}
		fitter := fit.New(e.Model)
		for i := range scans {
			if err := scans[i].prepare(j.Context(), fitter); err != nil {
				return err
			}
		}
		if err := j.OnWindow(func() error { w.adopt(scans, chosen); return nil }); err != nil {
			return err
		}
		err := fitAll(j.Context(), e.Model, fitter, scans, clothed, func(input int, avatar latent.Avatar, done float64) {
			j.SetProgress(float32(done))
			if input == chosen {
				_ = j.OnWindow(func() error { w.watch(e, avatar); return nil }) // the fitter notices Cancel itself
			}
		})
		if err != nil {
			return err
		}
		return j.OnWindow(func() error { w.finish(e, scans); return nil })
	})
}

func (w *scanFitting) adopt(scans []fitScan, chosen int) {
	w.scans, w.chosen, w.changed = slices.Clone(scans), chosen, true
	w.display, w.picker = showOverlay, landmarkPicker{}
}

// watch shows a step of the fit. After the first, the camera is the user's.
func (w *scanFitting) watch(e *Editor, avatar latent.Avatar) {
	if w.live == nil {
		e.Viewport.Frame()
	}
	w.live = &avatar
}

func (w *scanFitting) finish(e *Editor, scans []fitScan) {
	w.scans, w.changed, w.live = scans, false, nil
	inOwnStep(e, func() { w.choose(e, w.chosen) })
	if i := slices.IndexFunc(scans, func(s fitScan) bool { return s.outcome.bare.Verdict != fit.Good }); i >= 0 {
		e.Warn("The fit of " + scans[i].name + " is doubtful: the Fit workspace says why")
		return
	}
	e.Notify("Fitted " + w.scan().name + " to " + millimetres(w.scan().outcome.bare.Mean) + " on average")
}

// inOwnStep keeps a job's edit apart from a drag that may be under way in another workspace.
func inOwnStep(e *Editor, edit func()) {
	e.Document.Settle()
	edit()
	e.Document.Settle()
}

// fitAll gives each of some prepared scans an outcome.
func fitAll(ctx context.Context, model *latent.Model, fitter *fit.Fitter, scans []fitScan, clothed bool, watch fit.Watcher) error {
	inputs := make([]fit.Input, len(scans))
	for i, scan := range scans {
		inputs[i] = fit.Input{Scan: scan.prepared, Clothed: clothed, Landmarks: scan.landmarks}
		if scan.outcome != nil && len(scan.landmarks) > 0 {
			inputs[i].Start = scan.outcome.bare.Result
		}
	}
	results, err := fitter.Scans(ctx, inputs, watch)
	if err != nil {
		return err
	}
	for i, result := range results {
		outcome := &fitOutcome{scale: roundScale(result.Distances)}
		if outcome.bare, err = scans[i].newStage(model, fitter, result, outcome.scale); err != nil {
			return err
		}
		scans[i].outcome = outcome
	}
	return nil
}

// refine gives the body of the chosen scan its surface detail.
func (w *scanFitting) refine(e *Editor) {
	scan := *w.scan()
	w.job = e.Jobs.Start("Refining "+scan.name, func(j *job.Job) error {
		fitter, outcome := fit.New(e.Model), *scan.outcome
		result, err := fitter.Refine(j.Context(), scan.prepared, outcome.bare.Result)
		if err != nil {
			return err
		}
		if outcome.refined, err = scan.newStage(e.Model, fitter, result, outcome.scale); err != nil {
			return err
		}
		return j.OnWindow(func() error {
			w.scan().outcome = &outcome
			inOwnStep(e, func() { e.Document.SetAvatar("Refine", e.dressed(result.Avatar)) })
			e.Notify("Refined " + scan.name + " to " + millimetres(result.Mean) + " on average")
			return nil
		})
	})
}
