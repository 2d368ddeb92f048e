package weights

import (
	"math/rand/v2"

	"maquette/internal/nn"
	"maquette/internal/tensorfile"
)

// Widths are the sizes of the hidden layers.
type Widths struct {
	Encoder int
	Branch  int // the first layer of each code's own branch
	Trunk   int // where the branches meet, and after
	Traits  int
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
func NewNetworks(w Widths, rank int, rng *rand.Rand) Networks {
	plain := func(in, width, out int) *nn.Shortcut {
		return nn.NewShortcut(in, out, append(nn.MLP(rng, in, width, width), nn.NewLinear(width, out, nil)))
	}
	branch := func(lo, hi int) nn.Layer {
		return nn.Sequential{nn.Columns{Kept: span(lo, hi), Width: CodeDim}, nn.MLP(rng, hi-lo, w.Branch), nn.NewLinear(w.Branch, w.Trunk, rng)}
	}
	path := func(out int) *nn.Shortcut {
		return nn.NewShortcut(CodeDim, out, nn.Sequential{
			nn.Sum{branch(0, ShapeDim), branch(ShapeDim, CodeDim)}, nn.Tanh{},
			nn.MLP(rng, w.Trunk, w.Trunk), nn.NewLinear(w.Trunk, out, nil),
		})
	}
	n := Networks{
		Widths:     w,
		Encoder:    plain(CoarseDim+PartCount*rank, w.Encoder, 2*CodeDim),
		Coarse:     path(CoarseDim),
		Detail:     path(PartCount * rank),
		ReadTraits: plain(ShapeDim, w.Traits, int(TraitCount)),
		MakeShape:  plain(int(TraitCount), w.Traits, ShapeDim),
	}
	n.Encoder.Direct.First, n.Encoder.Deep[0].(*nn.Linear).First = true, true
	return n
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
func span(lo, hi int) (s []int) { for ; lo < hi; lo++ { s = append(s, lo) }; return }
