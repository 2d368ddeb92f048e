package track

import (
	"math"

	"gonum.org/v1/gonum/optimize"

	"maquette/internal/geom"
	"maquette/internal/kernel"
	"maquette/internal/skeleton"
)

// A tolerance is the error that costs as much as one deviation of z from its anchor.
const (
	handTolerance, floorTolerance                 = 0.003, 0.006 // metres
	headTolerance, wristTolerance, limitTolerance = 2.5 * geom.Degree, 8 * geom.Degree, 1 * geom.Degree
)

const (
	// A spring gives way past so many tolerances, so that a target out of reach does not wring the body.
	yield = 4

	// The floor lets go of a foot that is about so many metres above it.
	settle = 0.05

	refineIterations = 50
)

// refine returns the point near anchor at which the body best meets its trackers
// and the floor. It is the paper's L-BFGS in z, with a strong Wolfe line search.
func (q *question) refine(anchor point) point { return q.refineFrom(anchor, anchor) }

func (q *question) refineFrom(start, anchor point) point {
	// The unknowns are deviations from the anchor.
	deviations := make([]float64, postureDim)
	for i := range deviations {
		deviations[i] = float64((start[i] - anchor[i]) / q.deviation[i])
	}
	q.forgoTheUnreachable()
	best, least := start, math.Inf(1)
	var gradient point
	problem := optimize.Problem{
		// gonum asks for the cost and the gradient apart, but one pass gives both.
		Func: func(x []float64) float64 {
			z := anchor
			for i := range z {
				z[i] += q.deviation[i] * float32(x[i])
			}
			var cost float64
			if cost, gradient = q.misfit(&z); math.IsNaN(cost) {
				return math.Inf(1)
			}
			for _, offset := range x {
				cost += offset * offset / 2
			}
			if cost < least {
				best, least = z, cost
			}
			return cost
		},
		Grad: func(dx, x []float64) {
			for i := range dx {
				dx[i] = float64(q.deviation[i]*gradient[i]) + x[i]
			}
		},
	}
	settings := &optimize.Settings{
		MajorIterations: refineIterations, FuncEvaluations: 2 * refineIterations,
		Converger: &optimize.FunctionConverge{Absolute: 0.02, Iterations: 3},
	}
	// A line search that fails has met the noise of float32: the best so far is the answer.
	_, _ = optimize.Minimize(problem, deviations, settings, &optimize.LBFGS{Store: 10, Linesearcher: &optimize.MoreThuente{CurvatureFactor: 0.9}})
	return best
}

// forgoTheUnreachable brings each hand's target within what its arm, and a lean of the shoulder, can reach.
func (q *question) forgoTheUnreachable() {
	const lean = 0.07 // of the stature
	s := q.stanceAt(q.mean)
	for i, hand := range tracked[1:] {
		target, arm := &q.seen.trackers[1+i].Translation, q.offsets[hand].Length()+q.offsets[hand-1].Length()
		*target = within(*target, s.joints[hand-2], arm+lean*q.stature)
	}
}

// misfit returns the paper's C_data at z, and its gradient.
func (q *question) misfit(z *point) (float64, point) {
	p, _ := q.at(z)
	cost, dPosture := q.strain(&p)
	return float64(cost), point(q.network.generateBackward(q.tape, kernel.RowOf(dPosture.floats())).Data)
}

// strain returns how badly a posture meets the trackers, the floor and the joints' limits, and the gradient of that.
func (q *question) strain(p *posture) (cost float32, gradient posture) {
	spring := func(gap geom.Vec3, tolerance float32) geom.Vec3 {
		stretch := geom.Sqrt(1 + gap.Dot(gap)/(yield*yield*tolerance*tolerance))
		cost += yield * yield * (stretch - 1)
		return gap.Scale(1 / (stretch * tolerance * tolerance))
	}
	var l load
	s := q.stance(p)
	for i, j := range tracked {
		t, tolerance := q.seen.trackers[i], float32(wristTolerance)
		if j == skeleton.Head {
			tolerance = headTolerance
		}
		if !t.Lost {
			l.forces[j] = spring(s.joints[j].Sub(t.Translation), handTolerance)
		}
		if !t.Lost && !t.Unturned {
			l.torques[j] = spring(turnFrom(s.rotations[j], t.Rotation), tolerance)
		}
	}
	for _, f := range q.feelers {
		if sunk := s.depth(f) - q.seen.height; sunk > 0 {
			l.push(&s, f, spring(upward.Scale(-sunk), floorTolerance))
		}
	}
	// The floor draws down a foot that hovers, and lets go of one that is lifted.
	for _, side := range skeleton.Sides {
		if f, depth := s.deepest(q.feet[side]); depth < q.seen.height {
			gap := q.seen.height - depth
			slack, stiffness := 1+gap*gap/(settle*settle), float32(1/(floorTolerance*floorTolerance))
			cost += stiffness * gap * gap / (2 * slack)
			l.push(&s, f, upward.Scale(stiffness*gap/(slack*slack)))
		}
	}
	gradient = s.backward(p, l)

	excess, within := *p, p.clamped()
	kernel.Axpy(-1, within.floats(), excess.floats())
	kernel.Axpy(1/(limitTolerance*limitTolerance), excess.floats(), gradient.floats())
	return cost + kernel.Dot(excess.floats(), excess.floats())/(2*limitTolerance*limitTolerance), gradient
}

// push adds the gradient with respect to a feeler's position.
func (l *load) push(s *stance, f feeler, force geom.Vec3) {
	l.forces[f.joint] = l.forces[f.joint].Add(force)
	l.torques[f.joint] = l.torques[f.joint].Add(s.rotations[f.joint].Apply(f.offset).Cross(force))
}
