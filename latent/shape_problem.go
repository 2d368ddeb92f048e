package latent

import (
	"math"
	"slices"

	"maquette/internal/geom"
	"maquette/internal/kernel"
	"maquette/internal/linalg"
	"maquette/internal/nn"
	"maquette/internal/weights"
)

const (
	traitCount = int(weights.TraitCount)
	unknowns   = traitCount + ShapeDim

	// Forces are in standard deviations of the shape.
	unyielding    = math.MaxFloat32
	strongestPull = 16
	weakestPull   = 0.25
)

// shapeProblem is one solve of a [Shaper]. It looks for the shortest x in
//
//	traits = centre + freedom · x[:traitCount]
//	shape  = individuality + MakeShape(traits) + x[traitCount:]
//
// such that the traits are in range, ReadTraits(shape) gives them back, and the
// measurements are met. Moving through MakeShape keeps the body lifelike; the
// last term, its quirks, does what traits cannot and is kept short.
type shapeProblem struct {
	shaper          *Shaper
	centre, freedom weights.Traits
	targets         []target
	reach           float32 // the longest that the quirks may be

	x     [unknowns]float32
	shape Shape

	// The bounds on each trait's range, on each one's reading, and on each target.
	bounds       []linalg.Bound
	making, read nn.Tape
}

func (s *Shaper) newProblem(goal Goal) *shapeProblem {
	p := &shapeProblem{shaper: s, centre: s.traits, shape: s.start}
	p.targets = s.targets(goal)
	taped := slices.ContainsFunc(p.targets, func(t target) bool { return t.measure != MeasureHeight })
	for t, scale := range traitScales {
		value, asked := goal.Traits[Trait(t)]
		switch trait := weights.Trait(t); {
		case asked:
			// A slider that comes back to its start does so only to within what it shows.
			value, was := geom.Clamp(value, scale.least, scale.most), geom.Clamp(s.traits[t], scale.least, scale.most)
			if geom.Abs(value-was) > 0.0026*(scale.most-scale.least) {
				p.centre[t] = value
			}
		case trait == weights.Height, taped && (s.anybody || trait != weights.Gender && trait != weights.Age):
			p.freedom[t] = scale.deviation
		}
	}

	// A body that is odd already has less room to become odder.
	p.reach = geom.Clamp(8-norm(s.individuality[:]), 2.5, 4)
	p.bounds = make([]linalg.Bound, 2*traitCount+len(p.targets))
	for i := range p.bounds {
		p.bounds[i] = linalg.Bound{Normal: make([]float32, unknowns), Strength: unyielding}
	}
	for t, scale := range traitScales {
		b, centre := &p.bounds[t], p.centre[t]
		b.Normal[t], b.Least, b.Most = p.freedom[t], min(scale.least-centre, 0), max(scale.most-centre, 0)
	}
	return p
}

// descend takes Gauss-Newton steps until the shape settles. Where the networks
// bend, full steps would swing to and fro, so Aitken's rule shortens them.
func (p *shapeProblem) descend() {
	const maxSteps, settled, leastShare = 16, 0.005, 0.1
	var last [unknowns]float32
	share := float32(1)
	for step := range maxSteps {
		p.linearise()
		move := p.nearest()
		kernel.Axpy(-1, p.x[:], move[:])
		if norm(move[:]) < settled {
			if p.x == [unknowns]float32{} && p.centre == p.shaper.traits {
				return // the start meets the goal, and stays as it is to the last bit
			}
			kernel.Axpy(1, move[:], p.x[:])
			break
		}
		swing := last
		kernel.Axpy(-1, move[:], swing[:])
		if square := kernel.Dot(swing[:], swing[:]); step > 0 && square > 0 {
			share = geom.Clamp(share*kernel.Dot(last[:], swing[:])/square, leastShare, 1)
		}
		kernel.Axpy(share, move[:], p.x[:])
		last = move
	}
	_, p.shape = p.evaluate()
}

