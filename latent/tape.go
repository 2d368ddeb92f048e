package latent

import (
	"cmp"
	"slices"

	"maquette/internal/geom"
)

// Tape is a line that is stitched to the skin, so that it follows any pose.
// Height and mass have an empty one.
type Tape struct{ stitches []stitch }

// edge joins two vertices of the skin.
type edge struct{ a, b int32 }

// stitch is a point on an edge.
type stitch struct {
	edge
	along float32
}

func (s stitch) on(skin []Vec3) Vec3 { return skin[s.a].Lerp(skin[s.b], s.along) }

// On returns the tape's points on a body's [Body.Positions]. A loop repeats its first point.
func (t Tape) On(positions []Vec3) []Vec3 {
	points := make([]Vec3, len(t.stitches))
	for i, s := range t.stitches {
		points[i] = s.on(positions)
	}
	return points
}

// length returns the tape's length, and adds its gradient to dSkin unless that is nil.
func (t Tape) length(skin, dSkin []Vec3) (length float32) {
	pull := func(s stitch, direction Vec3) {
		dSkin[s.a] = dSkin[s.a].AddScaled(direction, 1-s.along)
		dSkin[s.b] = dSkin[s.b].AddScaled(direction, s.along)
	}
	for i := 1; i < len(t.stitches); i++ {
		from, to := t.stitches[i-1], t.stitches[i]
		span := to.on(skin).Sub(from.on(skin))
		length += span.Length()
		if dSkin != nil {
			pull(to, span.Unit())
			pull(from, span.Unit().Scale(-1))
		}
	}
	return length
}

// crossing is where an edge meets a plane, with its coordinates in the plane.
type crossing struct {
	stitch
	x, y float32
}

// section returns where edges cross the plane through origin that has the
// orthonormal axes x and y, in order of x.
func section(skin []Vec3, edges []edge, origin, x, y Vec3) []crossing {
	var crossings []crossing
	normal := x.Cross(y)
	level := normal.Dot(origin)
	for _, e := range edges {
		if a, b := normal.Dot(skin[e.a])-level, normal.Dot(skin[e.b])-level; (a < 0) != (b < 0) {
			s := stitch{e, a / (a - b)}
			p := s.on(skin).Sub(origin)
			crossings = append(crossings, crossing{s, p.Dot(x), p.Dot(y)})
		}
	}
	slices.SortFunc(crossings, func(a, b crossing) int { return cmp.Or(cmp.Compare(a.x, b.x), cmp.Compare(a.y, b.y)) })
	return crossings
}

// loop returns a tape drawn tight around a plane section: its convex hull, by
// Andrew's monotone chain.
func loop(skin []Vec3, edges []edge, origin, normal Vec3) Tape {
	x := normal.Cross(geom.V(0, 0, 1)).Unit()
	crossings := section(skin, edges, origin, x, normal.Cross(x))
	turnsLeft := func(a, b, c crossing) bool { return (b.x-a.x)*(c.y-a.y) > (b.y-a.y)*(c.x-a.x) }
	var tape Tape
	chain := make([]crossing, 0, len(crossings))
	for half := range 2 {
		chain = chain[:0]
		for _, c := range crossings {
			for len(chain) > 1 && !turnsLeft(chain[len(chain)-2], chain[len(chain)-1], c) {
				chain = chain[:len(chain)-1]
			}
			chain = append(chain, c)
		}
		for _, c := range chain[min(half, len(chain)):] {
			tape.stitches = append(tape.stitches, c.stitch)
		}
		slices.Reverse(crossings)
	}
	return tape
}

// path returns a tape that lies on the skin from each of some vertices to the
// next. Seen along facing, it runs straight between them.
func path(skin []Vec3, edges []edge, facing Vec3, vertices ...int32) Tape {
	const (
		depth = 0.035 // metres under the straight line, beyond which skin is the far side
		rise  = 0.05  // and over it, beyond which it is another limb
		gap   = 0.002 // kept from each vertex, where all its edges meet the plane
	)
	at := func(v int32) stitch { return stitch{edge: edge{v, v}} }
	tape := Tape{[]stitch{at(vertices[0])}}
	for i, v := range vertices[1:] {
		from := skin[vertices[i]]
		chord := skin[v].Sub(from)
		x := chord.Unit()
		for _, c := range section(skin, edges, from, x, facing.AddScaled(x, -facing.Dot(x)).Unit()) {
			if c.x > gap && c.x < chord.Length()-gap && c.y > -depth && c.y < rise {
				tape.stitches = append(tape.stitches, c.stitch)
			}
		}
		tape.stitches = append(tape.stitches, at(v))
	}
	return tape
}
