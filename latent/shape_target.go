package latent

import (
	"maquette/internal/geom"
	"maquette/internal/kernel"
	"maquette/internal/weights"
)

// target is a measurement to bring between two values, with a linear model of it.
type target struct {
	measure     Measure
	asked       float32 // may be past what a body can have
	least, most float32
	unpinned    bool // it is only being kept as it was, and yields to the others

	// grip is its strength beside the others. It fades with distance, so that
	// one wild value is missed alone and does not drag the rest after it.
	grip float32

	value     float32
	at, slope Shape
}

func (t *target) predict(shape *Shape) float32 {
	return t.value + kernel.Dot(t.slope[:], shape[:]) - kernel.Dot(t.slope[:], t.at[:])
}

// correct makes the model exact at a shape by Broyden's update, and reports
// whether it was already within what a readout shows.
func (t *target) correct(shape Shape, value float32) bool {
	const shortStep = 0.01 // squared; the slope learns nothing from rounding errors
	surprise, step := value-t.predict(&shape), shape
	kernel.Axpy(-1, t.at[:], step[:])
	kernel.Axpy(surprise/(kernel.Dot(step[:], step[:])+shortStep), step[:], t.slope[:])
	t.at, t.value = shape, value
	return geom.Abs(surprise) < t.measure.precision()
}

// targets lists the measurements that a goal and the pins ask for, and the
// height, each brought within what a body can have.
func (s *Shaper) targets(goal Goal) (targets []target) {
	height := float32(1.5) // a short adult's, unless it is known
	for measure := range MeasureCount {
		now, pin, asked := s.measured[measure], s.pins[measure], goal.Measurements[measure]
		t := target{measure: measure, value: now, at: s.start}
		wanted := now
		switch off := geom.Abs(pin - now); {
		case asked > 0:
			wanted = asked
		case pin > 0 && off > measure.precision():
			wanted = pin
		case pin > 0:
		case measure == MeasureHeight && !s.anybody:
			t.unpinned = true
		default:
			continue
		}
		t.asked = wanted
		wanted = max(wanted, min(measure.least(height), now))
		if scale := traitScales[weights.Height]; measure == MeasureHeight {
			wanted = geom.Clamp(wanted, min(scale.least, now), max(scale.most, now))
			height = wanted
		}
		t.least, t.most = wanted, wanted
		if asked <= 0 && geom.Abs(wanted-now) > measure.tolerance() {
			// A pin that is already out of reach must not pull further with every edit.
			t.least, t.most = min(wanted, now), max(wanted, now)
		}
		targets = append(targets, t)
	}
	return targets
}
