package h4d

import (
	"maquette/internal/geom"
	"maquette/internal/kernel"
	"maquette/internal/nn"
)

// A completer guesses the unknown frames of a window. Where the paper optimises
// codes to match the known ones, it solves the linear model exactly, and
// Motion-Comp corrects that. Either may be left out, for the ablations.
type completer struct {
	*Model
	linearly   bool // or else it starts from interpolation
	motionComp *conditioned
}

// Motion-Comp reads each frame's pose, its velocity, whether it is known, and its doubt.
const gapFrameDim = 2*channels + 2

// A plan is a completer made ready for one mask.
type plan struct {
	completer
	known       mask
	conditional *conditional

	// doubt scales each frame's correction. It fades as a square towards known frames, so that neither pose nor speed jumps.
	doubt [windowFrames]float32
}

func (c completer) plan(known mask) (p *plan, err error) {
	p = &plan{completer: c, known: known}
	for f := range p.doubt {
		if before, after := known.around(f); before != after {
			var nearness float32
			for _, other := range []int{before, after} {
				if other >= 0 {
					nearness += 1 / geom.Abs(float32(f-other))
				}
			}
			p.doubt[f] = min(1/(8*nearness*(1+3*nearness)), 1)
		}
	}
	if c.linearly {
		p.conditional, err = c.gaussian.given(&known)
	}
	return p, err
}

// start writes to each row the first guess at a window, and returns their sites.
// It reads only their known frames, and may overwrite the others.
func (p *plan) start(t *nn.Tape, rows kernel.Matrix, windows []*window) (sites []geom.Rigid) {
	for r, w := range windows {
		site, given := w.site(&p.known), &p.known
		if !p.linearly {
			w.interpolate(&p.known)
			w.follow(&p.known)
			given = &allKnown
		}
		p.figure.write(rows.Row(r), w, given, site)
		sites = append(sites, site)
	}
	if p.linearly {
		p.conditional.complete(t, rows)
	}
	return sites
}

// describe writes Motion-Comp's input for the frames of a guessed window.
func (p *plan) describe(input, guess []float32) {
	const pace = 6 // brings velocities near to one
	for f := range windowFrames {
		row := input[f*gapFrameDim:][:gapFrameDim]
		copy(row, poseIn(guess, f))
		kernel.Axpy(-1, poseIn(p.gaussian.mean, f), row[:channels])
		kernel.Axpy(pace, poseIn(guess, max(f, 1)), row[channels:2*channels])
		kernel.Axpy(-pace, poseIn(guess, max(f, 1)-1), row[channels:2*channels])
		if row[2*channels] = 2 * p.doubt[f]; p.known[f] {
			row[2*channels+1] = 1
		}
	}
}

// correct adds Motion-Comp's corrections to some guesses, each made by its own plan.
func (c completer) correct(t *nn.Tape, guesses kernel.Matrix, plans []*plan) {
	inputs, codes := t.Matrix(guesses.Rows, windowFrames*gapFrameDim), t.Matrix(guesses.Rows, c.linear.motionDim())
	if c.linearly {
		codes = c.linear.encode(t, guesses).ColRange(channels, channels+codes.Cols)
	}
	for r, p := range plans {
		p.describe(inputs.Row(r), guesses.Row(r))
	}
	corrections := byWindows(t, c.motionComp.forward(t, bySteps(t, inputs), codes))
	for r, p := range plans {
		for f, doubt := range p.doubt {
			kernel.Axpy(doubt, poseIn(corrections.Row(r), f), poseIn(guesses.Row(r), f))
		}
	}
}

// complete replaces the unknown frames of some windows.
func (p *plan) complete(t *nn.Tape, windows ...*window) {
	t.Reset()
	rows, plans := t.Matrix(len(windows), windowDim), make([]*plan, len(windows))
	sites := p.start(t, rows, windows)
	for r := range plans {
		plans[r] = p
	}
	if p.motionComp != nil {
		p.correct(t, rows, plans)
	}
	for r, w := range windows {
		for f, known := range p.known {
			if !known {
				w[f] = p.figure.frame(poseIn(rows.Row(r), f), sites[r])
				w[f].Angles = w[f].Angles.Clamped()
			}
		}
	}
}
