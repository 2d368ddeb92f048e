package editors

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"path/filepath"

	"github.com/AllenDang/cimgui-go/imgui"

	"maquette/editors/job"
	"maquette/editors/ui"
	"maquette/latent"
	"maquette/latent/fit"
	"maquette/latent/timeline"
)

// markerFitting fits a person and their movement to a trial. The trial is not part
// of the document: a fit is one edit of its body, and the clip follows on request.
type markerFitting struct {
	name      string
	in        fit.MarkerInput // with no trial at first; its set outlasts the trial, and is replaced and never changed
	labelling fit.Labelling   // of the input
	changed   bool            // the input, since the last fit

	job     *job.Job
	fitter  *fit.Fitter // the last job's, once it has ended
	refusal error       // of the markers, for too few places
	result  *fit.MarkerResult
	reel    *reel

	display fitDisplay
	balls   markerBalls
	placer  markerPlacer
}

func newMarkerFitting() *markerFitting {
	return &markerFitting{in: fit.MarkerInput{Cutoff: fit.MarkerCutoff}}
}

// Open fits a trial at once.
func (w *markerFitting) Open(e *Editor, path string) bool {
	if !fit.HoldsMarkers(path) {
		return false
	}
	w.open(e, path)
	return true
}

// trialSource makes a trial, in a job.
type trialSource func(context.Context, *fit.Fitter) (*fit.MarkerTrial, error)

func (w *markerFitting) open(e *Editor, path string) {
	w.start(e, filepath.Base(path), func(ctx context.Context, _ *fit.Fitter) (*fit.MarkerTrial, error) { return fit.ReadMarkers(ctx, path) })
}

// exampleTrial simulates markers on one of the model's own bodies, as it moves through some of the preset poses.
func exampleTrial(model *latent.Model) trialSource {
	return func(_ context.Context, fitter *fit.Fitter) (*fit.MarkerTrial, error) {
		const rate, gap = 30, 0.7 // frames a second, and seconds between poses
		var routine timeline.Timeline
		for i, pose := range []string{"Relaxed", "Boxing guard", "Punch", "Boxing guard", "Kick", "Boxing guard", "Relaxed"} {
			routine.Add(timeline.Key{Time: gap * float32(i), Avatar: exampleBody(model, "Athlete", pose)})
		}
		return fitter.SimulateMarkers(timeline.NewPlayer(model, routine).Samples(int(rate*routine.Duration()+0.5)), rate), nil
	}
}

// start fits a new trial, or the present one if source is nil. A bad file loses nothing.
func (w *markerFitting) start(e *Editor, name string, source trialSource) {
	in := w.in
	w.job.Cancel()
	w.job = e.Jobs.StartAfter(w.job, "Fitting "+name, func(j *job.Job) (err error) {
		fitter := fit.New(e.Model)
		if source != nil {
			if in.Trial, err = source(j.Context(), fitter); err != nil {
				return err
			}
			in.Frame, in.Subject = fit.Frame{}, ""
		}
		result, err := fitter.Markers(j.Context(), in, func(done float64) { j.SetProgress(float32(done)) })
		unplaced, refused := errors.AsType[*fit.PlacementError](err)
		switch {
		case refused:
			return j.OnWindow(func() error {
				w.adopt(name, in, unplaced.Labelling, fitter)
				w.refuse(e, unplaced)
				return nil
			})
		case err != nil:
			return fmt.Errorf("%s: %w", name, err)
		}
		reel := newReel(name, result.Clip, result.Bodies, result.Errors)
		return j.OnWindow(func() error {
			w.adopt(name, in, result.Labelling, fitter)
			w.finish(e, result, reel)
			return nil
		})
	})
}

func (w *markerFitting) adopt(name string, in fit.MarkerInput, labelling fit.Labelling, fitter *fit.Fitter) {
	w.name, w.in, w.labelling, w.fitter = name, in, labelling, fitter
	w.changed, w.refusal, w.result, w.reel, w.placer = false, nil, nil, nil, markerPlacer{}
}

func (w *markerFitting) refuse(e *Editor, refusal error) {
	w.refusal = refusal
	if markers := w.markers(); len(markers) > 0 {
		w.choose(e, 0)
	}
	e.Warn("Too few of the markers in " + w.name + " are known: place them on the body")
}

func (w *markerFitting) finish(e *Editor, result *fit.MarkerResult, reel *reel) {
	w.result, w.reel = result, reel
	reel.seek(result.First)
	inOwnStep(e, func() { reel.apply(e) })
	e.Viewport.Frame()
	e.Notify("Fitted " + w.name + " to " + millimetres(result.Mean) + " on average")
}

