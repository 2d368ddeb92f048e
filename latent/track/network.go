package track

import (
	"errors"
	"fmt"
	"math/rand/v2"
	"slices"
	"strconv"

	"maquette/internal/kernel"
	"maquette/internal/nn"
	"maquette/internal/tensorfile"
)

const fileKind, fileVersion = "tracking network", 1

// Size holds the widths and depths of a network.
type Size struct {
	// Blocks is the number of the flow's couplings, and Width that of the hidden units of an MLP.
	Blocks, Width int

	// Layers is the depth of the transformer, and Token its width.
	Layers, Token int
}

func (s Size) check() error {
	const mostBlocks, widest, mostLayers = 32, 1024, 8
	switch {
	case s.Blocks < 2 || s.Blocks > mostBlocks || s.Blocks%2 != 0:
		return fmt.Errorf("the blocks must be an even number from 2 to %d", mostBlocks)
	case s.Width < 4 || s.Width > widest:
		return fmt.Errorf("the width must be from 4 to %d", widest)
	case s.Layers < 1 || s.Layers > mostLayers:
		return fmt.Errorf("there must be from 1 to %d layers", mostLayers)
	case s.Token < headSize || s.Token > widest || s.Token%headSize != 0:
		return fmt.Errorf("the tokens' width must be a multiple of %d, up to %d", headSize, widest)
	}
	return nil
}

// Network is a trained flow with its transformer. It is safe for concurrent use.
type Network struct {
	size      Size
	flow      nn.Flow
	predictor *predictor
	units     *nn.Affine // from the flow's x, which is standardised, to a posture
}

// newNetwork returns an untrained network. A nil rng leaves its weights to be loaded.
func newNetwork(size Size, rng *rand.Rand) *Network {
	flow := nn.FlowSize{Data: postureDim, Condition: conditionDim, Blocks: size.Blocks, ScaleWidth: size.Width / 4, ShiftWidth: size.Width}
	return &Network{size, nn.NewFlow(flow, rng), newPredictor(size, rng), nn.NewAffine(postureDim)}
}

func (n *Network) params() []*nn.Param { return slices.Concat(n.flow.Params(), n.predictor.params()) }

// generate returns the posture at each row of z, and the logarithm of det(dx/dz).
func (n *Network) generate(t *nn.Tape, z, condition kernel.Matrix) (postures kernel.Matrix, logDet []float32) {
	x, logDet := n.flow.Generate(t, z, condition)
	return n.units.Forward(t, x), logDet
}

// generateBackward returns the gradient at z, given that at the postures.
func (n *Network) generateBackward(t *nn.Tape, dPostures kernel.Matrix) kernel.Matrix {
	return n.flow.GenerateBackward(t, n.units.Backward(t, dPostures))
}

// standardise writes a posture as the flow's x.
func (n *Network) standardise(x []float32, p *posture) {
	for i, angle := range p.floats() {
		x[i] = (angle - n.units.Shift[i]) / n.units.Scale[i]
	}
}

// Load reads a network written by `maquette train track`.
func Load(path string) (*Network, error) {
	return tensorfile.Load(path, parse)
}

func parse(data []byte) (*Network, error) {
	r, err := tensorfile.Parse(data, fileKind, fileVersion)
	if err != nil {
		return nil, err
	}
	numbers := r.Ints("size")
	if len(numbers) != 4 {
		return nil, errors.New("the size of the tracking network is missing")
	}
	size := Size{int(numbers[0]), int(numbers[1]), int(numbers[2]), int(numbers[3])}
	if err := size.check(); err != nil {
		return nil, err
	}
	n := newNetwork(size, nil)
	n.visit(r.MatrixInto, r.MatrixInto)
	if err := r.Err(); err != nil {
		return nil, err
	}
	const mostRadians = 100
	if units := slices.Concat(n.units.Scale, n.units.Shift); slices.Min(units) < -mostRadians || slices.Max(units) > mostRadians {
		return nil, errors.New("the tracking network's means and deviations are not those of angles")
	}
	return n, nil
}

func (n *Network) bytes() []byte {
	w := tensorfile.NewWriter(fileKind, fileVersion)
	w.Ints("size", []int32{int32(n.size.Blocks), int32(n.size.Width), int32(n.size.Layers), int32(n.size.Token)})
	n.visit(w.Matrix, w.HalfMatrix)
	return w.Bytes()
}

func (n *Network) visit(units, weights func(name string, m kernel.Matrix)) {
	units("scale", kernel.MatrixOf(1, postureDim, n.units.Scale))
	units("shift", kernel.MatrixOf(1, postureDim, n.units.Shift))
	for i, param := range n.params() {
		weights(strconv.Itoa(i), param.Value)
	}
}
