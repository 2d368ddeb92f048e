package train

import (
	"errors"
	"math/rand/v2"

	"maquette/internal/kernel"
	"maquette/internal/linalg"
	"maquette/internal/nn"
	"maquette/internal/stats"
	"maquette/internal/weights"
)

// codeNoise keeps the reader from leaning on niceties of the code that a body
// fitted to a scan would not get right. It is in standard deviations.
const codeNoise = 0.12

const traitsRate = 4e-3

// trainTraits trains the two small networks between shape codes and named traits.
func (r *run) trainTraits() error {
	toCode, invertible := linalg.Inverse(r.body.Directions)
	if !invertible {
		return errors.New("the latent space has collapsed: train on more bodies")
	}
	latents := r.encode(r.data.neutrals())
	for row := range latents.Rows {
		kernel.Axpy(-1, r.body.Origin, latents.Row(row))
	}
	shapes := linalg.Product(kernel.Plain, kernel.Plain, latents, toCode).ColRange(0, weights.ShapeDim)
	rng := r.random(streamTraits)
	if err := r.regressDeep("Learning to read traits", r.body.ReadTraits, shapes, r.data.traits, codeNoise, rng); err != nil {
		return err
	}
	return r.regressDeep("Learning to make shapes", r.body.MakeShape, r.data.traits, shapes, 0, rng)
}

// regressDeep trains net to map x, with noise added, to y in the least-squares sense.
func (r *run) regressDeep(stage string, net *nn.Shortcut, x, y kernel.Matrix, noise float32, rng *rand.Rand) error {
	if err := fitDirect(net, x, y); err != nil {
		return err
	}
	net.Direct.Weight.RateScale = 0.2
	adam, tape := nn.NewAdam(net.Params()), &nn.Tape{Learn: true}
	steps := min(r.Steps, x.Rows/2)
	for step := range steps {
		if err := r.ctx.Err(); err != nil {
			return err
		}
		tape.Reset()
		input, miss := tape.Matrix(r.Batch, x.Cols), tape.Matrix(r.Batch, y.Cols)
		for b := range r.Batch {
			row := rng.IntN(x.Rows)
			for n, value := range x.Row(row) {
				input.Row(b)[n] = value + noise*stats.Normal(rng)
			}
			kernel.Axpy(-1, y.Row(row), miss.Row(b))
		}
		kernel.Axpy(1, net.Forward(tape, input).Data, miss.Data)

		// Each output counts in its own standard deviations, whatever its unit.
		for b := range r.Batch {
			for n, unit := range net.Out.Scale {
				miss.Row(b)[n] /= unit * unit
			}
		}
		net.Backward(tape, miss)
		adam.Step(nn.CosineRate(step, steps, steps/50, traitsRate))
		r.progress(stage, step+1, steps, "")
	}
	return nil
}
