package pointnet

import (
	"errors"
	"slices"
	"strconv"
	"sync"

	"maquette/assets"
	"maquette/internal/tensorfile"
)

const (
	fileKind    = "scan encoders"
	fileVersion = 1
)

// The bounds of a network's size.
const (
	MaxWidth = 1024
	MaxDepth = 32
)

var builtIn = sync.OnceValues(func() (*Network, error) { return Parse(assets.ScanModel()) })

// Default returns the network that is built into the program.
func Default() (*Network, error) { return builtIn() }

// Bytes returns the network's file.
func (n *Network) Bytes() []byte {
	w := tensorfile.NewWriter(fileKind, fileVersion)
	w.Ints("size", []int32{int32(n.embed.Bias.Value.Cols), int32(len(n.blocks))})
	w.Ints("patches", n.PatchOf)
	w.Ints("centres", n.Centres)
	for i, param := range n.Params() {
		w.HalfMatrix(strconv.Itoa(i), param.Value)
	}
	return w.Bytes()
}

// Parse undoes [Network.Bytes].
func Parse(data []byte) (*Network, error) {
	r, err := tensorfile.Parse(data, fileKind, fileVersion)
	if err != nil {
		return nil, err
	}
	size, atlas := r.Ints("size"), Atlas{r.Ints("patches"), r.Ints("centres")}
	within := func(values []int32, end int) bool {
		return len(values) > 0 && slices.Min(values) >= 0 && int(slices.Max(values)) < end
	}
	if len(size) != 2 || size[0] < 1 || size[0] > MaxWidth || size[1] < 1 || size[1] > MaxDepth {
		return nil, errors.New("the size of the scan encoders is missing or out of range")
	}
	if len(atlas.Centres) != Patches || !within(atlas.PatchOf, Patches) || !within(atlas.Centres, len(atlas.PatchOf)) {
		return nil, errors.New("the scan encoders' patches do not divide a skin")
	}
	n := New(atlas, int(size[0]), int(size[1]), nil)
	for i, param := range n.Params() {
		r.MatrixInto(strconv.Itoa(i), param.Value)
	}
	return n, r.Err()
}
