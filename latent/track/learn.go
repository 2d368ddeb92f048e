package track

import (
	"math"
	"math/rand/v2"
	"slices"

	"maquette/internal/geom"
	"maquette/internal/kernel"
	"maquette/internal/nn"
)

// The weights within the paper's L_lra. Its losses, as means over their numbers, all weigh 1.
const alphaNLL, alphaRec, alphaReg = 1, 0.5, 0.25

// losses holds means over a batch.
type losses struct {
	nll      float32 // of the flow, in nats for each angle
	region   float32 // L_lra
	masked   float32 // L_mjp
	rebuilt  float32 // L_rec
	distance float32 // of the joints at z = μ, in metres
}

// A learner is a network with the heads of the two auxiliary tasks, which only training needs.
type learner struct {
	*Network
	unmask  *nn.Linear
	rebuild nn.Sequential
	tape    nn.Tape
}

func newLearner(size Size, rng *rand.Rand) *learner {
	return &learner{
		Network: newNetwork(size, rng), unmask: nn.NewLinear(size.Token, trackerDim, rng),
		rebuild: twoLayers(groups*classes, size.Width/2, postureDim, rng, rng), tape: nn.Tape{Learn: true},
	}
}

func (l *learner) params() []*nn.Param {
	return slices.Concat(l.Network.params(), l.unmask.Params(), l.rebuild.Params())
}

// learn adds the gradient of every loss on some examples to the parameters'.
func (l *learner) learn(examples []example, m masking, rng *rand.Rand) (loss losses) {
	t, n := &l.tape, len(examples)
	t.Reset()
	x, condition := t.Matrix(n, postureDim), t.Matrix(n, conditionDim)
	tokens, answers := t.Matrix(n*m.tokens, tokenDim), t.Matrix(n*asked, trackerDim)
	for i := range examples {
		e := &examples[i]
		l.standardise(x.Row(i), &e.posture)
		e.condition(condition.Row(i), &e.seen)
		e.tokens(tokens.RowRange(i*m.tokens, (i+1)*m.tokens), answers.RowRange(i*asked, (i+1)*asked), condition.Row(i), m, rng)
	}

	// Intermediate supervision: the first blocks must explain the postures too, by their share of all
	// blocks. Each depth takes its own part of the batch, which in expectation is the paper's sum.
	var z kernel.Matrix
	z, loss.nll = l.likelihood(l.flow, x, condition, 1)
	for k, depths := 0, len(l.flow)/2-1; k < depths; k++ {
		blocks, lo, hi := 2*(k+1), k*n/depths, (k+1)*n/depths
		l.likelihood(l.flow[:blocks], x.RowRange(lo, hi), condition.RowRange(lo, hi), float32(blocks)/float32(len(l.flow)))
	}

	var d prediction
	out := l.predictor.forward(t, tokens, condition, m)
	d.mean, d.spread, loss.region = l.enclose(out, z)
	d.encoded, loss.masked = l.predictMasked(out.encoded, answers, m)
	d.logits, loss.rebuilt = l.rebuildPostures(out.logits, x, rng)
	dMean, distance := l.answer(out.mean, condition, examples)
	d.mean.Add(dMean)
	l.predictor.backward(t, d, m)
	loss.distance = distance
	return loss
}

// likelihood learns from the negative log-likelihood of x under some of the flow's blocks. It returns their z.
func (l *learner) likelihood(flow nn.Flow, x, condition kernel.Matrix, weight float32) (z kernel.Matrix, nll float32) {
	z, logDet := flow.Normalise(&l.tape, x, condition)
	share, dz := 1/float32(len(z.Data)), l.tape.Copy(z)
	nll = kernel.Dot(z.Data, z.Data) / 2
	for _, v := range logDet {
		nll -= v
	}
	kernel.Scale(weight*share, dz.Data)
	flow.NormaliseBackward(&l.tape, dz, -weight*share)
	return z, share * nll
}

