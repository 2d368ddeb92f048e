// Package neural transfers a pose between two meshes with the network of Wang
// et al., "Neural Pose Transfer" (NPT, 2020), whose equation and table numbers
// are used here. The network needs no body model.
//
// The extractor reads points spread evenly over a mesh, and pools their features
// for each part of the body. The decoder gives each point of the identity the
// pose's features for its part, and writes where that point goes.
package neural

import (
	"errors"
	"math/rand/v2"
	"strconv"
	"sync"

	"maquette/assets"
	"maquette/internal/nn"
	"maquette/internal/skeleton"
	"maquette/internal/tensorfile"
)

const (
	fileKind    = "pose transfer network"
	fileVersion = 1

	maxWidth, maxRounds = 512, 16

	// The network divides a body into a part for each bone.
	parts = int(skeleton.JointCount)

	// stature is how tall a body stands in the network's unit.
	stature = 4
)

// Network is a trained network. It is safe for concurrent use.
type Network struct {
	extractor extractor
	decoder   decoder
}

// newNetwork returns an untrained network. A nil rng leaves its weights to be loaded.
func newNetwork(width, rounds int, rng *rand.Rand) *Network {
	return &Network{newExtractor(width, rounds, rng), newDecoder(width, rng)}
}

func (n *Network) params() []*nn.Param { return append(n.extractor.params(), n.decoder.params()...) }

var builtIn = sync.OnceValues(func() (*Network, error) { return parse(assets.TransferModel()) })

// Default returns the network that is built into the program.
func Default() (*Network, error) { return builtIn() }

// Load reads a network written by `maquette train transfer`.
func Load(path string) (*Network, error) {
	return tensorfile.Load(path, parse)
}

func parse(data []byte) (*Network, error) {
	r, err := tensorfile.Parse(data, fileKind, fileVersion)
	if err != nil {
		return nil, err
	}
	size := r.Ints("size")
	if len(size) != 2 || size[0] < 1 || size[0] > maxWidth || size[1] < 1 || size[1] > maxRounds {
		return nil, errors.New("the size of the pose transfer network is missing or out of range")
	}
	n := newNetwork(int(size[0]), int(size[1]), nil)
	for i, param := range n.params() {
		r.MatrixInto(strconv.Itoa(i), param.Value)
	}
	if err := r.Err(); err != nil {
		return nil, err
	}
	return n, nil
}

func (n *Network) bytes() []byte {
	w := tensorfile.NewWriter(fileKind, fileVersion)
	w.Ints("size", []int32{int32(n.extractor.blank.Value.Cols), int32(len(n.extractor.rounds))})
	for i, param := range n.params() {
		w.HalfMatrix(strconv.Itoa(i), param.Value)
	}
	return w.Bytes()
}
