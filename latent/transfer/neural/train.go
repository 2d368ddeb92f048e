package neural

import (
	"context"
	"errors"
	"fmt"
	"math/rand/v2"

	"maquette/internal/geom"
	"maquette/internal/kernel"
	"maquette/internal/nn"
	"maquette/internal/parallel"
	"maquette/latent"
	"maquette/latent/corpus"
	"maquette/latent/train"
)

// Config is the size of the network and of its training. The same Config and
// data give the same network on the same kind of processor.
type Config struct {
	Seed          uint64
	Width, Rounds int

	// Each step has Batch transfers between bodies of so many People, with so many Points on each.
	People, Points int
	Steps, Batch   int
	Rate           float32
}

// DefaultConfig returns the configuration of the built-in network.
func DefaultConfig() Config {
	return Config{Seed: 1, Width: 64, Rounds: 4, People: 1000, Points: 288, Steps: 14000, Batch: 12, Rate: 3e-3}
}

// Check returns an error if c cannot be trained.
func (c Config) Check() error {
	const mostPeople, mostPoints, largestBatch = 10000, 8192, 4096
	switch {
	case c.Width < 1 || c.Width > maxWidth || c.Rounds < 1 || c.Rounds > maxRounds:
		return fmt.Errorf("the width must be from 1 to %d, and the rounds from 1 to %d", maxWidth, maxRounds)
	case c.People < 1 || c.People > mostPeople:
		return fmt.Errorf("there must be from 1 to %d people", mostPeople)
	case c.Points < 2*parts || c.Points > mostPoints || c.Points%2 != 0:
		return fmt.Errorf("the points must be an even number from %d to %d", 2*parts, mostPoints)
	case c.Batch < 2 || c.Batch > largestBatch || c.Batch%2 != 0:
		return fmt.Errorf("the batch must be an even number from 2 to %d", largestBatch)
	case c.Steps < 1 || !(c.Rate > 0 && c.Rate < 1):
		return fmt.Errorf("there must be at least one step, and a rate between 0 and 1, not %d and %g", c.Steps, c.Rate)
	}
	return nil
}

// Train returns the file of a network trained on people of the training split.
// It keeps its state in the file checkpoint, and goes on from there if that exists.
func Train(ctx context.Context, config Config, source train.Source, checkpoint string, progress latent.Progress) ([]byte, error) {
	const stepsBetweenCheckpoints = 500
	if err := config.Check(); err != nil {
		return nil, err
	}
	r := newRun(config, source, checkpoint)
	if err := r.resume(); err != nil {
		return nil, err
	}
	for who := range config.People {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		r.workshop.people = append(r.workshop.people, r.workshop.seat(source.Studio.Draw(corpus.Train.Random(config.Seed, who))))
		progress("Drawing people", who+1, config.People, "")
	}

	var recent losses
	for seen := 1; r.optimiser.Steps < config.Steps; seen++ {
		if err := ctx.Err(); err != nil {
			return nil, errors.Join(err, r.save())
		}
		loss := r.step()
		if !geom.Finite(loss.total) {
			return nil, fmt.Errorf("training diverged at step %d: lower the rate", r.optimiser.Steps)
		}
		weight := max(1/float32(seen), 0.01)
		recent.add(recent, -weight)
		recent.add(loss, weight)
		progress("Training the network", r.optimiser.Steps, config.Steps,
			fmt.Sprintf("loss %.3f, error %.2f%% of height, %.2f%% of points in a wrong part", recent.total, 100*recent.distance/stature, 100*recent.mistaken))
		if r.optimiser.Steps%stepsBetweenCheckpoints == 0 {
			if err := r.save(); err != nil {
				return nil, err
			}
		}
	}
	return r.workers[0].bytes(), nil
}

// run is one training in progress.
type run struct {
	Config
	checkpoint string
	workshop   *workshop
	optimiser  *nn.Soap

	// The workers share their weights, but not their gradients. Their number is
	// fixed, so that the result does not depend on the number of cores.
	workers [2]worker
}

type worker struct {
	*Network
	learned []*nn.Param
	tape    nn.Tape
}

func newRun(config Config, source train.Source, checkpoint string) *run {
	r := &run{Config: config, checkpoint: checkpoint, workshop: newWorkshop(source.Studio, source.Clips)}
	for i := range r.workers {
		network := newNetwork(config.Width, config.Rounds, rand.New(rand.NewPCG(config.Seed, 0)))
		r.workers[i] = worker{network, network.params(), nn.Tape{Learn: true}}
		for p, param := range r.workers[i].learned {
			param.Value, param.Grad = r.workers[0].learned[p].Value, kernel.NewMatrix(param.Value.Rows, param.Value.Cols)
		}
	}
	r.optimiser = nn.NewSoap(r.workers[0].learned)
	r.optimiser.Beta1, r.optimiser.Beta2 = 0.95, 0.99
	return r
}

// steadySteps is how many steps come before the rate begins to fall.
func steadySteps(steps int) int { return steps * 3 / 5 }

// rate rises, holds, and falls to zero. Until it falls, the number of steps can still be changed.
func (r *run) rate(step int) float32 {
	const warmup = 100
	return r.Rate * min(float32(step+1)/warmup, 1, float32(r.Steps-step)/float32(r.Steps-steadySteps(r.Steps)))
}

func (r *run) step() (mean losses) {
	step, pairs := r.optimiser.Steps, make([]losses, r.Batch/2)
	parallel.Each(len(r.workers), func(i int) {
		w := &r.workers[i]
		for pair := i; pair < len(pairs); pair += len(r.workers) {
			rng := rand.New(rand.NewPCG(r.Seed, uint64(1+step*len(pairs)+pair)))
			w.tape.Reset()
			pairs[pair] = w.learn(&w.tape, r.workshop.pair(rng, r.Points))
		}
	})
	for _, w := range r.workers[1:] {
		for p, param := range w.learned {
			accumulate(r.workers[0].learned[p].Grad, param.Grad)
			clear(param.Grad.Data)
		}
	}
	r.optimiser.Step(r.rate(step))
	for _, loss := range pairs {
		mean.add(loss, 1/float32(len(pairs)))
	}
	return mean
}
