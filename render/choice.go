package render

import (
	"errors"
	"fmt"
	"slices"
)

// Decoder says where codes become meshes. It can serve as a command-line flag.
type Decoder int

// The decoders.
const (
	DecoderAuto Decoder = iota // the GPU if it is a real one with OpenGL 4.3, or else the CPU
	DecoderGPU
	DecoderCPU
)

var decoderNames = []string{"auto", "gpu", "cpu"}

// String returns "auto", "gpu" or "cpu".
func (d Decoder) String() string { return decoderNames[d] }

// Set is the inverse of String.
func (d *Decoder) Set(name string) error {
	i := slices.Index(decoderNames, name)
	if i < 0 {
		return errors.New("choose auto, gpu or cpu")
	}
	*d = Decoder(i)
	return nil
}

// Type lists the choices, for a flag's help.
func (Decoder) Type() string { return "auto|gpu|cpu" }

// resolve returns the decoder that d stands for on a context.
func (d Decoder) resolve(c *Context) (Decoder, error) {
	hasCompute := c.atLeast(4, 3)
	switch {
	case d == DecoderGPU && !hasCompute:
		return d, fmt.Errorf("the GPU decoder needs OpenGL 4.3, but found %v: use --decoder cpu, or update the graphics driver", c)
	case d != DecoderAuto:
		return d, nil
	case hasCompute && !c.Software():
		return DecoderGPU, nil
	default:
		return DecoderCPU, nil
	}
}
