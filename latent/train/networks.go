package train

import (
	"errors"
	"fmt"
	"slices"

	"maquette/internal/geom"
	"maquette/internal/nn"
)

const stepsBetweenCheckpoints = 1000

// trainNetworks trains the encoder and both paths of the decoder together.
func (r *run) trainNetworks() error {
	sensitivities, err := r.sensitivities()
	if err != nil {
		return err
	}
	if r.From != nil {
		err = r.adoptModel()
	} else {
		err = r.startNetworks(sensitivities)
	}
	if err != nil {
		return err
	}

	// The linear paths start near their best, and have far to fall.
	nets := &r.body.Networks
	for net, rate := range map[*nn.Shortcut]float32{nets.Encoder: 0.005, nets.Coarse: 0.02, nets.Detail: 0.1} {
		net.Direct.Weight.RateScale, net.Direct.Bias.RateScale = rate, rate
	}
	optimiser := nn.NewSoap(slices.Concat(nets.Encoder.Params(), nets.Coarse.Params(), nets.Detail.Params()))
	if err := r.loadNetworks(optimiser); err != nil {
		return err
	}

	objective := newObjective(nets, r.data, sensitivities)
	rows := make([]int, r.Batch)
	for optimiser.Steps < r.Steps {
		rng := r.random(streamSteps + uint64(optimiser.Steps))
		for b := range rows {
			rows[b] = r.data.draw(rng)
		}
		l := objective.evaluate(rows, rng)
		if !geom.Finite(l.total()) {
			return errors.New("the loss is no longer finite: train with a lower rate")
		}
		optimiser.Step(nn.CosineRate(optimiser.Steps, r.Steps, r.Steps/50, r.Rate))
		r.progress("Training", optimiser.Steps, r.Steps, fmt.Sprintf("posed %.1f, neutral %.1f, anchor %.1f, KL %.0f", l.posed, l.neutral, l.anchor, l.kl))

		if stopped := r.ctx.Err(); stopped != nil || optimiser.Steps%stepsBetweenCheckpoints == 0 || optimiser.Steps == r.Steps {
			if err := errors.Join(stopped, r.saveNetworks(optimiser)); err != nil {
				return err
			}
		}
	}
	return nil
}
