// Package train makes and evaluates body models.
package train

import (
	"errors"

	"maquette/internal/weights"
	"maquette/latent"
)

// Ablation names a part of the method to leave out, to measure what it is worth.
type Ablation string

// The paper's two ablations.
const (
	Whole Ablation = ""
	// NoBasePath leaves the difference path to hold all the features (the paper's "Baseline").
	NoBasePath Ablation = "base-path"
	// NoDisentangling learns one code with no neutral bodies to guide it (the paper's "meshVAE").
	NoDisentangling Ablation = "disentangling"
)

// Config says what to train. The same Config and data give the same model on
// the same kind of processor.
type Config struct {
	Seed     uint64
	Ablation Ablation

	// The corpus has People identities, each in the neutral pose and Poses others.
	People, Poses int

	// Sparse is the share of those poses in which most joints are at rest.
	Sparse float32

	// From, unless nil, is a model to go on training. It keeps its tables, sizes,
	// axes and traits, so a code still means nearly the same body.
	From *latent.Model

	// Meshes, unless its Dir is empty, names scans to train on. They make up
	// Scanned, a share of the corpus. From registers them, or else the built-in model.
	Meshes  Meshes
	Scanned float32

	// The landmarks, the skinning layer and the bases are found from one body
	// each of the first Survey people. Rank is the size of each part's basis.
	Survey, Rank int

	// Width is that of the widest hidden layers.
	Width int

	Steps, Batch int
	Rate         float32
}

// DefaultConfig returns a configuration of the built-in model's size.
func DefaultConfig() Config {
	return Config{Seed: 1, People: 10000, Poses: 9, Sparse: 0.3, Scanned: 0.3, Survey: 3000, Rank: 64, Width: 320, Steps: 16000, Batch: 256, Rate: 7e-3}
}

// TuningConfig returns a configuration that trains a model a little further.
func TuningConfig(from *latent.Model) Config {
	c := DefaultConfig()
	c.From, c.People, c.Steps, c.Rate = from, 1500, 2000, 3e-3
	return c
}

// Check returns an error if c cannot be trained.
func (c Config) Check() error {
	switch {
	case c.Ablation != Whole && c.Ablation != NoBasePath && c.Ablation != NoDisentangling:
		return errors.New("the ablation must be base-path or disentangling")
	case c.People < 2*weights.ShapeDim || c.Poses < 1 || c.People > 2_000_000/(c.Poses+1):
		return errors.New("the corpus needs at least 100 people and 1 pose, and at most 2 million bodies")
	case !(c.Sparse >= 0 && c.Sparse <= 1):
		return errors.New("the share of sparse poses must be from 0 to 1")
	case c.Meshes.Dir != "" && !(c.Scanned > 0 && c.Scanned <= 0.9):
		return errors.New("the share of scanned people must be above 0 and at most 0.9")
	case c.From != nil && c.Ablation != Whole:
		return errors.New("an ablation cannot start from another model")
	case c.Rank < 1 || c.Rank > 256 || c.Survey < c.Rank || c.Survey > 20000:
		return errors.New("the rank must be from 1 to 256, and the survey from the rank to 20,000 bodies")
	case c.Width < 8 || c.Width > 4096:
		return errors.New("the width must be from 8 to 4096")
	case c.Steps < 0 || c.Batch < 4 || c.Batch > 65536 || !(c.Rate > 0 && c.Rate < 1):
		return errors.New("the steps must not be negative, the batch must be from 4 to 65,536, and the rate between 0 and 1")
	}
	return c.Meshes.Frame.Check()
}

func (c Config) widths() weights.Widths {
	return weights.Widths{Branch: 2 * c.Width / 5, Trunk: c.Width, Traits: c.Width / 3}
}
