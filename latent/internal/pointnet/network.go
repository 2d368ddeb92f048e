package pointnet

import (
	"math"
	"math/rand/v2"
	"slices"

	"maquette/internal/geom"
	"maquette/internal/kernel"
	"maquette/internal/nn"
	"maquette/internal/weights"
)

// The shape encoder's outputs.
const (
	alignedAt = iota
	statureAt
	traitsAt
	summaryDim = traitsAt + len(readTraits)
)

// readTraits lists the traits that a few hundred points can show.
var readTraits = [...]weights.Trait{weights.Gender, weights.Weight, weights.Muscle, weights.Belly, weights.HipWidth, weights.LegLength}

// typicalStature is a standing body's height, in radii of its cloud.
const typicalStature = 3.5

// Network is the two encoders on their shared blocks. It is safe for concurrent
// use while it does not learn.
type Network struct {
	Atlas

	embed       *nn.Linear
	blocks      []block
	pose, shape nn.Sequential
}

// New returns an untrained network.
func New(atlas Atlas, width, depth int, rng *rand.Rand) *Network {
	n := &Network{
		Atlas: atlas,
		embed: nn.NewLinear(features, width, rng),
		pose:  nn.Sequential{nn.NewLinear(width, Patches+1, rng)},
		shape: nn.Sequential{maxPool{}, nn.NewLinear(width, 2*width, rng), nn.ReLU{}, nn.NewLinear(2*width, summaryDim, nil)},
	}
	n.embed.First = true
	for b := range depth {
		n.blocks = append(n.blocks, newBlock(b%2, width, rng))
	}
	return n
}

// Params returns all that the network learns.
func (n *Network) Params() []*nn.Param {
	params := slices.Concat(n.embed.Params(), n.pose.Params(), n.shape.Params())
	for _, b := range n.blocks {
		params = append(params, b.params()...)
	}
	return params
}

// Reading is what the network makes of a cloud. It lasts until the tape's next use.
type Reading struct {
	// Chances holds, for each point, the probability of each patch and of [Clutter].
	Chances kernel.Matrix

	summary []float32
}

// Aligned returns the log odds that the trunk was upright and facing +Z, to
// within [Tolerance]. If it was not, the rest of the reading means little.
func (r Reading) Aligned() float32 { return r.summary[alignedAt] }

// Stature returns how tall the body would stand, in radii of the cloud.
func (r Reading) Stature() float32 {
	return typicalStature * float32(math.Exp(float64(geom.Clamp(r.summary[statureAt], -5, 5)/5)))
}

// Traits returns the traits that the shape encoder reads.
func (r Reading) Traits() map[weights.Trait]float32 {
	traits := map[weights.Trait]float32{}
	for k, trait := range readTraits {
		traits[trait] = r.summary[traitsAt+k]
	}
	return traits
}

// Read runs the network on a cloud that is first turned.
func (n *Network) Read(t *nn.Tape, in *Input, turn geom.Mat3) Reading {
	t.Reset()
	x := t.Matrix(Points, features)
	in.write(x, turn)
	x = n.embed.Forward(t, x)
	for _, b := range n.blocks {
		x = b.forward(t, in, x)
	}
	r := Reading{Chances: n.pose.Forward(t, x), summary: n.shape.Forward(t, x).Row(0)}
	for i := range Points {
		softmax(r.Chances.Row(i))
	}
	return r
}

func softmax(row []float32) {
	const negligible = -12
	top, sum := row[0], float32(0)
	for _, x := range row {
		if x > top {
			top = x
		}
	}
	for c, x := range row {
		if row[c] = 0; x-top > negligible {
			row[c] = float32(math.Exp(float64(x - top)))
			sum += row[c]
		}
	}
	kernel.Scale(1/sum, row)
}
