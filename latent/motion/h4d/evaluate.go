package h4d

import (
	"context"
	"math/rand/v2"
	"slices"

	"maquette/internal/nn"
	"maquette/latent"
	"maquette/latent/motion"
)

// Errors holds what each method misses by in one task: the mean distance of the
// joints from where they should be relative to the hips, in millimetres, over the hidden frames.
type Errors struct {
	Full         float64 `json:"full_mm"`
	NoMotionComp float64 `json:"no_motion_comp_mm"`
	NoLinear     float64 `json:"no_linear_model_mm"`

	// Interpolation holds still where there is nothing to go towards.
	Interpolation float64 `json:"interpolation_mm"`
	// Velocity keeps the velocity of the nearest known frames: a cubic curve within a gap.
	Velocity float64 `json:"velocity_mm"`
}

// Report is how well a model completes unseen motion.
type Report struct {
	Windows int    `json:"windows"`
	Middle  Errors `json:"middle_15"`
	Future  Errors `json:"last_10"`
	Random  Errors `json:"random_15"`
}

// Evaluate hides frames of the windows that start at every fifth frame of some clips from [ReadClips].
func (m *Model) Evaluate(ctx context.Context, clips []*motion.Clip, seed uint64, progress latent.Progress) (Report, error) {
	const stride, randomMasks = 5, 16
	var windows []*window
	for _, clip := range clips {
		for start := 0; start+windowFrames <= len(clip.Frames); start += stride {
			windows = append(windows, (*window)(clip.Frames[start:]))
		}
	}
	report := Report{Windows: len(windows)}
	if len(windows) == 0 {
		return report, errTooShort
	}
	rng, random := rand.New(rand.NewPCG(seed, 0)), make([]mask, randomMasks)
	for i := range random {
		random[i] = randomHalf(rng)
	}
	tasks := []struct {
		errors *Errors
		masks  []mask
	}{
		{&report.Middle, []mask{without(7, 22)}},
		{&report.Future, []mask{without(windowFrames-foresight, windowFrames)}},
		{&report.Random, random},
	}
	for done, task := range tasks {
		for i, known := range task.masks {
			var share []*window
			for k := i; k < len(windows); k += len(task.masks) {
				share = append(share, windows[k])
			}
			if err := m.addErrors(ctx, task.errors, share, known, 1/float64(len(windows))); err != nil {
				return report, err
			}
		}
		progress("Completing windows", done+1, len(tasks), "")
	}
	return report, nil
}

// addErrors adds weight times each window's error to the sums.
func (m *Model) addErrors(ctx context.Context, sums *Errors, windows []*window, known mask, weight float64) error {
	full, err := m.completer().plan(known)
	if err != nil {
		return err
	}
	noLinear, err := m.completerAlone().plan(known)
	if err != nil {
		return err
	}
	noMotionComp := *full
	noMotionComp.motionComp = nil

	const batch = 32
	var t nn.Tape
	weight *= millimetres / float64(windowFrames-len(known.frames()))
	for truths := range slices.Chunk(windows, batch) {
		if err := ctx.Err(); err != nil {
			return err
		}
		try := func(sum *float64, complete func(*nn.Tape, ...*window)) {
			guesses := make([]*window, len(truths))
			for i, truth := range truths {
				guesses[i] = new(window)
				for _, f := range known.frames() {
					guesses[i][f] = truth[f]
				}
			}
			complete(&t, guesses...)
			for i, truth := range truths {
				for f := range truth {
					if !known[f] {
						*sum += weight * float64(m.figure.distance(&guesses[i][f], &truth[f]))
					}
				}
			}
		}
		baseline := func(fill func(*window, *mask)) func(*nn.Tape, ...*window) {
			return func(_ *nn.Tape, guesses ...*window) {
				for _, w := range guesses {
					fill(w, &known)
				}
			}
		}
		try(&sums.Full, full.complete)
		try(&sums.NoMotionComp, noMotionComp.complete)
		try(&sums.NoLinear, noLinear.complete)
		try(&sums.Interpolation, baseline((*window).interpolate))
		try(&sums.Velocity, baseline((*window).coast))
	}
	return nil
}

const millimetres = 1000 // in a metre

// coast fills the unknown frames by keeping the velocities at the known ones:
// along a cubic Hermite curve between two, and a straight line beyond the last.
func (w *window) coast(known *mask) {
	// from returns frame f as a known frame would have it, going on as it came from one side.
	from := func(end, side, f int) motion.Frame {
		for other := end + side; other >= 0 && other < windowFrames; other += side {
			if known[other] {
				return blend(&w[other], &w[end], float32(f-other)/float32(end-other))
			}
		}
		return w[end]
	}
	for f := range w {
		switch before, after := known.around(f); {
		case before == after:
		case after < 0:
			w[f] = from(before, -1, f)
		case before < 0:
			w[f] = from(after, 1, f)
		default:
			// De Casteljau's construction, with the handles a third of the way along each tangent.
			t, third := float32(f-before)/float32(after-before), 1/float32(3)
			ahead, behind := from(before, -1, after), from(after, 1, before)
			points := [4]motion.Frame{w[before], blend(&w[before], &ahead, third), blend(&w[after], &behind, third), w[after]}
			for n := 3; n > 0; n-- {
				for i := range n {
					points[i] = blend(&points[i], &points[i+1], t)
				}
			}
			w[f] = points[0]
		}
	}
}
