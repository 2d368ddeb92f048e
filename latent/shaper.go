package latent

import (
	"math"

	"maquette/internal/geom"
	"maquette/internal/kernel"
	"maquette/internal/nn"
	"maquette/internal/weights"
)

// Goal is what is asked of a shape. Traits are kept within their ranges.
type Goal struct {
	Traits       Traits
	Measurements Measurements
}

// Shaper finds the shapes nearest to one start that meet goals. Every solve
// begins at the start, so a drag that comes back gives the same body. One
// goroutine may use it at a time.
type Shaper struct {
	model    *Model
	start    Shape
	measured Measurements // of the start
	pins     Measurements
	slopes   [MeasureCount]*Shape // gradients of the measures at the start, as they are needed

	// The start is the typical shape for its traits, plus its individuality.
	traits        weights.Traits
	individuality Shape
	anybody       bool // there is no gender, age or height to keep
}

// NewShaper returns a shaper that keeps the start's individuality, gender and
// age, and as far as it can the pinned measurements, the height and the other traits.
func (m *Model) NewShaper(start Shape, pins Measurements) *Shaper {
	s := &Shaper{model: m, start: start, pins: pins, individuality: start}
	s.measured, _ = m.Measure(start)
	var tape nn.Tape
	s.traits = weights.Traits(m.weights.ReadTraits.Eval(&tape, start[:]))
	kernel.Axpy(-1, m.weights.MakeShape.Eval(&tape, s.traits[:]), s.individuality[:])
	return s
}

// NewShape returns the most typical shape that meets a goal. If none does, it
// returns the nearest that looks human, and what that misses.
func (m *Model) NewShape(goal Goal) (Shape, []Miss) {
	s := &Shaper{model: m, traits: typicalTraits(goal), anybody: true}
	s.start = Shape(m.weights.MakeShape.Eval(new(nn.Tape), s.traits[:]))
	s.measured, _ = m.Measure(s.start)
	return s.Solve(goal)
}

// typicalTraits fills in the traits that a goal leaves open. In the corpus only
// gender and height go together.
func typicalTraits(goal Goal) (traits weights.Traits) {
	const menAreTallerBy = 0.14
	for t, scale := range traitScales {
		traits[t] = scale.typical
	}
	scale := traitScales[weights.Height]
	height := goal.Measurements[MeasureHeight]
	if height > 0 {
		logOdds := (height - scale.typical) * menAreTallerBy / (scale.deviation * scale.deviation)
		traits[weights.Gender] = 1 / (1 + float32(math.Exp(float64(-logOdds))))
	}
	for t, value := range goal.Traits {
		traits[t] = geom.Clamp(value, traitScales[t].least, traitScales[t].most)
	}
	if height <= 0 {
		height = scale.typical + menAreTallerBy*(traits[weights.Gender]-0.5)
	}
	traits[weights.Height] = geom.Clamp(height, scale.least, scale.most)
	return traits
}

// Solve returns the shape that meets the goal and the pins. If none does, it
// returns the nearest that looks human, and what that misses.
func (s *Shaper) Solve(goal Goal) (Shape, []Miss) {
	const maxDecodes = 20
	p := s.newProblem(goal)
	measured := s.measured
	s.model.withDecoder(func(d *Decoder) {
		for i := range p.targets {
			p.targets[i].slope = s.slope(d, p.targets[i].measure)
		}
		// The networks are cheap and a decode is not. So steps are taken against a
		// linear model of the measurements, which each decode corrects.
		for range maxDecodes {
			from := p.shape
			p.descend()
			if p.shape == from || len(p.targets) == 0 {
				return
			}
			skin, foreseen := d.standingSkin(p.shape), true
			for i := range p.targets {
				t := &p.targets[i]
				measured[t.measure], _ = s.model.gauges()[t.measure].read(skin, nil)
				foreseen = t.correct(p.shape, measured[t.measure]) && foreseen
			}
			if foreseen {
				return
			}
		}
	})
	wanted := s.pins
	for measure, value := range goal.Measurements {
		if value > 0 {
			wanted[measure] = value
		}
	}
	return p.shape, measured.Misses(wanted)
}

// slope returns the gradient of a measure at the start.
func (s *Shaper) slope(d *Decoder, measure Measure) Shape {
	if s.slopes[measure] == nil {
		skin := d.Skin(Code{Shape: s.start})
		dSkin := make([]Vec3, len(skin))
		s.model.gauges()[measure].read(skin, dSkin)
		gradient := d.Gradient(dSkin).Shape
		s.slopes[measure] = &gradient
	}
	return *s.slopes[measure]
}
