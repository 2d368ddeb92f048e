package train

import (
	"math"
	"math/rand/v2"

	"maquette/internal/geom"
	"maquette/internal/kernel"
	"maquette/internal/linalg"
	"maquette/internal/nn"
	"maquette/internal/stats"
	"maquette/internal/weights"
)

// klWeight is λ_s and λ_p of Eq. 13, in millimetres a nat.
const klWeight = 0.02

// objective is the loss of Eq. 13, with every L1 term weighted by the millimetres it moves the mesh.
type objective struct {
	nets *weights.Networks
	data *dataset

	summaryWeights []float32
	poseWeights    []float32
	tape           nn.Tape
}

// losses are the terms of the objective, for each body.
type losses struct{ posed, neutral, anchor, kl float32 }

func (l losses) total() float32 { return l.posed + l.neutral + l.anchor + klWeight*l.kl }

func newObjective(nets *weights.Networks, data *dataset, sensitivities []float32) *objective {
	return &objective{nets: nets, data: data, summaryWeights: sensitivities, poseWeights: poseWeights(data, sensitivities), tape: nn.Tape{Learn: true}}
}

// poseWeights estimates the millimetres by which a radian of each degree of
// freedom moves the mesh, from how the summaries vary with it.
func poseWeights(data *dataset, sensitivities []float32) []float32 {
	rows := min(startRows, data.summaries.Rows)
	freedoms := data.freedoms.RowRange(0, rows).Clone()
	linalg.Centre(freedoms)
	slopes := linalg.Product(kernel.Transposed, kernel.Plain, freedoms, data.summaries.RowRange(0, rows))
	scaleColumns(slopes, sensitivities)
	_, deviations := linalg.Moments(freedoms)
	effects := make([]float32, weights.PoseDim)
	for n, deviation := range deviations {
		effects[n] = geom.Sqrt(kernel.Dot(slopes.Row(n), slopes.Row(n))) / (float32(rows) * max(deviation*deviation, 1e-8))
	}
	return effects
}

// evaluate returns the losses on some rows of the dataset, and adds their gradients to the networks'.
func (o *objective) evaluate(rows []int, rng *rand.Rand) (l losses) {
	t, n := &o.tape, len(rows)
	t.Reset()
	input := t.Matrix(n, o.data.summaries.Cols)
	for b, row := range rows {
		copy(input.Row(b), o.data.summaries.Row(row))
	}
	encoded := o.nets.Encoder.Forward(t, input)
	latent, noise := o.sample(encoded, rows, rng)
	coarse, detail := o.nets.Coarse.Forward(t, latent), o.nets.Detail.Forward(t, latent)

	// Eq. 10 and 11: the bodies themselves, then their neutral bodies.
	dCoarse, dDetail := t.Matrix(coarse.Rows, coarse.Cols), t.Matrix(detail.Rows, detail.Cols)
	for b := range latent.Rows {
		row, term := rows[b%n], &l.posed
		if b >= n {
			row, term = o.data.neutralRow(row), &l.neutral
		}
		target := o.data.summaries.Row(row)
		*term += weightedL1(dCoarse.Row(b), coarse.Row(b), target, o.summaryWeights)
		*term += weightedL1(dDetail.Row(b), detail.Row(b), target[weights.CoarseDim:], o.summaryWeights[weights.CoarseDim:])
	}
	dLatent := o.nets.Detail.Backward(t, dDetail)
	kernel.Axpy(1, o.nets.Coarse.Backward(t, dCoarse).Data, dLatent.Data)

	dEncoded := t.Matrix(n, encoded.Cols)
	for b, row := range rows {
		dMean, dSample := dEncoded.Row(b), dLatent.Row(b)
		if o.nets.Anchored {
			l.anchor += weightedL1(dMean[weights.ShapeDim:], encoded.Row(b)[weights.ShapeDim:weights.CodeDim], o.data.freedoms.Row(row), o.poseWeights)
			kernel.Axpy(1, dLatent.Row(n + b)[:weights.ShapeDim], dSample[:weights.ShapeDim])
		}
		if o.taught(b) {
			clear(dSample[weights.ShapeDim:])
		}
		l.kl += o.posteriorGradient(dMean, encoded.Row(b), noise.Row(b), dSample)
	}
	o.nets.Encoder.Backward(t, dEncoded)

	share := 1 / float32(n)
	return losses{l.posed * share, l.neutral * share, l.anchor * share, l.kl * share}
}

// taught reports whether body b of a batch is decoded from its true pose and
// not the encoder's, so that the decoder does not learn the encoder's mistakes.
func (o *objective) taught(b int) bool { return o.nets.Anchored && b%4 != 0 }

// sample draws a latent vector from each posterior. Below those, if codes are
// disentangled, come the same shapes with the pose at zero.
func (o *objective) sample(encoded kernel.Matrix, rows []int, rng *rand.Rand) (latent, noise kernel.Matrix) {
	n, passes := len(rows), 1
	if o.nets.Anchored {
		passes = 2
	}
	latent, noise = o.tape.Matrix(passes*n, weights.CodeDim), o.tape.Matrix(n, weights.CodeDim)
	for b, row := range rows {
		posterior, z := encoded.Row(b), latent.Row(b)
		for i, unit := range o.units() {
			noise.Row(b)[i] = stats.Normal(rng)
			z[i] = posterior[i] + unit*deviation(posterior[weights.CodeDim+i])*noise.Row(b)[i]
		}
		if o.taught(b) {
			copy(z[weights.ShapeDim:], o.data.freedoms.Row(row))
		}
		if o.nets.Anchored {
			copy(latent.Row(n+b), z[:weights.ShapeDim])
		}
	}
	return latent, noise
}

// units returns the prior's standard deviation in each latent dimension.
func (o *objective) units() []float32 { return o.nets.Encoder.Out.Scale[:weights.CodeDim] }

// deviation is the paper's 2 × sigmoid.
func deviation(logit float32) float32 { return float32(2 / (1 + math.Exp(float64(-logit)))) }

// posteriorGradient adds to dPosterior the gradient that arrives through the
// sample, and that of the KL divergence (Eq. 12), which it returns.
func (o *objective) posteriorGradient(dPosterior, posterior, noise, dSample []float32) (kl float32) {
	for i, unit := range o.units() {
		mean, sigma := posterior[i]/unit, deviation(posterior[weights.CodeDim+i])
		kl += (mean*mean+sigma*sigma-1)/2 - float32(math.Log(float64(sigma)))
		dPosterior[i] += dSample[i] + klWeight*mean/unit
		dPosterior[weights.CodeDim+i] = (dSample[i]*unit*noise[i]*sigma + klWeight*(sigma*sigma-1)) * (1 - sigma/2)
	}
	return kl
}

// weightedL1 returns the sum of weight |value - target| over values, and writes its gradient.
func weightedL1(gradient, values, targets, weights []float32) (sum float32) {
	const signBit = 1 << 31
	for i, value := range values {
		miss := value - targets[i]
		gradient[i] = math.Float32frombits(math.Float32bits(weights[i]) | math.Float32bits(miss)&signBit)
		sum += gradient[i] * miss
	}
	return sum
}
