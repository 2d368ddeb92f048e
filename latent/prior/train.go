package prior

import (
	"context"
	"errors"
	"fmt"
	"math/rand/v2"

	"maquette/internal/geom"
	"maquette/internal/kernel"
	"maquette/internal/linalg"
	"maquette/internal/skeleton"
	"maquette/internal/weights"
	"maquette/latent"
	"maquette/latent/corpus"
	"maquette/latent/train"
)

// Size is how large one GAN is, and how long it trains.
type Size struct {
	Noise, Width int // of the generator's input, and of both networks' hidden layers
	Steps, Batch int
	Rate         float32 // the generator's peak learning rate
}

// Config is all that decides a training run, beside its data.
type Config struct {
	Seed        uint64
	People      int // whose shapes are learned
	Shape, Pose Size
}

// DefaultConfig returns the configuration of the built-in priors.
func DefaultConfig() Config {
	return Config{
		Seed: 1, People: 8000,
		Shape: Size{Noise: 64, Width: 128, Steps: 6000, Batch: 128, Rate: 2e-3},
		Pose:  Size{Noise: 48, Width: 192, Steps: 25000, Batch: 128, Rate: 2e-3},
	}
}

const maxPeople = 1_000_000

// Check reports a value that training cannot use.
func (c Config) Check() error {
	if c.People < 2 || c.People > maxPeople {
		return fmt.Errorf("the number of people must be from 2 to %d", maxPeople)
	}
	for _, s := range []Size{c.Shape, c.Pose} {
		if min(s.Noise, s.Width, s.Batch) < 1 || max(s.Noise, s.Width, s.Batch) > maxWidth {
			return fmt.Errorf("noise, width and batch must be from 1 to %d", maxWidth)
		}
		if s.Steps < 1 || !(s.Rate > 0 && s.Rate < 1) {
			return errors.New("steps must be at least 1, and a learning rate between 0 and 1")
		}
	}
	return nil
}

// Train learns the priors of a body model from the source's training people and
// its clips, and returns their file.
func Train(ctx context.Context, model *latent.Model, config Config, source train.Source, progress latent.Progress) ([]byte, error) {
	if err := errors.Join(config.Check(), checkModel(model)); err != nil {
		return nil, err
	}
	shapes, err := encodePeople(ctx, model, source.Studio, corpus.Train, config.Seed, config.People, progress)
	if err != nil {
		return nil, err
	}
	learn := func(stage string, s subject, size Size) (generator, error) {
		rng := trainingStream.random(config.Seed, 0)
		return trainGAN(ctx, s, size, rng, func(done int, note string) { progress(stage, done, size.Steps, note) })
	}
	p := &Priors{modelID: model.ID(), seed: config.Seed, people: config.People}
	if p.shape, err = learn("Learning shapes", shapeSubject(model, shapes), config.Shape); err != nil {
		return nil, err
	}
	if p.pose, err = learn("Learning poses", poseSubject(newCaptures(source.Clips)), config.Pose); err != nil {
		return nil, err
	}
	return p.bytes(), nil
}

func checkModel(model *latent.Model) error {
	if !model.Weights().Anchored {
		return errors.New("this body model was trained without disentangling, so its pose codes have no joint angles to sample")
	}
	return nil
}

// shapeSubject emphasises each number of the code by the root of how far it
// moves the skin, so that size does not drown the face and the details.
func shapeSubject(model *latent.Model, shapes kernel.Matrix) subject {
	moves, emphasis := shapeFeatures(model, linalg.Identity(latent.ShapeDim)), make([]float32, latent.ShapeDim)
	for i := range emphasis {
		emphasis[i] = geom.Sqrt(geom.Sqrt(kernel.Dot(moves.Row(i), moves.Row(i))))
	}
	return subject{emphasis: emphasis, sharpness: 2, nearlyNormal: true, draw: func(dst kernel.Matrix, rng *rand.Rand) {
		for r := range dst.Rows {
			copy(dst.Row(r), shapes.Row(rng.IntN(shapes.Rows)))
		}
	}}
}

// poseSubject emphasises the angles that move whole limbs over those of wrists
// and toes, whose capture is noisy, and penalises those beyond their limits.
func poseSubject(c *captures) subject {
	var emphasis posture
	for j := range skeleton.JointCount {
		weight := float32(1)
		switch j.On(skeleton.Left) {
		case skeleton.LeftHand, skeleton.LeftToes:
			weight = 0.5
		case skeleton.Spine, skeleton.Chest, skeleton.LeftUpperLeg:
			weight = 2
		}
		emphasis.angles[j] = geom.V(weight, weight, weight)
	}
	emphasis.tilt = geom.V(3, 0, 3)
	s := subject{draw: c.draw, emphasis: make([]float32, postureDim), sharpness: 4.5, penalise: penaliseExcess}
	emphasis.store(s.emphasis)
	return s
}

// penaliseExcess adds the gradient of a loss that grows with the square of how far each joint is outside its range.
func penaliseExcess(gradient, row []float32) {
	const stiffness = 20 // the gradient where a joint has given all that it can
	dAngles := geom.Vectors(gradient[:weights.AngleDim])
	for i, angles := range geom.Vectors(row[:weights.AngleDim]) {
		excess := angles.Sub(skeleton.Joint(i + 1).Clamp(angles))
		dAngles[i] = dAngles[i].AddScaled(excess, stiffness/skeleton.Give)
	}
}
