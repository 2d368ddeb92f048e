// Package h4d is the learned model of motion, after H4D (Jiang et al., 2022). It fills
// gaps in clips, continues and adjusts them, and reads sequences of point clouds.
//
// It works on one-second windows of joint angles, so it suits any body model.
package h4d

import (
	"math/rand/v2"
	"sync"

	"maquette/assets"
	"maquette/internal/tensorfile"
)

// Model is a trained motion model. It is safe for concurrent use.
type Model struct {
	figure   *figure
	linear   *linearModel
	gaussian *gaussian

	// The Motion-Comp of completion, and its twin that learned without the linear model, for the ablation.
	gapComp, gapCompAlone *conditioned

	seeds   seeds
	encoder *encoder
}

var builtIn = sync.OnceValues(func() (*Model, error) { return parse(assets.MotionModel()) })

// Default returns the model that is built into the program.
func Default() (*Model, error) { return builtIn() }

// Load reads a model written by `maquette train motion`.
func Load(path string) (*Model, error) {
	return tensorfile.Load(path, parse)
}

// addGapComps makes the untrained networks of completion.
func (m *Model) addGapComps(width int, rng *rand.Rand) {
	m.gapComp = newMotionComp(gapFrameDim, m.linear.motionDim(), width, rng)
	m.gapCompAlone = newMotionComp(gapFrameDim, m.linear.motionDim(), width, rng)
}

func (m *Model) completer() completer { return completer{m, true, m.gapComp} }

func (m *Model) completerAlone() completer { return completer{m, false, m.gapCompAlone} }
