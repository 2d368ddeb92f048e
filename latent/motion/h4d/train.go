package h4d

import (
	"context"
	"errors"
	"fmt"
	"hash/crc32"
	"math/rand/v2"
	"slices"

	"maquette/internal/geom"
	"maquette/internal/kernel"
	"maquette/internal/nn"
	"maquette/latent"
	"maquette/latent/motion"
)

// Course is how long and how fast a network learns.
type Course struct {
	Steps int
	Rate  float32 // at its peak
}

// Config is the size of the model and of its training.
type Config struct {
	Seed    uint64
	Windows int // that the linear model is found from
	Factors int // of its Gaussian
	Width   int // of the GRUs that complete clips; the encoder's are in proportion
	Batch   int // windows in a step
	Gaps    Course

	People        int    // whose point clouds the encoder learns from
	First, Second Course // its two stages
}

// DefaultConfig returns the configuration of the built-in model.
func DefaultConfig() Config {
	return Config{
		Seed: 1, Windows: 30000, Factors: 192, Width: 96, Batch: 32, Gaps: Course{6500, 4e-3},
		People: 1200, First: Course{2000, 4e-3}, Second: Course{1500, 3e-3},
	}
}

// Check returns an error if c cannot be trained.
func (c Config) Check() error {
	const leastWindows, mostWindows, mostBatch, mostPeople = 100, 200000, 1024, 100000
	switch {
	case c.Windows < leastWindows || c.Windows > mostWindows:
		return fmt.Errorf("there must be from %d to %d windows", leastWindows, mostWindows)
	case c.People < 1 || c.People > mostPeople:
		return fmt.Errorf("there must be from 1 to %d people", mostPeople)
	case c.Factors < 1 || c.Factors > maxFactors || c.Width < 1 || c.Width > maxWidth || c.Batch < 1 || c.Batch > mostBatch:
		return fmt.Errorf("there must be from 1 to %d factors, a width from 1 to %d, and a batch from 1 to %d", maxFactors, maxWidth, mostBatch)
	}
	for _, course := range []Course{c.Gaps, c.First, c.Second} {
		if course.Steps < 1 || !(course.Rate > 0 && course.Rate < 1) {
			return errors.New("each stage needs at least one step, and a rate between 0 and 1")
		}
	}
	return nil
}

// Source is what a model learns from.
type Source struct {
	Body  *latent.Model
	Clips []*motion.Clip // from [ReadClips]
	Cast
}

func (s Source) eye() (*eye, error) {
	if len(s.Shapes) == 0 || len(s.Outfits) == 0 {
		return nil, errors.New("the cast needs at least one shape and one outfit")
	}
	return newEye(s.Body)
}

// Train returns the file of a new model. Each stage keeps its progress in the
// folder checkpoints, unless that is "", and goes on from what it finds there.
func Train(ctx context.Context, config Config, source Source, checkpoints string, progress latent.Progress) ([]byte, error) {
	if err := config.Check(); err != nil {
		return nil, err
	}
	clips, err := newCorpus(source.Clips)
	if err != nil {
		return nil, err
	}
	e, err := source.eye()
	if err != nil {
		return nil, err
	}
	s := &school{config, ctx, clips, checkpoints, progress}
	m, err := s.learnLinear(source.Body)
	if err != nil {
		return nil, err
	}
	m.addGapComps(s.Width, s.random("gaps", 0))
	if err := m.completer().trainGaps(s, "Motion-Comp for gaps"); err != nil {
		return nil, err
	}
	if err := m.completerAlone().trainGaps(s, "Motion-Comp for gaps, no linear model"); err != nil {
		return nil, err
	}
	if err := s.trainEncoder(m, source, e); err != nil {
		return nil, err
	}
	return m.bytes(), nil
}

// learnLinear returns a model with all that takes no gradients.
func (s *school) learnLinear(body *latent.Model) (*Model, error) {
	const stage = "Linear motion model"
	rng := s.random(stage, 0)
	m := &Model{figure: newFigure(body, s.corpus, rng)}
	windows := s.corpus.rows(m.figure, s.Windows, slow, rng)
	if m.linear = learnLinearModel(windows, rng); slices.Min(m.linear.counts[:]) == 0 || !m.linear.prepare() {
		return nil, errDegenerate
	}
	m.gaussian = learnGaussian(s.corpus.rows(m.figure, s.Windows, verySlow, rng), s.Factors, rng)
	m.findSeeds(windows)
	counts := m.linear.counts
	s.progress(stage, 1, 1, fmt.Sprintf("%d components of the root, %d of the body, %d of travel", counts[rootGroup], counts[bodyGroup], counts[travelGroup]))
	return m, nil
}

// A school holds what all the stages of a training share.
type school struct {
	Config
	ctx         context.Context
	corpus      *corpus
	checkpoints string // a folder, or "" for none
	progress    latent.Progress
}

// random returns the numbers of one step of a stage, so that a resumed training draws the same.
func (s *school) random(stage string, step int) *rand.Rand {
	return rand.New(rand.NewPCG(s.Seed, uint64(crc32.ChecksumIEEE([]byte(stage)))<<32|uint64(uint32(step))))
}

// A lesson returns the loss of a new batch, in metres, having added its gradient to the parameters'.
// Once the training is cancelled, its result is not used.
type lesson func(*nn.Tape, *rand.Rand) float32

// teach runs a course, or what its checkpoint leaves of it. The checkpoint must
// have been made with the same settings: all else that the result depends on.
func (s *school) teach(stage, settings string, params []*nn.Param, course Course, learn lesson) error {
	const stepsBetweenSaves, decay = 250, 0.05
	optimiser, tape := nn.NewSoap(params), nn.Tape{Learn: true}
	saved := s.bookmark(stage, fmt.Sprintf("%s, %d steps at rate %g", settings, course.Steps, course.Rate), params, optimiser)
	if err := saved.resume(); err != nil {
		return err
	}
	var recent float32
	for step, first := optimiser.Steps, optimiser.Steps; step < course.Steps; step++ {
		tape.Reset()
		loss := learn(&tape, s.random(stage, step))
		if err := s.ctx.Err(); err != nil {
			return errors.Join(err, saved.save())
		}
		if !geom.Finite(loss) {
			return fmt.Errorf("training diverged at step %d: lower the rate", step)
		}
		rate := nn.CosineRate(step, course.Steps, course.Steps/30, course.Rate)
		optimiser.Step(rate)
		for _, p := range params {
			kernel.Scale(1-decay*rate, p.Value.Data)
		}
		if done := step + 1; done%stepsBetweenSaves == 0 || done == course.Steps {
			if err := saved.save(); err != nil {
				return err
			}
		}
		recent = geom.Lerp(recent, loss, max(1/float32(step-first+1), 0.01))
		s.progress(stage, step+1, course.Steps, fmt.Sprintf("loss %.1f mm", millimetres*recent))
	}
	return nil
}
