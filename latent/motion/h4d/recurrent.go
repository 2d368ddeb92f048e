package h4d

import (
	"math/rand/v2"
	"slices"

	"maquette/internal/kernel"
	"maquette/internal/nn"
)

// conditioned is the paper's conditional GRU (Fig. 7c and 7d): each window's code
// is joined to each of its frames, and they are read in order.
type conditioned struct {
	width                 int
	frames, codes, reader nn.Layer
}

// newConditioned returns a network whose reader takes width numbers a frame.
func newConditioned(frameDim, codeDim, width int, reader nn.Layer, rng *rand.Rand) *conditioned {
	// Two layers whose outputs are added are one layer on the joined input, without its cost at every frame.
	codes := nn.NewLinear(codeDim, width, rng)
	kernel.Scale(0.3, codes.Weight.Value.Data)
	return &conditioned{
		width:  width,
		frames: nn.NewLinear(frameDim, width, rng),
		codes:  nn.Sequential{codes, nn.EveryStep{Steps: windowFrames}},
		reader: nn.Sequential{nn.SiLU{}, reader},
	}
}

// newMotionComp returns the Motion-Comp network of section 3.3, which writes a correction for each pose.
func newMotionComp(frameDim, codeDim, width int, rng *rand.Rand) *conditioned {
	return newConditioned(frameDim, codeDim, width, nn.BothWays(width, width, channels, windowFrames, rng), rng)
}

func (c *conditioned) params() []*nn.Param {
	return slices.Concat(c.frames.Params(), c.codes.Params(), c.reader.Params())
}

func (c *conditioned) forward(t *nn.Tape, frames, codes kernel.Matrix) kernel.Matrix {
	joined := c.frames.Forward(t, frames)
	kernel.Axpy(1, c.codes.Forward(t, codes).Data, joined.Data)
	return c.reader.Forward(t, joined)
}

func (c *conditioned) backward(t *nn.Tape, dy kernel.Matrix) (dFrames, dCodes kernel.Matrix) {
	dJoined := c.reader.Backward(t, dy)
	dCodes = c.codes.Backward(t, dJoined)
	return c.frames.Backward(t, dJoined), dCodes
}