// evaluate returns the traits and the shape for x.
func (p *shapeProblem) evaluate() (traits weights.Traits, shape Shape) {
	for t := range traits {
		traits[t] = p.centre[t] + p.freedom[t]*p.x[t]
	}
	shape = Shape(p.shaper.model.weights.MakeShape.Eval(&p.making, traits[:]))
	kernel.Axpy(1, p.shaper.individuality[:], shape[:])
	kernel.Axpy(1, p.x[traitCount:], shape[:])
	return traits, shape
}

// linearise sets the bounds on the readings and the targets to their tangents at x.
func (p *shapeProblem) linearise() {
	const readingGive = 0.004 // of a trait's range
	traits, shape := p.evaluate()
	around := func(b *linalg.Bound, value, least, most float32) {
		offset := kernel.Dot(b.Normal, p.x[:]) - value
		b.Least, b.Most = least+offset, most+offset
	}

	// A change of traits is taken to read back as itself, so only quirks answer for the readings.
	readings, dReadings := pullBack(p.shaper.model.weights.ReadTraits, &p.read, shape[:], linalg.Identity(traitCount))
	for t, scale := range traitScales {
		b := &p.bounds[traitCount+t]
		copy(b.Normal[traitCount:], dReadings.Row(t))
		b.Give = readingGive * (scale.most - scale.least)
		around(b, readings[t], traits[t], traits[t])
	}
	if len(p.targets) == 0 {
		return
	}

	slopes := kernel.NewMatrix(len(p.targets), ShapeDim)
	for i := range p.targets {
		copy(slopes.Row(i), p.targets[i].slope[:])
	}
	_, dTraits := pullBack(p.shaper.model.weights.MakeShape, &p.making, traits[:], slopes)
	for i := range p.targets {
		t, b := &p.targets[i], &p.bounds[2*traitCount+i]
		for trait, freedom := range p.freedom {
			b.Normal[trait] = freedom * dTraits.Row(i)[trait]
		}
		copy(b.Normal[traitCount:], t.slope[:])
		value := t.predict(&shape)
		around(b, value, t.least, t.most)
		t.grip = 1 / (measureScales[t.measure].slack + 2*geom.Abs(value-t.asked))
	}
}

// nearest solves the linear problem. While the quirks overreach it weakens the
// pull of all targets, so that only those which pull hardest are missed.
func (p *shapeProblem) nearest() (x [unknowns]float32) {
	const (
		maxTries     = 8
		heightYields = 100 // per metre: to the lengths of limbs, but not to girths
	)
	var pull float32
	for i := range p.targets {
		pull = max(pull, strongestPull/(p.targets[i].grip*measureScales[p.targets[i].measure].slack))
	}
	for range maxTries {
		for i := range p.targets {
			t, b := &p.targets[i], &p.bounds[2*traitCount+i]
			b.Strength = pull * t.grip
			if t.unpinned {
				b.Strength = heightYields * min(pull/3, 1)
			}
		}
		linalg.Shortest(x[:], p.bounds)
		excess := norm(x[traitCount:]) / p.reach
		if excess < 1.01 || pull <= weakestPull {
			break
		}
		var hardest float32
		for i := range p.targets {
			if t := &p.targets[i]; !t.unpinned {
				hardest = max(hardest, geom.Abs(p.bounds[2*traitCount+i].Force)/t.grip)
			}
		}
		pull = max(hardest/excess, weakestPull)
	}
	return x
}

// pullBack returns a network's output, and each row of dOutput times its Jacobian.
func pullBack(net *nn.Shortcut, tape *nn.Tape, input []float32, dOutput kernel.Matrix) ([]float32, kernel.Matrix) {
	tape.Reset()
	copies := tape.Matrix(dOutput.Rows, len(input))
	for row := range copies.Rows {
		copy(copies.Row(row), input)
	}
	return net.Forward(tape, copies).Row(0), net.Backward(tape, dOutput)
}

func norm(x []float32) float32 { return geom.Sqrt(kernel.Dot(x, x)) }
