package track

import (
	"math"
	"math/rand/v2"
	"slices"

	"maquette/internal/kernel"
	"maquette/internal/nn"
	"maquette/internal/skeleton"
)

const (
	// A token is a joint, described like a tracker, and then which joint it is: a learned positional encoding.
	tokenDim = trackerDim + int(skeleton.JointCount)

	// headSize is the width of one head of attention.
	headSize = 16

	// The categorical latent has so many groups of so many classes, the paper's G and M.
	groups, classes = 16, 16

	// widestLog bounds the logarithm of a region's deviations, to either side of zero.
	widestLog = 2
)

// A predictor is the transformer that says in which Gaussian region of z a posture lies.
type predictor struct {
	embed        nn.Sequential
	encoder      *nn.Transformer
	categorise   nn.Sequential // the trackers' tokens and C to the latent's logits
	mean, spread nn.Sequential // the latent's probabilities and C to μ, and to ln σ over widestLog
}

func newPredictor(size Size, rng *rand.Rand) *predictor {
	embed := nn.NewLinear(tokenDim, size.Token, rng)
	embed.First = true
	return &predictor{
		embed:      nn.Sequential{embed, nn.LeakyReLU{}},
		encoder:    nn.NewTransformer(size.Layers, size.Token, size.Token/headSize, rng),
		categorise: twoLayers(len(tracked)*size.Token+conditionDim, size.Width, groups*classes, rng, rng),
		mean:       twoLayers(groups*classes+conditionDim, size.Width, postureDim, rng, nil),
		spread:     append(twoLayers(groups*classes+conditionDim, size.Width/2, postureDim, rng, nil), nn.Tanh{}),
	}
}

// twoLayers returns an MLP whose layers draw their weights from first and second.
func twoLayers(in, hidden, out int, first, second *rand.Rand) nn.Sequential {
	return nn.Sequential{nn.NewLinear(in, hidden, first), nn.LeakyReLU{}, nn.NewLinear(hidden, out, second)}
}

func (p *predictor) params() []*nn.Param {
	return slices.Concat(p.embed.Params(), p.encoder.Over(0, 0).Params(), p.categorise.Params(), p.mean.Params(), p.spread.Params())
}

// A masking says how many tokens a sample has, and how many of them, from the first, are not masked.
type masking struct{ tokens, shown int }

// trackersAlone is the masking in use: masked tokens change no others, and so are left out.
var trackersAlone = masking{len(tracked), len(tracked)}

// trackerTokens writes the first tokens of a sample, which are parts of its condition.
func trackerTokens(tokens kernel.Matrix, condition []float32) {
	for i, j := range tracked {
		copy(tokens.Row(i), condition[i*trackerDim:][:trackerDim])
		tokens.Row(i)[trackerDim+int(j)] = 1
	}
}

// A prediction holds what a predictor makes of a batch, or the gradients with respect to that.
type prediction struct{ encoded, logits, mean, spread kernel.Matrix }

// deviation returns σ, given a number of a prediction's spread.
func deviation(spread float32) float32 { return exp(widestLog * spread) }

// pooled views the trackers' tokens of each sample as one row.
func pooled(encoded kernel.Matrix, m masking) kernel.Matrix {
	return kernel.MatrixOf(encoded.Rows/m.tokens, m.tokens*encoded.Cols, encoded.Data).ColRange(0, len(tracked)*encoded.Cols)
}

func (p *predictor) forward(t *nn.Tape, tokens, condition kernel.Matrix, m masking) (out prediction) {
	out.encoded = p.encoder.Over(m.tokens, m.shown).Forward(t, p.embed.Forward(t, tokens))
	out.logits = p.categorise.Forward(t, t.Join(pooled(out.encoded, m), condition))
	latent := t.Join(nn.Softmax{Classes: classes}.Forward(t, out.logits), condition)
	out.mean, out.spread = p.mean.Forward(t, latent), p.spread.Forward(t, latent)
	return out
}

// backward undoes forward. It changes d.
func (p *predictor) backward(t *nn.Tape, d prediction, m masking) {
	dLatent := t.Copy(p.spread.Backward(t, d.spread))
	dLatent.Add(p.mean.Backward(t, d.mean))
	d.logits.Add(nn.Softmax{Classes: classes}.Backward(t, dLatent.ColRange(0, groups*classes)))
	dPooled := pooled(d.encoded, m)
	dPooled.Add(p.categorise.Backward(t, d.logits).ColRange(0, dPooled.Cols))
	p.embed.Backward(t, p.encoder.Over(m.tokens, m.shown).Backward(t, d.encoded))
}

func exp(x float32) float32 { return float32(math.Exp(float64(x))) }
