package prior

import (
	"context"
	"fmt"
	"math"
	"math/rand/v2"

	"maquette/internal/geom"
	"maquette/internal/kernel"
	"maquette/internal/linalg"
	"maquette/internal/nn"
)

// discriminatorPace is the discriminator's learning rate over the generator's.
const discriminatorPace = 2

// subject is a distribution for a GAN to learn.
type subject struct {
	// draw fills each row with a real example.
	draw func(dst kernel.Matrix, rng *rand.Rand)
	// emphasis holds, for each column, how much one unit counts with the discriminator.
	emphasis []float32
	// sharpness is the RMS of the discriminator's input. Its layers cannot stretch,
	// so this sets how finely it can judge: more trades recall for precision.
	sharpness float32
	// nearlyNormal starts the generator as N(0, I), which it then only has to correct.
	nearlyNormal bool
	// penalise, if not nil, adds to gradient that of a further loss on one generated row.
	penalise func(gradient, row []float32)
}

// gan is a generator and a discriminator in training.
type gan struct {
	subject
	batch int
	rng   *rand.Rand
	tape  nn.Tape

	generator     generator
	discriminator nn.Sequential // ψ of Eq. 3 and 4, before its sigmoid
	normalised    []*nn.Spectral

	generatorAdam, discriminatorAdam *nn.Adam
}

// trainGAN returns a generator of the subject. It reports after every step.
func trainGAN(ctx context.Context, s subject, size Size, rng *rand.Rand, report func(done int, note string)) (generator, error) {
	g := newGAN(s, size, rng)
	var loss float32
	for step := range size.Steps {
		if err := ctx.Err(); err != nil {
			return generator{}, err
		}
		rate := nn.CosineRate(step, size.Steps, size.Steps/100, size.Rate)
		loss = geom.Lerp(loss, g.teachDiscriminator(discriminatorPace*rate), max(0.01, 1/float32(step+1)))
		if !geom.Finite(loss) {
			return generator{}, fmt.Errorf("training diverged at step %d: lower the learning rate", step+1)
		}
		g.teachGenerator(rate)
		report(step+1, fmt.Sprintf("discriminator's loss %.3f", loss))
	}
	return g.generator, nil
}

func newGAN(s subject, size Size, rng *rand.Rand) *gan {
	const surveyed = 4096
	columns := len(s.emphasis)
	survey := kernel.NewMatrix(surveyed, columns)
	s.draw(survey, rng)
	mean, deviation := linalg.Moments(survey)

	g := &gan{subject: s, batch: size.Batch, rng: rng, generator: newGenerator(size.Noise, size.Width, columns, rng)}
	g.generator.Out.Shift, g.generator.Out.Scale = mean, deviation
	if s.nearlyNormal {
		for i := range min(size.Noise, columns) {
			g.generator.Direct.Weight.Value.Row(i)[i] = 1
		}
		kernel.Scale(0.2, g.generator.Gain.Scale)
	}

	input := nn.NewAffine(columns)
	var spread float32
	for i, emphasis := range s.emphasis {
		spread += emphasis * emphasis * deviation[i] * deviation[i] / float32(columns)
	}
	for i, emphasis := range s.emphasis {
		input.Scale[i] = s.sharpness * emphasis / geom.Sqrt(spread)
		input.Shift[i] = -mean[i] * input.Scale[i]
	}
	g.discriminator = nn.Sequential{input}
	for layer, in := 0, columns; layer < hiddenLayers; layer, in = layer+1, size.Width {
		g.normalised = append(g.normalised, nn.NewSpectral(in, size.Width, rng))
		g.discriminator = append(g.discriminator, g.normalised[layer], nn.ReLU{})
	}
	g.normalised = append(g.normalised, nn.NewSpectral(size.Width, 1, rng))
	g.discriminator = append(g.discriminator, g.normalised[hiddenLayers])

	g.generatorAdam, g.discriminatorAdam = adversarialAdam(g.generator), adversarialAdam(g.discriminator)
	return g
}

// adversarialAdam has little momentum, which would carry a network past a target that moves.
func adversarialAdam(network nn.Layer) *nn.Adam {
	adam := nn.NewAdam(network.Params())
	adam.Beta1, adam.Beta2 = 0.5, 0.99
	return adam
}

// teachDiscriminator takes one step on the cross-entropy of telling real rows
// from generated ones, and returns it. It is log 2 where they cannot be told apart.
func (g *gan) teachDiscriminator(rate float32) float32 {
	t := &g.tape
	t.Reset()
	rows := t.Matrix(2*g.batch, len(g.emphasis))
	g.draw(rows.RowRange(0, g.batch), g.rng)
	rows.RowRange(g.batch, 2*g.batch).CopyFrom(g.generator.generate(t, g.rng, g.batch, 1))

	logits, dLogits := g.discriminator.Forward(t, rows).Data, t.Matrix(2*g.batch, 1)
	loss := crossEntropy(dLogits.Data[:g.batch], logits[:g.batch], true) + crossEntropy(dLogits.Data[g.batch:], logits[g.batch:], false)
	t.Learn = true
	g.discriminator.Backward(t, dLogits)
	g.discriminatorAdam.Step(rate)
	for _, layer := range g.normalised {
		layer.Iterate()
	}
	return loss / float32(2*g.batch)
}

// teachGenerator takes one step on Eq. 3 or 4: -log ψ(φ(z)).
func (g *gan) teachGenerator(rate float32) {
	t := &g.tape
	t.Reset()
	rows, dLogits := g.generator.generate(t, g.rng, g.batch, 1), t.Matrix(g.batch, 1)
	crossEntropy(dLogits.Data, g.discriminator.Forward(t, rows).Data, true)
	t.Learn = false
	dRows := g.discriminator.Backward(t, dLogits)
	if g.penalise != nil {
		for r := range rows.Rows {
			g.penalise(dRows.Row(r), rows.Row(r))
		}
	}
	t.Learn = true
	g.generator.Backward(t, dRows)
	g.generatorAdam.Step(rate)
}

// crossEntropy returns the summed loss of logits whose rows are all real or all
// generated, and writes its gradient.
func crossEntropy(gradient, logits []float32, genuine bool) (loss float32) {
	sign := -1.0
	if genuine {
		sign = 1
	}
	for i, logit := range logits {
		wrong := -sign * float64(logit)
		loss += float32(max(wrong, 0) + math.Log1p(math.Exp(-math.Abs(wrong))))
		gradient[i] = float32(-sign / (1 + math.Exp(-wrong)))
	}
	return loss
}
