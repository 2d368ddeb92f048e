package editors

import (
	"cmp"
	"errors"
	"fmt"
	"math/rand/v2"
	"path/filepath"
	"strings"
	"time"

	"maquette/editors/job"
	"maquette/editors/ui"
	"maquette/internal/cloud"
	"maquette/internal/geom"
	"maquette/latent"
	"maquette/latent/fit"
	"maquette/latent/motion/h4d"
	"maquette/latent/scansim"
)

// framesSource is where a recording comes from: files, or else a simulation.
type framesSource struct {
	name     string
	paths    []string
	simulate func() (*fit.Recording, error)
	isDepth  bool // known once it has been opened
}

func framesOfFiles(paths []string) *framesSource {
	if len(paths) > 1 {
		return &framesSource{name: fmt.Sprint(len(paths), " depth images"), paths: paths}
	}
	return &framesSource{name: filepath.Base(paths[0]), paths: paths}
}

const exampleFramesRate = 30

// exampleFrames films one of the model's own bodies, in two steps of one of the motion model's own clips.
func exampleFrames(model *latent.Model) *framesSource {
	return &framesSource{name: "Example depth images", simulate: func() (*fit.Recording, error) {
		movements, err := h4d.Default()
		if err != nil {
			return nil, err
		}
		walk, err := movements.Example("Walk")
		if err != nil {
			return nil, err
		}
		simulator, bodies := scansim.New(model), walk.Section(1, 1.8, exampleFramesRate).Avatars(model, exampleBody(model, "Athlete", ""))
		ahead := bodies[len(bodies)-1].Placement.Position.Sub(bodies[0].Placement.Position)
		c, askew := scansim.Conditions{Hair: 0.01, Looseness: 0.012}, geom.Exp(geom.Vec3{Y: 0.25})
		return simulator.Depth(rand.New(rand.NewPCG(1, 1)), simulator.Moments(bodies), c, askew.Apply(ahead)).Recording(), nil
	}}
}

func (s *framesSource) open(settings *framesSettings) (_ *fit.Recording, err error) {
	if s.simulate != nil {
		return s.simulate()
	}
	var camera fit.DepthCamera
	if text := strings.TrimSpace(settings.intrinsics); text != "" {
		if camera, err = fit.ReadIntrinsics(text); err != nil {
			return nil, fmt.Errorf("the intrinsics cannot be used: %w", err)
		}
	}
	camera.Scale = cmp.Or(settings.depthScale, camera.Scale)
	return fit.OpenRecording(s.paths, camera)
}

// framesOutcome is a finished fit.
type framesOutcome struct {
	*fit.Performance
	reel     *reel
	previous latent.Avatar // the document's body before any fit of this source
}

// start fits a recording in place of any fit under way. A bad file loses nothing.
func (w *framesFitting) start(e *Editor, source *framesSource) {
	settings, again := w.settings, source == w.source
	if !again { // what was said of another recording's axes and camera does not hold
		settings.Frame, settings.intrinsics, settings.depthScale = fit.Frame{}, w.droppedCamera, 0
	}
	opened := *source
	w.job.Cancel()
	w.job = e.Jobs.StartAfter(w.job, "Fitting "+source.name, func(j *job.Job) error {
		j.Finally(func() { w.live = nil })
		recording, err := opened.open(&settings)
		if opened.isDepth = true; errors.Is(err, fit.ErrNoIntrinsics) {
			return j.OnWindow(func() error {
				w.adopt(&opened, settings, nil)
				e.Warn("No intrinsics were found beside " + source.name + ": type them in the Fit workspace, and fit again")
				return nil
			})
		} else if err != nil {
			return err
		}
		opened.isDepth = recording.IsDepth()
		p, err := fit.New(e.Model).Sequence(j.Context(), recording, settings.SequenceOptions, w.watcher(j))
		if errors.Is(err, fit.ErrNotHuman) && !again { // the settings may put that right, so they are offered
			err = errors.Join(err, j.OnWindow(func() error { w.adopt(&opened, settings, nil); return nil }))
		}
		if err != nil {
			return err
		}
		outcome := &framesOutcome{Performance: p, reel: newReel(source.name, p.Clip, p.Avatars, p.Errors)}
		return j.OnWindow(func() error {
			if outcome.previous = e.Document.Avatar(); again && w.outcome != nil && outcome.previous.Shape == w.outcome.Person.Shape {
				outcome.previous = w.outcome.previous
			}
			w.adopt(&opened, settings, outcome)
			w.finish(e)
			return nil
		})
	})
}

func (w *framesFitting) adopt(source *framesSource, settings framesSettings, outcome *framesOutcome) {
	w.source, w.settings, w.outcome, w.changed, w.display = source, settings, outcome, outcome == nil, showOverlay
}

func (w *framesFitting) finish(e *Editor) {
	inOwnStep(e, func() { w.outcome.reel.apply(e) })
	e.Viewport.Frame()
	if w.outcome.Verdict != fit.Good {
		e.Warn("The fit of " + w.source.name + " is doubtful: the Fit workspace says why")
		return
	}
	e.Notify("Fitted " + w.source.name + " to " + millimetres(w.outcome.Mean) + " on average")
}

// liveFrame is a frame of a fit under way, brought to the origin so that a travelling body stays in view.
type liveFrame struct {
	avatar  latent.Avatar
	preview scanPreview
	first   bool
}

// frameOnce aims the camera when the person first shows. After that it is the user's.
func (l *liveFrame) frameOnce(e *Editor, view *View) {
	if l.first {
		e.Viewport.Camera.Frame(roomToMove(e.Model.Height(l.avatar.Shape), latent.Vec3{}), view.size())
		l.first = false
		ui.RedrawIn(0)
	}
}

// watcher shows a few of a fit's glances, since the fit waits for the window to take each.
func (w *framesFitting) watcher(j *job.Job) func(fit.Glance) {
	const pause = 150 * time.Millisecond
	var last time.Time
	return func(g fit.Glance) {
		if j.SetProgress(float32(g.Done)); g.Points == nil || len(g.Points.Positions) == 0 || time.Since(last) < pause {
			return
		}
		at := &g.Avatar.Placement.Position
		live := &liveFrame{preview: newFramePreview(g.Points, geom.V(-at.X, 0, -at.Z))}
		at.X, at.Z = 0, 0
		live.avatar = g.Avatar
		_ = j.OnWindow(func() error { // the fitter notices Cancel itself
			live.first, w.live = w.live == nil || w.live.first, live
			return nil
		})
		last = time.Now()
	}
}

func newFramePreview(points *fit.Mesh, shift latent.Vec3) scanPreview {
	motion := geom.Scaling(1)
	motion.Translation = shift
	moved := cloud.Cloud{Points: points.Positions, Normals: points.Normals}.Moved(motion)
	preview := newScanPreview(&fit.Mesh{Positions: moved.Points, Normals: moved.Normals})
	preview.overlaid.Grain, preview.alone.Grain = 0.009, 0.028 // a frame has fewer points than a scan
	return preview
}
