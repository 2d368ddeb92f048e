package scansim

import (
	"cmp"
	"context"
	"runtime"
	"slices"
	"time"

	"maquette/internal/geom"
	"maquette/internal/parallel"
	"maquette/latent"
	"maquette/latent/corpus"
	"maquette/latent/fit"
	"maquette/latent/train"
)

// Success is the mean distance to the true vertices, in millimetres, under which a fit counts as right.
const Success = 25

// Trial says what fitting is measured on: harsh scans of people of a split.
// Half are in a frame of the source's clips, and half hold a pose for the scanner.
type Trial struct {
	Split corpus.Split
	Seed  uint64
	Scans int
}

// Outcome is the fit of one scan. The fitter is told only whether it is clothed.
type Outcome struct {
	Pose     string  `json:"pose"`
	Error    float64 `json:"vertex_error_mm"` // to the true vertices, with no alignment
	Distance float64 `json:"mean_mm"`         // from the scan to the fitted surface
	Seconds  float64 `json:"seconds"`
	Verdict  string  `json:"verdict"`
	Unit     bool    `json:"unit_right"`
	Clothed  bool    `json:"clothed"`
	OneSided bool    `json:"one_sided"`
	Cropped  bool    `json:"cropped"`
}

// Report sums up a trial.
type Report struct {
	Scans             int       `json:"scans"`
	Successes         int       `json:"under_25_mm"`
	OneSided          int       `json:"one_sided"` // scans, and successes among them
	OneSidedSuccesses int       `json:"one_sided_under_25_mm"`
	Median            float64   `json:"median_vertex_error_mm"`
	Units             int       `json:"units_right"`
	Seconds           float64   `json:"median_seconds"` // with a core for each scan
	Outcomes          []Outcome `json:"outcomes"`
}

// Evaluate fits a trial's scans. newFitter is called once for each core.
func Evaluate(ctx context.Context, model *latent.Model, newFitter func() (*fit.Fitter, error),
	source train.Source, trial Trial, progress latent.Progress) (Report, error) {
	simulator, poses := New(model), newRepertoire(model, source.Clips)
	r, failures := Report{Scans: trial.Scans, Outcomes: make([]Outcome, trial.Scans)}, make([]error, trial.Scans)
	idle := make(chan *fit.Fitter, runtime.GOMAXPROCS(0))
	for range cap(idle) {
		fitter, err := newFitter()
		if err != nil {
			return Report{}, err
		}
		idle <- fitter
	}
	count := counter("Fitting scans", trial.Scans, progress)
	parallel.Each(trial.Scans, func(who int) {
		if failures[who] = ctx.Err(); failures[who] != nil {
			return
		}
		scan, conditions, pose := simulator.draw(source.Studio, poses, trial, who)
		fitter := <-idle
		r.Outcomes[who], failures[who] = examine(ctx, model, fitter, scan, conditions)
		r.Outcomes[who].Pose = pose
		idle <- fitter
		count()
	})

	var errors, seconds []float64
	for _, o := range r.Outcomes {
		errors, seconds = append(errors, o.Error), append(seconds, o.Seconds)
		if o.Error < Success {
			r.Successes++
		}
		if o.OneSided {
			if r.OneSided++; o.Error < Success {
				r.OneSidedSuccesses++
			}
		}
		if o.Unit {
			r.Units++
		}
	}
	r.Median, r.Seconds = median(errors), median(seconds)
	return r, cmp.Or(failures...)
}

func (s *Simulator) draw(studio *corpus.Studio, poses repertoire, trial Trial, who int) (scan Scan, c Conditions, pose string) {
	rng := trial.Split.Random(trial.Seed, who)
	person, frame, pose := s.figureOf(studio.Draw(rng)), poses.captured(rng), "captured"
	if who%2 == 1 {
		kind := holds[who/2%len(holds)]
		frame, pose = poses.held(rng, person, kind), kind.name
	}
	c = harsh(rng)
	return s.Scan(rng, person.in(frame), c), c, pose
}

func examine(ctx context.Context, model *latent.Model, fitter *fit.Fitter, scan Scan, c Conditions) (Outcome, error) {
	start := time.Now()
	_, result, err := fitBlind(ctx, fitter, scan.Cloud, c.Looseness > 0)
	if err != nil {
		return Outcome{}, err
	}
	return Outcome{
		Seconds: time.Since(start).Seconds(), Distance: 1000 * float64(result.Mean), Verdict: result.Verdict.String(),
		Error:   1000 * float64(scan.Error(model, result)/c.Frame.Scale),
		Unit:    geom.Abs(result.ToWorld.Scale*c.Frame.Scale-1) < 1e-4,
		Clothed: c.Looseness > 0, OneSided: c.Cameras == 1, Cropped: c.Cropped,
	}, nil
}

// Error returns the mean distance from a fit's vertices to the true ones, in the scan's unit.
func (s Scan) Error(model *latent.Model, result *fit.Result) (mean float32) {
	for v, p := range result.Overlay(model).Positions {
		mean += p.Distance(s.Truth[v]) / float32(len(s.Truth))
	}
	return mean
}

func median(values []float64) float64 {
	slices.Sort(values)
	return (values[(len(values)-1)/2] + values[len(values)/2]) / 2
}
