package scansim

import (
	"context"
	"fmt"
	"math"
	"math/rand/v2"
	"sync"

	"maquette/internal/cloud"
	"maquette/internal/geom"
	"maquette/internal/nn"
	"maquette/internal/parallel"
	"maquette/internal/skeleton"
	"maquette/internal/stats"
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
	return Config{Seed: 1, Width: 64, Depth: 8, Scans: 14000, Steps: 18000, Batch: 12, Rate: 1e-3}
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
func Train(ctx context.Context, model *latent.Model, config Config, source train.Source, progress latent.Progress) ([]byte, error) {
	if err := config.Check(); err != nil {
		return nil, err
	}
	rng := rand.New(rand.NewPCG(config.Seed, 0))
	network := pointnet.New(pointnet.NewAtlas(model.Weights().Skin), config.Width, config.Depth, rng)

	examples := New(model).examples(ctx, config, source, network.Atlas, progress)

	// A fixed number of learners share each batch, so that the result does not depend on the cores.
	learners := [...]learner{{network: network}, {network: network.Twin()}}
	for k := range learners {
		learners[k].rng = rand.New(rand.NewPCG(config.Seed, uint64(k+1)))
	}
	var recent float32
	optimiser := nn.NewSoap(network.Params())
	for step := range config.Steps {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		parallel.Each(len(learners), func(k int) { learners[k].study(examples, (config.Batch+k)/len(learners)) })
		network.Collect(learners[1].network)
		loss := (learners[0].loss + learners[1].loss) / float32(config.Batch)
		if !geom.Finite(loss) {
			return nil, fmt.Errorf("training diverged at step %d: lower the rate", step)
		}
		optimiser.Step(nn.CosineRate(step, config.Steps, config.Steps/50, config.Rate))
		recent = geom.Lerp(recent, loss, max(1/float32(step+1), 0.01))
		progress("Training the encoders", step+1, config.Steps, fmt.Sprintf("loss %.3f", recent))
	}
	return network.Bytes(), nil
}

type learner struct {
	network *pointnet.Network
	rng     *rand.Rand
	tape    nn.Tape
	loss    float32
}

// study adds up the gradients of some examples.
func (l *learner) study(examples []*pointnet.Example, count int) {
	l.loss = 0
	for range count {
		turn, aligned := disturbance(l.rng)
		l.loss += l.network.Learn(&l.tape, examples[l.rng.IntN(len(examples))], turn, aligned)
	}
}

// examples scans people of the training split, each in a few poses. It stops early if cancelled.
func (s *Simulator) examples(ctx context.Context, config Config, source train.Source, atlas pointnet.Atlas, progress latent.Progress) []*pointnet.Example {
	const posesEach = 10
	poses, examples := newRepertoire(s.model, source.Clips), make([]*pointnet.Example, config.Scans)
	count := counter("Simulating scans", config.Scans, progress)
	parallel.Each((config.Scans+posesEach-1)/posesEach, func(who int) {
		if ctx.Err() != nil {
			return
		}
		rng := corpus.Train.Random(config.Seed, who)
		person := s.figureOf(source.Studio.Draw(rng))
		for i := who * posesEach; i < min((who+1)*posesEach, config.Scans); i++ {
			examples[i] = s.example(rng, person.in(poses.varied(rng, person)), atlas)
			examples[i].Traits = person.Traits
			count()
		}
	})
	return examples
}

// counter returns a function that any goroutine may call to report one more of a stage's items.
func counter(stage string, total int, progress latent.Progress) func() {
	var counting sync.Mutex
	var done int
	return func() {
		counting.Lock()
		defer counting.Unlock()
		done++
		progress(stage, done, total, "")
	}
}

// example scans a subject as the network will meet it: with no floor, and in the frame of
// its trunk. Clothes are looser than in a trial and the cloud is warped, as real people differ from the simulator's.
func (s *Simulator) example(rng *rand.Rand, subject Subject, atlas pointnet.Atlas) *pointnet.Example {
	c := harsh(rng)
	c.Floor, c.Plinth, c.Strays, c.Cropped = false, chance(rng, 0.03), c.Strays/3, chance(rng, 0.08)
	c.Cameras, c.Points, c.Specks, c.Bag = min(c.Cameras, 4), 3000, 0, chance(rng, 0.07)
	if c.Looseness *= between(rng, 1, 1.6); chance(rng, 0.06) {
		c.Skirt = between(rng, 0.6, 2.1)
	}
	if chance(rng, 0.6) {
		c.Webbing = 0 // slow, and little of it shows in so few points
	}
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
	warp(rng, points)
	example := &pointnet.Example{Input: pointnet.NewInput(points)}
	for i, chosen := range example.Chosen {
		example.Labels[i] = pointnet.Clutter
		if vertex := scan.sources[order[chosen]]; vertex != nothing {
			example.Labels[i] = uint8(atlas.PatchOf[vertex])
		}
	}
	return example
}

// warp bends a cloud in metres by a few long waves.
func warp(rng *rand.Rand, points []geom.Vec3) {
	for range 3 {
		wave, phase, push := stats.NormalVector(rng).Scale(5), between(rng, 0, 2*math.Pi), stats.NormalVector(rng).Scale(0.012*rng.Float32())
		for i, p := range points {
			sin, _ := geom.Sincos(p.Dot(wave) + phase)
			points[i] = p.AddScaled(push, sin)
		}
	}
}

// disturbance returns a random map of an example, and whether that leaves it
// aligned. Of those that do not, many swap its front and back or its two ends.
func disturbance(rng *rand.Rand) (turn geom.Mat3, aligned bool) {
	rotation := geom.AxisAngle(stats.NormalVector(rng).Unit(), pointnet.Tolerance*rng.Float32())
	switch kind := rng.Float32(); {
	case kind < 0.08:
		rotation = rotation.Mul(geom.Exp(geom.Vec3{Y: math.Pi}))
	case kind < 0.1:
		rotation = rotation.Mul(geom.Exp(geom.Vec3{Z: math.Pi}))
	case kind < 0.17:
		rotation = anyRotation(rng)
	}
	zoom := between(rng, 0.94, 1.06)
	return rotation.Mat3().Mul(stretch(zoom*between(rng, 0.94, 1.06)*float32(1-2*rng.IntN(2)), zoom, zoom*between(rng, 0.92, 1.08))), rotation.Angle() <= pointnet.Tolerance
}
