package track

import (
	"math/rand/v2"

	"maquette/internal/geom"
	"maquette/internal/kernel"
	"maquette/internal/nn"
	"maquette/internal/stats"
)

// A point is a place in the flow's base space, the paper's z.
type point [postureDim]float32

// A question is one sighting of a figure, with the region of z that the transformer predicts for it.
type question struct {
	*figure
	seen            sighting
	network         *Network
	tape            *nn.Tape
	input           [conditionDim]float32
	mean, deviation point
}

func (n *Network) ask(t *nn.Tape, g *figure, seen sighting) *question {
	// No hand is further from its head than this share of the stature, and the networks know nothing beyond.
	const furthest = 0.56
	for i, hand := range seen.trackers {
		seen.trackers[i].Translation = within(hand.Translation, geom.Vec3{}, furthest*g.stature)
	}
	q := &question{figure: g, seen: seen, network: n, tape: t}
	g.condition(q.input[:], &seen)
	t.Reset()
	tokens := t.Matrix(len(tracked), tokenDim)
	trackerTokens(tokens, q.input[:])
	out := n.predictor.forward(t, tokens, kernel.RowOf(q.input[:]), trackersAlone)
	q.mean = point(out.mean.Data)
	for i, spread := range out.spread.Data {
		q.deviation[i] = deviation(spread)
	}
	return q
}

// within returns the point of a ball that is nearest to p.
func within(p, centre geom.Vec3, radius float32) geom.Vec3 {
	return centre.Lerp(p, radius/max(p.Distance(centre), radius))
}

// draw returns a point of the region.
func (q *question) draw(rng *rand.Rand) (z point) {
	for i := range z {
		z[i] = q.mean[i] + q.deviation[i]*stats.Normal(rng)
	}
	return z
}

// at returns the posture at z, which may be beyond the joints' limits, and the
// logarithm of its density by the change of variables, less a constant.
func (q *question) at(z *point) (p posture, logDensity float32) {
	q.tape.Reset()
	postures, logDet := q.network.generate(q.tape, kernel.RowOf(z[:]), kernel.RowOf(q.input[:]))
	return *postureOf(postures.Data), -kernel.Dot(z[:], z[:])/2 - logDet[0]
}

// stanceAt returns the stance at z, within the joints' limits.
func (q *question) stanceAt(z point) stance {
	p, _ := q.at(&z)
	p = p.clamped()
	return q.stance(&p)
}
