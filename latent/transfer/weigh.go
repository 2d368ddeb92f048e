package transfer

import (
	"slices"

	"maquette/internal/cloud"
	"maquette/internal/parallel"
	"maquette/internal/skeleton"
)

// weighing finds the shares of each node of a web. The nearest spot can be on the
// wrong limb where two touch. Along the surface those limbs are far apart, so a
// node in doubt asks the nodes around it there.
type weighing struct {
	*matcher
	web     *web
	matches [][]match

	// For each node, the shares of its present spot, their main joint, and how far to trust them.
	given  []shares
	joints []skeleton.Joint
	trust  []float32
}

// weigh returns the shares of each node of a web.
func (m *matcher) weigh(w *web) ([]shares, error) {
	g, err := m.choose(w)
	if err != nil {
		return nil, err
	}
	return g.spread(g.bridges)
}

// choose finds the spot of each node of a web.
func (m *matcher) choose(w *web) (*weighing, error) {
	const doubted = 1e-3
	n := len(w.Points)
	g := &weighing{m, w, make([][]match, n), make([]shares, n), make([]skeleton.Joint, n), make([]float32, n)}
	certain := make([]float32, n)
	parallel.For(n, func(lo, hi int) {
		for v := lo; v < hi; v++ {
			g.matches[v] = m.matches(w.Points[v], w.Normals[v])
			g.take(v, g.matches[v][0].spot)
			if certain[v] = g.trust[v]; slices.ContainsFunc(g.matches[v], func(rival match) bool { return !adjoin(rival.joint, g.joints[v]) }) {
				certain[v] *= doubted
			}
		}
	})

	// The certain nodes choose a limb for the others, and then all of them correct the few that stand out.
	if err := g.vote(certain, (*shares).leadingTo); err != nil {
		return nil, err
	}
	return g, g.vote(g.trust, (*shares).near)
}

// spread returns the shares of the spots, blurred along all but the links that cut picks.
func (g *weighing) spread(cut func(link) bool) ([]shares, error) {
	return g.web.spread(g.given, g.trust, 0.004+g.slack/2, cut)
}

func (g *weighing) take(v int, spot cloud.Spot) {
	g.given[v], g.trust[v] = g.judge(spot, g.web.Points[v], g.web.Normals[v])
	g.joints[v], _ = g.given[v].main()
}

// vote gives each node the best of its matches that the nodes around it support.
func (g *weighing) vote(voices []float32, support func(*shares, skeleton.Joint) float32) error {
	const radius, leastSupport = 0.04, 0.4
	votes, err := g.web.spread(g.given, voices, radius, uncut)
	if err != nil {
		return err
	}
	parallel.For(len(votes), func(lo, hi int) {
		for v := lo; v < hi; v++ {
			if support(&votes[v], g.joints[v]) >= leastSupport {
				continue
			}
			if k := slices.IndexFunc(g.matches[v], func(m match) bool { return support(&votes[v], m.joint) >= leastSupport }); k >= 0 {
				g.take(v, g.matches[v][k].spot)
			} else {
				favourite, _ := votes[v].main()
				g.take(v, g.spotOn(favourite, g.web.Points[v], g.web.Normals[v]))
			}
		}
	})
	return nil
}

// bridges reports whether a link joins limbs that only touch, as a scanner fuses them.
func (g *weighing) bridges(l link) bool {
	const leastTrust, longest, unrelated = 0.05, 0.04, 0.01
	return !adjoin(g.joints[l.a], g.joints[l.b]) && min(g.trust[l.a], g.trust[l.b]) > leastTrust &&
		g.web.Points[l.a].Distance(g.web.Points[l.b]) < longest &&
		max(g.given[l.a].near(g.joints[l.b]), g.given[l.b].near(g.joints[l.a])) < unrelated
}