func (w *markerFitting) Controls(e *Editor) {
	busy := w.job.Running()
	ui.DisabledIf(busy, func() {
		w.drawSources(e)
		if w.in.Trial != nil {
			w.drawSettings()
		}
	})
	if busy {
		if (ui.Button{Label: "Cancel", Tip: "Stop fitting, and leave the body as it was", Width: ui.Fill}).Draw() {
			w.job.Cancel()
		}
		return
	}
	if w.in.Trial == nil {
		return
	}
	if (ui.Button{Label: "Fit again", Tip: "Fit with the present settings and places", Width: ui.Fill, Primary: w.changed}).Draw() {
		w.start(e, w.name, nil)
	}
	w.drawVerdict()
	w.drawMarkers(e)
}

func (w *markerFitting) drawSources(e *Editor) {
	opened, tried := drawFitSources(
		ui.Button{Label: "Open trial…", Tip: "Fit the body to the markers of a C3D or a TRC file. You can also drop one on the window.", Primary: w.in.Trial == nil},
		ui.Button{Tip: "Fit a simulated trial: carelessly placed markers with gaps, and one that has a label of its own"})
	if opened {
		e.Browse(FileRequest{Title: "Open Trial", Verb: "Open", Extensions: []string{".c3d", ".trc", ".gz"}, Chosen: func(path string) { w.open(e, path) }})
	}
	if tried {
		w.start(e, "Example trial", exampleTrial(e.Model))
	}
	trial := w.in.Trial
	if trial == nil {
		ui.Note("A trial may be C3D or TRC. The labels of CMU, Plug-in Gait and OpenSim are known, and you can place any others by clicking.")
		return
	}
	tip := fmt.Sprintf("%s\n%d frames at %.4g Hz\nLabels: %s", w.name, trial.Frames(), trial.Rate, cmp.Or(w.labelling.Convention, "its own"))
	ui.Scope("Trial", func() { ui.Row{Label: w.name, Icon: ui.IconFile, Detail: w.labelling.Convention, Tip: tip}.Draw() })
}

func (w *markerFitting) drawSettings() {
	in, width := &w.in, ui.Share(3)
	frame, subject := in.Frame, in.Subject
	var found fit.Frame
	if w.result != nil {
		found = w.result.Frame
	}
	drawUnitAndUp(width, &in.Frame, found)
	if subjects := w.labelling.Subjects; len(subjects) > 1 {
		var options []ui.Option[string]
		for _, name := range subjects {
			options = append(options, ui.Option[string]{Value: name, Label: cmp.Or(name, "No prefix"), Tip: "Fit this person next"})
		}
		imgui.SameLine()
		titled("Person", false, width, func() {
			ui.Dropdown(ui.Button{Label: cmp.Or(w.labelling.Subject, "No prefix"), Tip: "Whose markers to fit", Width: width}, "Person", &in.Subject, options...)
		})
	}
	if in.Subject != subject {
		w.relabel()
	}
	cutoff, adapts := float32(in.Cutoff), !in.Fixed
	slider := ui.Slider{Label: "Smooth above", Tip: "Damp whatever shakes faster than this. Lower is smoother, and softens impacts.", Min: 2, Max: 30, Default: fit.MarkerCutoff, Format: "%.0f Hz"}
	if slider.Draw(&cutoff) {
		in.Cutoff, w.changed = float64(cutoff), true
	}
	if ui.Checkbox("Adapt places", "Let each marker lie a few centimetres from its usual place on the body, as real ones do", &adapts) {
		in.Fixed, w.changed = !adapts, true
	}
	w.changed = w.changed || in.Frame != frame
}

func (w *markerFitting) drawVerdict() {
	if w.refusal != nil {
		ui.Small(func() { ui.Paragraph("Your body was left as it was: "+w.refusal.Error()+".", ui.Warning) })
		return
	}
	text := fmt.Sprintf("Mean error %s (%s unadapted)", millimetres(w.result.Mean), millimetres(w.result.Unadapted))
	ui.Small(func() {
		ui.Label(text, ui.Ink, ui.TextWidth(text))
		ui.Describe("Residual", millimetres(w.result.Mean), "The mean distance from a marker to its place on the body, after and before the places were adapted to this person")
		for _, warning := range w.result.Warnings {
			ui.Paragraph(warning, ui.Warning)
		}
	})
}

func (w *markerFitting) TimelineHeight() float32 {
	if w.placer.on {
		return 0
	}
	return w.reel.height()
}

func (w *markerFitting) Timeline(e *Editor) {
	if w.reel != nil {
		w.reel.draw(e)
	}
}

func (w *markerFitting) Leave(e *Editor) {
	if w.reel.stop(); w.in.Trial != nil {
		e.Viewport.Frame()
	}
}
