package scansim

import (
	"context"
	"errors"
	"math"
	"math/rand/v2"
	"slices"
	"time"

	"maquette/internal/cloud"
	"maquette/internal/geom"
	"maquette/internal/stats"
	"maquette/latent"
	"maquette/latent/corpus"
	"maquette/latent/fit"
	"maquette/latent/motion"
	"maquette/latent/motion/h4d"
)

// The ways in which a sequence is recorded.
const (
	allRound   = "all-round"   // 30 clouds of 8,192 points from eight cameras
	oneSide    = "one-side"    // the same from one camera
	depthFilm  = "depth"       // 30 depth images of a room
	depthStill = "depth-still" // the middle one of those
)

// Views lists the ways in which a sequence can be recorded.
func Views() []string { return []string{allRound, oneSide, depthFilm, depthStill} }

// SequenceTrial says what sequence fitting is measured on. Each sequence is
// another person of the split, in a second of some clip. Every other one is clothed.
type SequenceTrial struct {
	Split     corpus.Split
	Seed      uint64
	Sequences int
	View      string // one of Views

	// Baselines also measures the encoder alone, and the fit without it.
	Baselines bool

	Encoder *h4d.Model
}

// SequenceOutcome is the fit of one sequence, or the mean of several. Errors are
// mean distances to the true vertices of the bare body, with no alignment. The
// fitter is told only whether the person is clothed, and a depth camera's intrinsics.
type SequenceOutcome struct {
	Error    float64 `json:"vertex_error_mm"`
	Encoder  float64 `json:"encoder_alone_mm,omitempty"`
	Unguided float64 `json:"without_encoder_mm,omitempty"`
	Distance float64 `json:"mean_mm"` // from the points to the fitted surface
	Seconds  float64 `json:"seconds"`
}

// SequenceReport sums up a trial.
type SequenceReport struct {
	View string `json:"view"`
	SequenceOutcome
	Median   float64           `json:"median_vertex_error_mm"`
	Worst    float64           `json:"worst_vertex_error_mm"`
	Refused  int               `json:"refused"` // sequences in which nobody was found, which no mean counts
	Outcomes []SequenceOutcome `json:"outcomes"`
}

const sequenceFrames, sequencePoints, sequenceRate = 30, 8192, 30

// EvaluateSequences fits a trial's sequences, one at a time on all cores.
func EvaluateSequences(ctx context.Context, model *latent.Model, studio *corpus.Studio, clips []*motion.Clip,
	trial SequenceTrial, progress latent.Progress) (SequenceReport, error) {
	const span = float64(sequenceFrames-1) / sequenceRate
	r := SequenceReport{View: trial.View}
	if clips = slices.DeleteFunc(slices.Clone(clips), func(c *motion.Clip) bool { return c.Duration() < span }); len(clips) == 0 {
		return r, errors.New("no clip lasts a second")
	}
	simulator, fitter, count := New(model), fit.New(model), counter("Fitting sequences, "+trial.View, trial.Sequences, progress)
	var misses []float64
	for who := range trial.Sequences {
		rng := trial.Split.Random(trial.Seed, who)
		clip := clips[(2*who+1)*len(clips)/(2*trial.Sequences)]
		from, clothed := rng.Float64()*(clip.Duration()-span), who%2 == 1
		sequence := simulator.record(rng, studio.Draw(rng), clip.Section(from, from+span, sequenceRate), trial.View, clothed)
		outcome, err := sequence.examine(ctx, model, fitter, clothed, trial)
		if count(); errors.Is(err, fit.ErrNotHuman) {
			r.Refused++
			continue
		} else if err != nil {
			return r, err
		}
		r.Outcomes, misses = append(r.Outcomes, outcome), append(misses, outcome.Error)
	}
	if len(misses) == 0 {
		return r, errors.New("no sequence could be fitted")
	}
	n := float64(len(misses))
	for _, o := range r.Outcomes {
		r.SequenceOutcome = SequenceOutcome{r.Error + o.Error/n, r.Encoder + o.Encoder/n, r.Unguided + o.Unguided/n, r.Distance + o.Distance/n, r.Seconds + o.Seconds/n}
	}
	r.Median, r.Worst = median(misses), slices.Max(misses)
	return r, nil
}

