package train

import (
	"errors"
	"fmt"
	"slices"

	"maquette/internal/geom"
	"maquette/internal/nn"
	"maquette/internal/weights"
)

const stepsBetweenCheckpoints = 4000

// trainNetworks trains the encoder and both paths of the decoder together.
func (r *run) trainNetworks() error {
	sensitivities, err := r.sensitivities()
	if err != nil {
		return err
	}
	nets := &r.body.Networks
	*nets = weights.NewNetworks(r.widths(), r.Rank, r.random(streamStart))
	nets.Anchored = r.Ablation != NoDisentangling
	if err := r.startNetworks(sensitivities); err != nil {
		return err
	}
	adam := nn.NewAdam(slices.Concat(nets.Encoder.Params(), nets.Coarse.Params(), nets.Detail.Params()))
	if err := r.loadNetworks(adam); err != nil {
		return err
	}

	objective := newObjective(nets, r.data, sensitivities)
	rows := make([]int, r.Batch)
	for adam.Steps < r.Steps {
		rng := r.random(streamSteps + uint64(adam.Steps))
		for b := range rows {
			rows[b] = r.data.draw(rng)
		}
		l := objective.evaluate(rows, rng)
		if !geom.Finite(l.total()) {
			return errors.New("the loss is no longer finite: train with a lower rate")
		}
		adam.Step(nn.CosineRate(adam.Steps, r.Steps, r.Steps/50, r.Rate))
		r.progress("Training", adam.Steps, r.Steps, fmt.Sprintf("posed %.1f, neutral %.1f, anchor %.1f, KL %.0f", l.posed, l.neutral, l.anchor, l.kl))

		if stopped := r.ctx.Err(); stopped != nil || adam.Steps%stepsBetweenCheckpoints == 0 || adam.Steps == r.Steps {
			if err := errors.Join(stopped, r.saveNetworks(adam)); err != nil {
				return err
			}
		}
	}
	return nil
}
