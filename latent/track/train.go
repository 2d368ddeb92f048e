package track

import (
	"context"
	"errors"
	"fmt"
	"math/rand/v2"

	"maquette/internal/checkpoint"
	"maquette/internal/kernel"
	"maquette/internal/linalg"
	"maquette/internal/nn"
	"maquette/latent"
)

// Config is the size of a network and of its training. The same Config and
// captures give the same network on the same kind of processor.
type Config struct {
	Size
	Seed uint64

	// Each step has Batch examples, on skeletons of so many Bodies.
	Bodies, Steps, Batch int
	Rate                 float32
}

// DefaultConfig returns the configuration of the built-in network.
func DefaultConfig() Config {
	return Config{Size: Size{Blocks: 8, Width: 160, Layers: 2, Token: 64}, Seed: 1, Bodies: 300, Steps: 5000, Batch: 256, Rate: 2e-3}
}

// Check returns an error if c cannot be trained.
func (c Config) Check() error {
	const mostBodies, largestBatch = 100000, 8192
	switch {
	case c.Bodies < 1 || c.Bodies > mostBodies:
		return fmt.Errorf("there must be from 1 to %d bodies", mostBodies)
	case c.Batch < c.Blocks || c.Batch > largestBatch:
		return fmt.Errorf("the batch must be from the number of blocks to %d", largestBatch)
	case c.Steps < 1 || !(c.Rate > 0 && c.Rate < 1):
		return fmt.Errorf("there must be at least one step, and a rate between 0 and 1, not %d and %g", c.Steps, c.Rate)
	}
	return c.check()
}

// Train returns the file of a network trained on some captures. It keeps its
// state in the file statePath, and goes on from there if that exists.
func Train(ctx context.Context, model *latent.Model, config Config, captures []Capture, statePath string, progress latent.Progress) ([]byte, error) {
	const stepsBetweenCheckpoints = 1000
	if err := config.Check(); err != nil {
		return nil, err
	}
	if len(captures) == 0 {
		return nil, errors.New("there are no clips to train on")
	}
	r := newRun(model, config, captures)
	state := checkpoint.File{Path: statePath, Settings: fmt.Sprintf("%+v, %d frames, body model %s", config, len(r.studio.moments), model.ID())}
	if _, err := state.Load(r.state().Restore); err != nil {
		return nil, err
	}
	var distance float32
	for seen := 1; r.optimiser.Steps < config.Steps; seen++ {
		if err := ctx.Err(); err != nil {
			return nil, errors.Join(err, state.Save(r.state().Store))
		}
		loss := r.step()
		if !loss.finite() {
			return nil, fmt.Errorf("training diverged at step %d: lower the rate", r.optimiser.Steps)
		}
		distance += (loss.distance - distance) * max(1/float32(seen), 0.01)
		progress("Training the network", r.optimiser.Steps, config.Steps, fmt.Sprintf(
			"joints %.2f cm, flow %.2f, region %.2f, masked %.2f, rebuilt %.2f", 100*distance, loss.nll, loss.region, loss.masked, loss.rebuilt))
		if r.optimiser.Steps%stepsBetweenCheckpoints == 0 {
			if err := state.Save(r.state().Store); err != nil {
				return nil, err
			}
		}
	}
	return r.bytes(), nil
}

// A run is one training in progress.
type run struct {
	*learner
	config    Config
	studio    *studio
	learned   []*nn.Param
	optimiser *nn.Soap
}

func newRun(model *latent.Model, config Config, captures []Capture) *run {
	const surveyed = 4096
	rng := rand.New(rand.NewPCG(config.Seed, 0))
	r := &run{learner: newLearner(config.Size, rng), config: config, studio: newStudio(model, captures, config.Bodies, rng)}
	postures := kernel.NewMatrix(surveyed, postureDim)
	for i := range surveyed {
		e := r.studio.example()
		copy(postures.Row(i), e.posture.floats())
	}
	r.units.Shift, r.units.Scale = linalg.Moments(postures)
	r.learned = r.params()
	r.optimiser = nn.NewSoap(r.learned)
	r.optimiser.Beta1, r.optimiser.Beta2 = 0.95, 0.99
	return r
}

func (r *run) step() losses {
	const warmup, decay = 100, 0.2
	step, examples := r.optimiser.Steps, make([]example, r.config.Batch)
	r.studio.rng = rand.New(rand.NewPCG(r.config.Seed, uint64(1+step)))
	for i := range examples {
		examples[i] = r.studio.example()
	}
	loss := r.learn(examples, maskingAt(float32(step)/float32(r.config.Steps)), r.studio.rng)
	rate := nn.CosineRate(step, r.config.Steps, warmup, r.config.Rate)
	r.optimiser.Step(rate)
	for _, param := range r.learned {
		kernel.Scale(1-rate*decay, param.Value.Data)
	}
	return loss
}

func (r *run) state() checkpoint.Training {
	return checkpoint.Training{Params: r.learned, Optimiser: r.optimiser}
}
