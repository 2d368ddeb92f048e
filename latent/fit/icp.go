package fit

import (
	"maquette/internal/cloud"
	"maquette/internal/geom"
)

// mark says where one vertex probably is.
type mark struct {
	vertex int32
	at     geom.Vec3
	weight float32
}

// target is a scan as the search sees it, in about metres.
type target struct {
	cloud.Cloud
	tree *cloud.Tree // of the first few points

	// If the scan was taken from one side, view is what the scanner saw, from the direction seenFrom.
	view     *cloud.View
	seenFrom geom.Vec3

	// inSight, unless nil, knows better than view what a camera saw: its frame, and the furniture in the way.
	inSight func(p geom.Vec3, slack float32) bool

	landmarks []mark
	clothed   bool
	floor     floor
}

// floor is the plane up·x = level, which a body cannot pass. The zero value is none.
type floor struct {
	up    geom.Vec3
	level float32
}

// floorUnder returns the floor that was cut from some points, given its normal.
func floorUnder(points []geom.Vec3, up geom.Vec3) floor {
	const cut = 0.04 // the most of the feet that went with it
	f := floor{up, points[0].Dot(up)}
	for _, p := range points {
		f.level = min(f.level, p.Dot(up))
	}
	f.level -= cut
	return f
}

func (f floor) depth(p geom.Vec3) float32 { return f.level - p.Dot(f.up) }

const targetPoints = 4000

func newTarget(points cloud.Cloud, landmarks []mark, clothed bool) *target {
	t := &target{Cloud: points, tree: cloud.NewTree(points.First(targetPoints)), landmarks: landmarks, clothed: clothed}
	if mean := geom.Centroid(points.Normals); mean.Length() > 0.4 {
		t.seenFrom = mean.Unit()
		t.view = cloud.NewView(points.Points, t.seenFrom, 0.025)
		t.view.DrawPoints()
	}
	return t
}

// mayShow reports whether skin at p with some normal may be in the scan.
func (t *target) mayShow(p, normal geom.Vec3) bool {
	const facing, slack = 0.3, 0.07
	if t.inSight != nil {
		return normal.Dot(t.seenFrom) > facing && t.inSight(p, slack)
	}
	return t.view == nil || normal.Dot(t.seenFrom) > facing && t.view.Sees(p, slack)
}

// alignment is the ICP of some of the puppet's vertices with some of a target's points.
type alignment struct {
	*target
	free freedomSet

	// The vertices are among the first density of the puppet's spread, and the
	// points among the first pointDensity of the target's.
	vertices              []int32
	points                cloud.Cloud
	density, pointDensity int

	// unexplained holds, for each point, its misfit to the rest of the body. Nil means all ones.
	unexplained []float32

	guesses []mark // the pose encoder's
	tether  tether

	// keenness, if not zero, narrows the loss by which postures are compared, for parts as small as fingers.
	keenness float32
}

// The search's fixed scales, in metres.
const (
	detour      = 0.05  // what normals at right angles add to a distance
	judgedWidth = 0.025 // of the loss by which postures are compared
	guessWidth  = 0.1   // of the loss of a guess
)

// observations is how many independent measurements a whole scan counts as, against the prior.
const observations = 400

func (t *target) whole(p *puppet, density int, free freedomSet) *alignment {
	points := t.First(density)
	return &alignment{target: t, free: free, vertices: p.spread[:density], points: points, density: density, pointDensity: len(points.Points)}
}

// gap is how a point of the scan lies from a vertex.
type gap struct {
	normal, aside geom.Vec3 // unit directions
	height, slide float32   // along them; the slide counts only what sparse sampling cannot explain
	discord       float32   // between the two normals, as a squared distance
}

// gapBetween measures along the mean of both normals, which is exact on a sphere (Rusinkiewicz 2019).
func gapBetween(p, n, q, m geom.Vec3, spacing float32) gap {
	g := gap{normal: n.AddScaled(m, 0.99).Unit()}
	offset := q.Sub(p)
	g.height = offset.Dot(g.normal)
	aside := offset.AddScaled(g.normal, -g.height)
	if length := aside.Length(); length > spacing {
		g.aside, g.slide = aside.Scale(1/length), length-spacing
	}
	g.discord = detour * detour * max(0.7-n.Dot(m), 0)
	return g
}

func (g *gap) squared() float32 { return g.height*g.height + g.slide*g.slide + g.discord }