// enclose returns L_lra, which draws each region around its posture's z, and its gradients.
func (l *learner) enclose(out prediction, z kernel.Matrix) (dMean, dSpread kernel.Matrix, loss float32) {
	dMean, dSpread = l.tape.Matrix(z.Rows, z.Cols), l.tape.Matrix(z.Rows, z.Cols)
	share := 1 / float32(len(z.Data))
	for i, spread := range out.spread.Data {
		gap, sigma, logSigma := out.mean.Data[i]-z.Data[i], deviation(spread), widestLog*spread
		score := gap / sigma
		loss += share * (alphaNLL*(score*score/2+logSigma) + alphaRec*gap*gap + alphaReg*(sigma-1-logSigma))
		dMean.Data[i] = share * (alphaNLL*score/sigma + 2*alphaRec*gap)
		dSpread.Data[i] = share * widestLog * (alphaNLL*(1-score*score) + alphaReg*(sigma-1))
	}
	return dMean, dSpread, loss
}

// regress learns from the mean squared error of a head, and returns the gradient at its input.
func (l *learner) regress(head nn.Layer, input, wanted kernel.Matrix) (dInput kernel.Matrix, loss float32) {
	gap := l.tape.Copy(head.Forward(&l.tape, input))
	kernel.Axpy(-1, wanted.Data, gap.Data)
	loss = kernel.Dot(gap.Data, gap.Data) / float32(len(gap.Data))
	kernel.Scale(2/float32(len(gap.Data)), gap.Data)
	return head.Backward(&l.tape, gap), loss
}

// predictMasked is the first auxiliary task: each masked token must describe its joint.
func (l *learner) predictMasked(encoded, answers kernel.Matrix, m masking) (dEncoded kernel.Matrix, loss float32) {
	samples, width := encoded.Rows/m.tokens, encoded.Cols
	masked := func(all kernel.Matrix) kernel.Matrix {
		return kernel.MatrixOf(samples, m.tokens*width, all.Data).ColRange(m.shown*width, m.tokens*width)
	}
	d, loss := l.regress(l.unmask, kernel.MatrixOf(answers.Rows, width, l.tape.Copy(masked(encoded)).Data), answers)
	dEncoded = l.tape.Matrix(encoded.Rows, width)
	masked(dEncoded).CopyFrom(kernel.MatrixOf(samples, asked*width, d.Data))
	return dEncoded, loss
}

// rebuildPostures is the second: a one-hot draw from the categorical latent must
// give the posture. Its gradient is that of the Gumbel-softmax (Jang et al., 2017).
func (l *learner) rebuildPostures(logits, x kernel.Matrix, rng *rand.Rand) (dLogits kernel.Matrix, loss float32) {
	t, softmax := &l.tape, nn.Softmax{Classes: classes}
	noisy, oneHot := t.Copy(logits), t.Matrix(logits.Rows, logits.Cols)
	for i := range noisy.Data {
		noisy.Data[i] -= float32(math.Log(rng.ExpFloat64() + 1e-20))
	}
	softmax.Forward(t, noisy)
	for i := 0; i < len(noisy.Data); i += classes {
		group := noisy.Data[i : i+classes]
		oneHot.Data[i+max(slices.Index(group, slices.Max(group)), 0)] = 1
	}
	d, loss := l.regress(l.rebuild, oneHot, x)
	return softmax.Backward(t, d), loss
}

// answer learns from how far the joints at z = μ are from the examples'. The paper has no such
// loss, but with little data the likelihood alone spends the flow on angles that move no joint.
func (l *learner) answer(mean, condition kernel.Matrix, examples []example) (dMean kernel.Matrix, distance float32) {
	const weight = 30 // for each metre
	postures, _ := l.generate(&l.tape, mean, condition)
	d, share := l.tape.Matrix(postures.Rows, postures.Cols), 1/float32(len(examples))
	for i := range examples {
		miss, gradient := examples[i].miss(postureOf(postures.Row(i)))
		kernel.Axpy(weight*share, gradient.floats(), d.Row(i))
		distance += share * miss
	}
	return l.generateBackward(&l.tape, d), distance
}

// finite reports whether every loss is a number.
func (s losses) finite() bool {
	return geom.Finite(s.nll + s.region + s.masked + s.rebuilt + s.distance)
}
