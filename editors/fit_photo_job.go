package editors

import (
	"cmp"
	"path/filepath"
	"slices"
	"strings"

	"maquette/editors/document"
	"maquette/editors/job"
	"maquette/latent"
	"maquette/latent/fit"
	"maquette/latent/photo"
	"maquette/render"
)

// load reads a photo, keypoints or both, and fits the main person.
func (w *photoFitting) load(e *Editor, paths ...string) {
	paths = slices.Clone(paths)
	w.start(e, photoShot{name: filepath.Base(paths[0])}, func(_ *job.Job, s *photoShot) error {
		people, err := photo.Read(paths...)
		if err != nil {
			return err
		}
		s.people, s.person = *people, people.Main()
		return s.findSubject()
	})
}

func (w *photoFitting) loadExample(e *Editor) {
	w.start(e, photoShot{name: "Example photo"}, func(j *job.Job, s *photoShot) error {
		example := photo.NewExample(e.Model, w.fitter, exampleBody(e.Model, "Dancer", "Arabesque"), exampleBody(e.Model, "Man", "Wave"))
		s.people = *example.People
		if err := s.findSubject(); err != nil {
			return err
		}
		crop := render.Crop{Middle: example.Lens.Centre, Height: float32(example.Size.Y)}
		camera := render.Photo{Pose: example.Camera, Focal: example.Lens.Focal, Centre: example.Lens.Centre}.Camera(crop)
		return j.OnWindow(func() error {
			drawing, err := e.Renderer.Picture(render.Scene{Bodies: example.Bodies, Camera: camera}, example.Size)
			if err == nil {
				s.pixels = example.Develop(drawing)
			}
			return err
		})
	})
}

// choose fits another person of the file, or reads them in another order.
func (w *photoFitting) choose(e *Editor, shot photoShot) {
	w.start(e, shot, func(_ *job.Job, s *photoShot) error { return s.findSubject() })
}

func (w *photoFitting) refit(e *Editor) { w.start(e, w.photoShot, nil) }

// findSubject takes the chosen person's keypoints from the file. The pixels and the lens stay if the photo does.
func (s *photoShot) findSubject() (err error) {
	const longest = 2048
	before := s.Picture
	if s.Subject, err = s.people.Subject(s.person); err != nil {
		return err
	}
	if before != s.Picture && (before == nil || before.Path == "" || before.Path != s.Picture.Path) {
		s.lens = s.Picture.Lens(&s.Points)
		s.pixels, err = s.Picture.Pixels(longest)
	}
	return err
}

// start fits a shot in place of any fit under way, after prepare, unless nil, has
// given it another subject. It replaces the workspace's only at the end, so a bad file loses nothing.
func (w *photoFitting) start(e *Editor, shot photoShot, prepare func(*job.Job, *photoShot) error) {
	w.job.Cancel()
	w.pending = false
	shape := w.keptShape(e)
	w.job = e.Jobs.StartAfter(w.job, "Fitting "+shot.name, func(j *job.Job) (err error) {
		if w.fitter == nil {
			if w.fitter, err = photo.NewFitter(e.Model); err != nil {
				return err
			}
		}
		if prepare != nil {
			if err := prepare(j, &shot); err != nil {
				return err
			}
		}
		shot.stale, shot.problem = false, ""
		if shot.result, err = w.fitter.Fit(j.Context(), fit.KeypointInput{Points: shot.Points, Lens: shot.lens, Shape: shape}); err != nil {
			shot.problem = strings.ToUpper(err.Error()[:1]) + err.Error()[1:] + "."
		}
		return j.OnWindow(func() error { w.finish(e, shot, prepare != nil, shape != nil); return nil })
	})
}

func (w *photoFitting) keptShape(e *Editor) *latent.Shape {
	if avatar := e.Document.Avatar(); w.keepShape {
		return &avatar.Shape
	}
	return nil
}

func (w *photoFitting) finish(e *Editor, shot photoShot, newSubject, keptShape bool) {
	const remembered = 200
	if shot.pixels != w.pixels || shot.name != w.name {
		w.fits = nil
	}
	if w.photoShot = shot; newSubject {
		w.view.reset(&shot)
		e.Viewport.Frame()
	}
	if shot.result == nil {
		return
	}
	inOwnStep(e, func() {
		e.Document.Edit("Fit "+shot.name, func(state *document.State) {
			if state.Avatar = wearing(shot.result.Avatar, state.Avatar, keptShape); !keptShape {
				state.Pins = latent.Measurements{}
			}
		})
	})
	w.avatar = e.Document.Avatar()
	w.fits = append(w.fits[max(len(w.fits)-remembered, 0):], w.photoShot)
	switch {
	case shot.result.Verdict != fit.Good && !w.view.placing:
		e.Warn("The fit of " + shot.name + " is doubtful: the Fit workspace says why")
	case newSubject:
		e.Notify("Fitted " + shot.name + " to " + shot.percent() + " of the person's height")
	}
}

// wearing returns a fitted body with the look of the present one, and perhaps its shape.
func wearing(fitted, present latent.Avatar, keptShape bool) latent.Avatar {
	if fitted.Look = present.Look; keptShape {
		return fitted.WithShapeOf(present)
	}
	return fitted
}

// follow keeps the fit up with a keypoint that is being dragged.
func (w *photoFitting) follow(e *Editor) {
	if w.result != nil && !w.job.Running() {
		result, _ := w.fitter.Follow(w.result, fit.KeypointInput{Points: w.Points, Lens: w.result.Lens, Shape: w.keptShape(e)}) // the fit on release says what is wrong
		w.result = cmp.Or(result, w.result)
	}
}