// pairs calls visit for each point with the vertex that it matches, then for
// each vertex with its point. A pair's share is its part of the whole cost, and
// its ceiling the most that its misfit can count.
func (a *alignment) pairs(s *stance, reach float32, visit func(v int32, p geom.Vec3, g gap, share, ceiling float32)) {
	const backwards, underground = 0.4, 4
	body := s.vertices(a.vertices)
	tree, spacing := cloud.NewTree(body), 0.7*geom.Sqrt(s.area/float32(a.density))
	far := gap{discord: 1}
	for i, q := range a.points.Points {
		ceiling, m := float32(1), a.points.Normals[i]
		if a.unexplained != nil {
			ceiling = a.unexplained[i]
		}
		if k := tree.Match(q, m, detour, reach); k >= 0 {
			visit(a.vertices[k], body.Points[k], gapBetween(body.Points[k], body.Normals[k], q, m, spacing), 1/float32(a.pointDensity), ceiling)
		} else {
			visit(0, q, far, 1/float32(a.pointDensity), ceiling)
		}
	}
	spacing = geom.Sqrt(s.area / float32(min(targetPoints, len(a.Points))))
	for k, p := range body.Points {
		n, g := body.Normals[k], far
		if depth := a.floor.depth(p); depth > 0 {
			visit(a.vertices[k], p, gap{normal: a.floor.up, height: min(depth, reach/8)}, underground/float32(a.density), 1)
		}
		if !a.mayShow(p, n) {
			continue
		}
		if i := a.tree.Match(p, n, detour, min(reach, 0.12)); i >= 0 {
			g = gapBetween(p, n, a.Points[i], a.Normals[i], spacing)
			g.discord += 3 * g.slide * g.slide // most often the rim of a hole
		}
		visit(a.vertices[k], p, g, backwards/float32(a.density), 1)
	}
}

// run takes steps of robust ICP in both directions, while the width of the loss narrows.
func (a *alignment) run(s *springs, at posture, steps int, from, to float32) posture {
	for step := range steps {
		width := geom.Lerp(from, to, float32(step)/float32(max(steps-1, 1)))
		s.begin(at, a.free)
		a.pairs(&s.stance, 4*width+detour, func(v int32, p geom.Vec3, g gap, share, ceiling float32) {
			trust := 1 - misfit(g.squared(), width)
			if trust < 0.03 {
				return
			}
			stiffness := observations * share * ceiling * trust * trust * 4 / (width * width)
			if g.slide > 0 {
				s.pull(v, p, g.aside, g.slide, stiffness)
			}
			if g.height > 0 {
				stiffness *= s.skin[v].cover.pullOutwards(a.clothed)
			}
			s.pull(v, p, g.normal, g.height, stiffness)
		})
		s.tieMarks(a.guesses, guessWidth, 300)
		a.tether.pull(s)
		s.tieMarks(a.landmarks, 1, 50/(width*width))
		at = s.release()
	}
	return at
}

// follow takes steps towards marks and the landmarks, ignoring the surface.
func (a *alignment) follow(s *springs, at posture, marks []mark, steps int) posture {
	for step := range steps {
		s.begin(at, a.free)
		s.tieMarks(marks, guessWidth*max(6-float32(step), 1), 2000)
		s.tieMarks(a.landmarks, 1, 20000)
		at = s.release()
	}
	return at
}

func (s *springs) tieMarks(marks []mark, width, stiffness float32) {
	for _, m := range marks {
		p, _ := s.vertex(m.vertex)
		miss := p.Distance(m.at)
		trust := 1 - misfit(miss*miss, width)
		s.tie(m.vertex, p, m.at, stiffness*m.weight*trust*trust)
	}
}

// cost returns how badly a posture explains the scan: about the share of it that is missed.
func (a *alignment) cost(s *stance, at posture) float32 {
	const perOddness, perGuess, perLandmark = 1.5e-4, 1e-3, 0.1
	const hiddenCaution = 3 // in one view, nothing else keeps a hidden limb from explaining hair or a seat
	s.pose(at, 0)
	cost := perOddness * s.oddness()
	if a.view != nil {
		cost *= hiddenCaution
	}
	a.pairs(s, 5*judgedWidth, func(v int32, _ geom.Vec3, g gap, share, ceiling float32) {
		g.height, g.slide = g.height*(1+a.keenness), g.slide*(1+a.keenness)
		cost += share * min(a.judge(g, s.skin[v].cover), ceiling)
	})
	return cost + perGuess*s.missed(a.guesses) + perLandmark*s.missed(a.landmarks)
}

// judge returns the misfit of a gap, which is less where a cover may fill it.
func (t *target) judge(g gap, c cover) float32 {
	if g.height > 0 {
		g.height *= geom.Sqrt(c.pullOutwards(t.clothed))
	}
	return misfit(g.squared(), judgedWidth)
}

func (s *stance) missed(marks []mark) (sum float32) {
	for _, m := range marks {
		p, _ := s.vertex(m.vertex)
		miss := p.Distance(m.at)
		sum += m.weight * misfit(miss*miss, guessWidth)
	}
	return sum
}
