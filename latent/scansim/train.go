package scansim

import (
	"context"
	"fmt"
	"math"
	"math/rand/v2"

	"maquette/internal/cloud"
	"maquette/internal/geom"
	"maquette/internal/nn"
	"maquette/internal/skeleton"
	"maquette/latent"
	"maquette/latent/corpus"
	"maquette/latent/internal/pointnet"
	"maquette/latent/train"
)

// Config is the size of the scan encoders and of their training.
type Config struct {
	Seed         uint64
	Width, Depth int
	Scans        int
	Steps, Batch int
	Rate         float32
}

// DefaultConfig returns the configuration of the built-in encoders.
func DefaultConfig() Config {
	return Config{Seed: 1, Width: 64, Depth: 6, Scans: 10000, Steps: 11000, Batch: 12, Rate: 3e-3}
}

// Check returns an error if c cannot be trained.
func (c Config) Check() error {
	const mostScans = 200000
	if c.Width < 1 || c.Width > pointnet.MaxWidth || c.Depth < 1 || c.Depth > pointnet.MaxDepth {
		return fmt.Errorf("the width must be from 1 to %d, and the depth from 1 to %d", pointnet.MaxWidth, pointnet.MaxDepth)
	}
	if c.Scans < 1 || c.Scans > mostScans || c.Steps < 1 || c.Batch < 1 || !(c.Rate > 0 && c.Rate < 1) {
		return fmt.Errorf("there must be from 1 to %d scans, at least one step of one scan, and a rate between 0 and 1", mostScans)
	}
	return nil
}

// Train returns the file of encoders trained on simulated scans of the training split.
func Train(ctx context.Context, model *latent.Model, config Config, source train.Source, progress train.Progress) ([]byte, error) {
	if err := config.Check(); err != nil {
		return nil, err
	}
	rng := rand.New(rand.NewPCG(config.Seed, 0))
	network := pointnet.New(pointnet.NewAtlas(model.Weights().Skin), config.Width, config.Depth, rng)

	const posesEach = 8
	simulator, poses := New(model), newRepertoire(model, source.Clips)
	var examples []*pointnet.Example
	for who := 0; len(examples) < config.Scans; who++ {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		rng := corpus.Train.Random(config.Seed, who)
		person := source.Studio.Draw(rng)
		for range min(posesEach, config.Scans-len(examples)) {
			example := simulator.example(rng, subjectOf(person, poses.varied(rng)), network.Atlas)
			example.Traits = person.Traits
			examples = append(examples, example)
			progress("Simulating scans", len(examples), config.Scans, "")
		}
	}

	var tape nn.Tape
	var recent float32
	optimiser := nn.NewSoap(network.Params())
	for step := range config.Steps {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		var loss float32
		for range config.Batch {
			turn, aligned := disturbance(rng)
			loss += network.Learn(&tape, examples[rng.IntN(len(examples))], turn, aligned) / float32(config.Batch)
		}
		if !geom.Finite(loss) {
			return nil, fmt.Errorf("training diverged at step %d: lower the rate", step)
		}
		optimiser.Step(nn.CosineRate(step, config.Steps, config.Steps/50, config.Rate))
		recent = geom.Lerp(recent, loss, max(1/float32(step+1), 0.01))
		progress("Training the encoders", step+1, config.Steps, fmt.Sprintf("loss %.3f", recent))
	}
	return network.Bytes(), nil
}

// example scans a subject as the network will meet it: with no floor, and in the frame of its trunk.
func (s *Simulator) example(rng *rand.Rand, subject Subject, atlas pointnet.Atlas) *pointnet.Example {
	c := Harsh(rng)
	c.Floor, c.Plinth, c.Strays, c.Cropped = false, chance(rng, 0.03), c.Strays/3, chance(rng, 0.08)
	c.Cameras, c.Points, c.Looseness, c.Skirt = min(c.Cameras, 4), 3000, c.Looseness*between(rng, 1, 1.5), c.Skirt || chance(rng, 0.04)
	if c.Cameras == 1 {
		c.Points *= 2
	}
	c.Frame = geom.Scaling(1)
	c.Frame.Rotation = subject.Hips.Mul(subject.Angles.Rotations()[skeleton.Chest]).Inverse()
	scan := s.Scan(rng, subject, c)
	if len(scan.sources) < cloud.LeastPoints {
		return s.example(rng, subject, atlas)
	}

	order := rng.Perm(len(scan.sources))
	points := make([]geom.Vec3, len(order))
	for i, j := range order {
		points[i] = scan.Cloud.Positions[j]
	}
	example := &pointnet.Example{Input: pointnet.NewInput(points)}
	for i, chosen := range example.Chosen {
		example.Labels[i] = pointnet.Clutter
		if vertex := scan.sources[order[chosen]]; vertex != nothing {
			example.Labels[i] = uint8(atlas.PatchOf[vertex])
		}
	}
	return example
}

// disturbance returns a random map of an example, and whether that leaves it
// aligned. Of those that do not, many swap its front and back or its two ends.
func disturbance(rng *rand.Rand) (turn geom.Mat3, aligned bool) {
	rotation := geom.AxisAngle(gaussian(rng).Unit(), pointnet.Tolerance*rng.Float32())
	switch kind := rng.Float32(); {
	case kind < 0.08:
		rotation = rotation.Mul(geom.Exp(geom.Vec3{Y: math.Pi}))
	case kind < 0.1:
		rotation = rotation.Mul(geom.Exp(geom.Vec3{Z: math.Pi}))
	case kind < 0.17:
		rotation = anyRotation(rng)
	}
	zoom := between(rng, 0.94, 1.06)
	return rotation.Mat3().Mul(stretch(zoom*float32(1-2*rng.IntN(2)), zoom, zoom)), rotation.Angle() <= pointnet.Tolerance
}