// record simulates a person who performs a clip. Clouds have any heading, place and unit, and Y or Z up.
func (s *Simulator) record(rng *rand.Rand, person *corpus.Person, clip *motion.Clip, view string, clothed bool) *Sequence {
	var moments []Moment
	for _, avatar := range clip.Avatars(s.model, latent.Avatar{}) {
		frame := corpus.Frame{Hips: avatar.Placement.Rotation.Unit(), Angles: s.model.Angles(avatar.Pose)}
		moments = append(moments, Moment{figure{Person: person}.in(frame), avatar.Placement.Position})
	}
	c := Conditions{Points: sequencePoints, Cameras: 8, Noise: 0.002, Hair: between(rng, 0, 0.02)}
	if looseness := between(rng, 0.005, 0.025); clothed {
		c.Looseness = looseness
	}
	heading := geom.Exp(geom.Vec3{Y: between(rng, -math.Pi, math.Pi)})
	c.Frame = geom.Scaling([]float32{1, 100, 1000}[rng.IntN(3)])
	c.Frame.Rotation = geom.Between(geom.Vec3{Y: 1}, []geom.Vec3{{Y: 1}, {Z: 1}}[rng.IntN(2)]).Mul(heading)
	c.Frame.Translation = stats.NormalVector(rng).Scale(c.Frame.Scale)
	switch view {
	case oneSide:
		c.Cameras = 1
	case depthStill:
		moments = moments[len(moments)/2:][:1]
		fallthrough
	case depthFilm:
		return s.Depth(rng, moments, c, heading.Apply(geom.Vec3{Z: 1}))
	}
	return s.Clouds(rng, moments, c)
}

func (s *Sequence) examine(ctx context.Context, model *latent.Model, fitter *fit.Fitter, clothed bool, trial SequenceTrial) (o SequenceOutcome, err error) {
	options, start := fit.SequenceOptions{Rate: sequenceRate, Cutoff: fit.SequenceCutoff, Clothed: clothed, Encoder: trial.Encoder}, time.Now()
	fitter.Unguided = false
	p, err := fitter.Sequence(ctx, s.Recording(), options, nil)
	if err != nil {
		return o, err
	}
	o = SequenceOutcome{Seconds: time.Since(start).Seconds(), Distance: 1000 * float64(p.Mean), Error: 1000 * float64(s.Error(model, p))}
	if !trial.Baselines {
		return o, nil
	}
	if o.Encoder, err = s.encoderError(ctx, model, trial.Encoder, p); err != nil {
		return o, err
	}
	fitter.Unguided = true
	if p, err = fitter.Sequence(ctx, s.Recording(), options, nil); err != nil {
		return o, err
	}
	o.Unguided = 1000 * float64(s.Error(model, p))
	return o, nil
}

// encoderError returns the error, in millimetres, of the guess that a performance began with.
func (s *Sequence) encoderError(ctx context.Context, model *latent.Model, encoder *h4d.Model, p *fit.Performance) (float64, error) {
	guess, clouds := *p, make([][]latent.Vec3, len(p.Points))
	for frame, points := range p.Points {
		clouds[frame] = points.Positions
	}
	encoding, err := encoder.Encode(ctx, model, clouds)
	if err != nil {
		return 0, err
	}
	decoder := model.NewDecoder()
	guess.Avatars = nil
	for _, sighting := range encoding.Sightings {
		code := latent.Code{Shape: encoding.Shape, Pose: model.PoseOf(sighting.Angles)}
		guess.Avatars = append(guess.Avatars, latent.Avatar{Code: code, Placement: latent.PlacementOf(sighting.Hips, decoder.Skin(code)), Fingers: latent.ModelledFingers()})
	}
	return 1000 * float64(s.Error(model, &guess)), nil
}

// Error returns the mean distance, in metres, from the vertices of a performance's body without its surface detail to the true ones.
func (s *Sequence) Error(model *latent.Model, p *fit.Performance) (mean float32) {
	decoder, toFile := model.NewDecoder(), p.ToWorld.Inverse()
	for frame := range p.Avatars {
		skin := cloud.Cloud{Points: decoder.Decode(p.Bare(model, frame)).Positions}.Moved(toFile)
		for v, truth := range s.Truth[frame] {
			mean += truth.Distance(skin.Points[v]) / float32(len(s.Truth)*len(s.Truth[frame]))
		}
	}
	return mean / s.unitsInMetre
}
