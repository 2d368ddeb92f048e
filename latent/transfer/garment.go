package transfer

import (
	"slices"

	"maquette/internal/cloud"
	"maquette/internal/geom"
	"maquette/latent"
)

// Garment is clothing or hair, tied to the body as a [Character] is. A character
// keeps its own shape, but a garment takes that of its [Wearer]. It never
// changes, so goroutines may share it.
type Garment struct {
	// As it lies on its mannequin in the neutral pose.
	mesh    *Mesh
	anchors []geom.Vec3

	ties []tie

	// clearances holds how far each vertex is kept outside the skin at its anchor, or 0 if it may sink in.
	clearances []float32
	guards     []guard
	sentries   []guard        // of skin that faces away from the cloth over it: see findSentries
	surface    *cloud.Surface // with no points, for the guards to slide on

	hair bool

	// tacks holds pairs of vertices that make separate pieces move together: a button and its shirt.
	tacks []int32

	// ease smooths what the anchors do. A tie's flesh is its trust, so tight
	// edges follow the skin closely, and loose cloth bridges toes and hollows.
	ease *blur
}

// Cut says how a garment is worn.
type Cut struct {
	// Covered tells for each vertex of the skin whether the garment hides it.
	Covered []bool

	// Hair hangs from the head and the trunk, and never from a limb.
	Hair bool

	// Skirt says that the garment spans the legs.
	Skirt bool
}

// BindGarment ties a mesh to the mannequin that it was made for, in whose world it lies.
func BindGarment(model *latent.Model, mannequin latent.Avatar, source *Mesh, cut Cut) (*Garment, error) {
	const (
		tightGap      = 0.02 // beyond which a vertex follows its neighbours more than its anchor
		coveredTrust  = 0.03
		mostClearance = 0.004
	)
	decoder := model.NewDecoder()
	body := decoder.Decode(mannequin)
	w := webOf(source)
	g := &Garment{hair: cut.Hair, tacks: w.findTacks(), ties: make([]tie, len(w.Points)), clearances: make([]float32, len(w.Points))}
	w.tack(g.tacks)
	clear(w.Normals) // the inside of a hem faces the skin, and must stay with the outside
	if !cut.Hair {
		g.guards = findGuards(model.Weights().Skin, body, source, cut.Covered)
	}
	if cut.Skirt {
		g.sentries = findSentries(model.Weights().Skin, body, source, cut.Covered)
	}
	m := newMatcher(model, body, w)
	weighed, err := m.weighCloth(w)
	if err != nil {
		return nil, err
	}
	for v, p := range w.Points {
		s, t := &weighed[v], &g.ties[v]
		if cut.Hair {
			*s = s.onTrunk()
		}
		*t = m.tie(s, p, geom.Vec3{}, &body.Landmarks)
		offset := p.Sub(t.anchor.Blend(body.Positions))
		t.flesh = max(within(offset.Length(), tightGap), 0.002)
		if allCovered(t.anchor.Vertices[:], cut.Covered) {
			t.flesh *= coveredTrust
		} else if offset.Length() < tightGap {
			g.clearances[v] = geom.Clamp(offset.Dot(t.anchor.Blend(body.Normals).Unit()), 0, mostClearance)
		}
	}
	for _, twins := range w.twins {
		g.ties[twins[1]], g.clearances[twins[1]] = g.ties[twins[0]], g.clearances[twins[0]]
	}
	if err := g.lay(source, source.Positions); err != nil {
		return nil, err
	}

	// Wearers are measured in the neutral pose, so the garment is kept in that.
	f, from, marks := g.newFitting(), attitudeOf(model, &mannequin), body.Landmarks
	g.anchors = make([]geom.Vec3, len(g.ties))
	g.findAnchors(g.anchors, body)
	f.tailor(body)
	mannequin = atEase(mannequin)
	to, points := attitudeOf(model, &mannequin), make([]geom.Vec3, len(g.ties))
	body = decoder.Decode(mannequin)
	f.drape(points, new(newMovement(&from, &to, &marks, carriage{marks, body.Landmarks})), body)
	g.findAnchors(g.anchors, body)
	return g, g.lay(source, points)
}

// weighCloth is weigh for what may really join two limbs. The middle of a skirt is far from
// either leg, so takes its side from the cloth around it, but must not take the hips from above.
func (m *matcher) weighCloth(w *web) ([]shares, error) {
	const radius = 0.02
	g, err := m.choose(w)
	if err != nil {
		return nil, err
	}
	nearest, err := w.spread(g.given, slices.Repeat([]float32{1}, len(g.given)), radius, uncut)
	if err != nil {
		return nil, err
	}
	weighed, err := g.spread(uncut)
	for v := range weighed {
		weighed[v].raiseLegs(nearest[v].onLegs())
	}
	return weighed, err
}

// Over tells for each of the garment's vertices whether it lies on the covered vertices of the skin.
func (g *Garment) Over(covered []bool) []bool {
	over := make([]bool, len(g.ties))
	for v := range over {
		over[v] = slices.ContainsFunc(g.ties[v].anchor.Vertices[:], func(u int32) bool { return covered[u] })
	}
	return over
}

// Vertices counts the garment's vertices.
func (g *Garment) Vertices() int { return len(g.ties) }

// atEase returns a person in the neutral pose at the origin, with no look.
func atEase(person latent.Avatar) latent.Avatar {
	return latent.Avatar{Code: latent.Code{Shape: person.Shape}, Detail: person.Detail}
}

// lay gives the garment the faces of source, with its vertices at points.
func (g *Garment) lay(source *Mesh, points []geom.Vec3) (err error) {
	const radius = 0.005
	g.mesh = &Mesh{Positions: points, FaceStarts: source.FaceStarts, Corners: source.Corners}
	g.surface = cloud.NewSurface(cloud.Cloud{}, cloud.NewFans(len(points), source.Triangles()))
	w, trust := webOf(g.mesh), make([]float32, len(points))
	w.tack(g.tacks)
	for v := range trust {
		trust[v] = g.ties[v].flesh
	}
	g.ease, err = w.newBlur(trust, radius, uncut)
	return err
}

func (g *Garment) findAnchors(dst []geom.Vec3, body *latent.Body) {
	for v := range g.ties {
		dst[v] = g.ties[v].anchor.Blend(body.Positions)
	}
}

// findTacks pairs each node with the nearest one of another piece, if that is close.
func (w *web) findTacks() (pairs []int32) {
	const reach = 0.02
	pieceOf, _ := w.join(func(link) bool { return true })
	tree, found := cloud.NewTree(w.Cloud), make([]int32, min(cloud.MaxNeighbours, len(w.Points)))
	for v, p := range w.Points {
		tree.Neighbours(p, found)
		if k := slices.IndexFunc(found, func(u int32) bool { return pieceOf[u] != pieceOf[v] }); k >= 0 && p.Distance(w.Points[found[k]]) < reach {
			pairs = append(pairs, int32(v), found[k])
		}
	}
	return pairs
}

func (w *web) tack(pairs []int32) {
	for pair := range slices.Chunk(pairs, 2) {
		w.links = append(w.links, link{pair[0], pair[1], 0.5})
	}
}
