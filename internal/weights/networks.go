package weights

import (
	"math/rand/v2"
	"slices"

	"maquette/internal/kernel"
	"maquette/internal/nn"
	"maquette/internal/skeleton"
	"maquette/internal/tensorfile"
)

// Widths are the sizes of the hidden layers.
type Widths struct {
	Branch int // the first layer of each branch
	Trunk  int // where the branches meet, and after
	Traits int
}

// Networks are the learned functions of a body model (Fig. 3).
type Networks struct {
	Widths Widths

	// Anchored says that the pose half of the latent vector was trained to be
	// the pose's degrees of freedom, in radians from the neutral pose. It is
	// false only in the ablation without disentangling.
	Anchored bool

	// Encoder maps a summary to the latent vector's mean, then to the logits of
	// its standard deviation.
	Encoder *nn.Shortcut

	// Coarse and Detail are C and D of Eq. 8. Both read the latent vector; Detail
	// writes coefficients of the bases.
	Coarse, Detail *nn.Shortcut

	// ReadTraits maps a shape code to its traits, and MakeShape maps traits to
	// the typical shape code that has them.
	ReadTraits, MakeShape *nn.Shortcut
}

// NewNetworks returns untrained networks for bases of the given rank. Their
// last layers start at zero, and so do all others if rng is nil.
//
// Beside the paper's branches that read everything, each limb has a narrow one
// of its own. What a limb does is a product of a dozen numbers, and a layer
// that mixes in a hundred others takes many times longer to find them.
func NewNetworks(w Widths, rank int, rng *rand.Rand) Networks {
	b := builder{w, rng}
	path := func(out int) *nn.Shortcut {
		branches := nn.Sum{
			b.branch(CodeDim, w.Branch, func(c int) bool { return c < ShapeDim }),
			b.branch(CodeDim, w.Branch, func(c int) bool { return c >= ShapeDim }),
		}
		for _, limb := range skeleton.Limbs {
			branches = append(branches, b.branch(CodeDim, w.Branch/2, func(c int) bool {
				return c >= ShapeDim && limb.Holds(skeleton.Joint(1+(c-ShapeDim)/3))
			}))
		}
		return nn.NewShortcut(CodeDim, out, b.trunk(branches, out))
	}

	summaryDim := CoarseDim + PartCount*rank
	readers := nn.Sum{b.branch(summaryDim, 2*w.Branch, func(c int) bool { return c < CoarseDim || (c-CoarseDim)%rank < majorCoefficients })}
	for _, limb := range skeleton.Limbs {
		readers = append(readers, b.branch(summaryDim, w.Branch/2, func(c int) bool {
			return c < CoarseDim && slices.ContainsFunc(Parts[c/FeatureSize].Joints, limb.Holds)
		}))
	}
	encoder := nn.NewShortcut(summaryDim, 2*CodeDim, b.trunk(readers, 2*CodeDim))
	encoder.Direct.First = true
	for _, reader := range readers {
		reader.(nn.Sequential)[1].(*nn.Linear).First = true
	}

	return Networks{
		Widths: w, Encoder: encoder, Coarse: path(CoarseDim), Detail: path(PartCount * rank),
		ReadTraits: b.small(ShapeDim, int(TraitCount)), MakeShape: b.small(int(TraitCount), ShapeDim),
	}
}

// majorCoefficients is how many of each basis's coefficients the encoder's deep
// path reads. Its linear path reads them all.
const majorCoefficients = 12

type builder struct {
	Widths
	rng *rand.Rand
}

// hidden returns a layer that starts small, where SiLU is most curved.
func (b builder) hidden(in, out int) *nn.Linear {
	layer := nn.NewLinear(in, out, b.rng)
	kernel.Scale(0.6, layer.Weight.Value.Data)
	return layer
}

// branch returns two layers from some of the columns of an input to the trunk.
func (b builder) branch(in, width int, keep func(column int) bool) nn.Layer {
	own := nn.Columns{Width: in}
	for c := range in {
		if keep(c) {
			own.Kept = append(own.Kept, c)
		}
	}
	return nn.Sequential{own, b.hidden(len(own.Kept), width), nn.SiLU{}, b.hidden(width, b.Trunk)}
}

func (b builder) trunk(branches nn.Sum, out int) nn.Sequential {
	return nn.Sequential{branches, nn.SiLU{}, b.hidden(b.Trunk, b.Trunk), nn.SiLU{}, nn.NewLinear(b.Trunk, out, nil)}
}

func (b builder) small(in, out int) *nn.Shortcut {
	return nn.NewShortcut(in, out, nn.Sequential{b.hidden(in, b.Traits), nn.SiLU{}, b.hidden(b.Traits, b.Traits), nn.SiLU{}, nn.NewLinear(b.Traits, out, nil)})
}

// Write stores the networks' parameters. See [nn.Shortcut.Write] for compact.
func (n *Networks) Write(w *tensorfile.Writer, compact bool) {
	n.visit(func(name string, net *nn.Shortcut) { net.Write(w, name, compact) })
}

// Read loads the parameters of networks of the same sizes.
func (n *Networks) Read(r *tensorfile.Reader) {
	n.visit(func(name string, net *nn.Shortcut) { net.Read(r, name) })
}

func (n *Networks) visit(do func(name string, net *nn.Shortcut)) {
	do("encoder", n.Encoder)
	do("coarse", n.Coarse)
	do("detail", n.Detail)
	do("read-traits", n.ReadTraits)
	do("make-shape", n.MakeShape)
}
