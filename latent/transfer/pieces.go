package transfer

import (
	"slices"

	"maquette/internal/geom"
	"maquette/internal/skeleton"
)

// piece is a connected part of a mesh.
type piece struct {
	nodes  []int32
	kind   pieceKind
	box    geom.Box
	mean   shares
	area   float32
	behind float32 // the area that lies behind the spine
	close  float32 // the share of its area which lies on the body

	tie tie // of all its vertices, if it is solid
}

type pieceKind int

const (
	supple pieceKind = iota // skin or clothing, which bends with the body
	cape                    // it hangs behind the body, and bends only with the back
	solid                   // it lies on the body and keeps its form: an eye, a helmet, a buckle
	loose                   // it stands clear of the body, and goes with what it touches: a sword
)

// sortPieces tells the pieces of a web apart, given the shares of each node.
func (m *matcher) sortPieces(w *web, weighed []shares) (pieces []piece, pieceOf []int32) {
	const clear, hugging, small, pocket, mostlyHead = 0.3, 0.7, 0.1, 0.3, 0.7
	pieceOf, count := w.join(func(link) bool { return true })
	for _, nodes := range members(pieceOf, count) {
		p := m.measure(w, nodes, weighed)
		main, _ := p.mean.main()
		switch size, inHand := p.box.Size().Length(), main.On(skeleton.Left) == skeleton.LeftHand || main.On(skeleton.Left) == skeleton.LeftLowerArm; {
		case p.mean[skeleton.Head] > mostlyHead:
			p.kind, p.mean = solid, shares{skeleton.Head: 1}
		case p.close < clear || p.close < hugging && inHand:
			p.kind = loose
		case size < small || p.close < hugging && size < pocket:
			p.kind = solid
		case p.close < hugging && p.behind > 0.85*p.area:
			p.kind = cape
		}
		pieces = append(pieces, p)
	}
	if !slices.ContainsFunc(pieces, func(p piece) bool { return p.kind == supple || p.kind == solid }) {
		for i := range pieces {
			pieces[i].kind = supple
		}
	}
	if m.jointed(w, pieces, weighed) {
		for i := range pieces {
			if p := &pieces[i]; p.kind == supple {
				m.harden(p, w.centre(p.nodes))
			}
		}
	}
	return pieces, pieceOf
}

// jointed reports whether no piece reaches well to both sides of an elbow or a knee, as in a robot, whose parts must not bend.
func (m *matcher) jointed(w *web, pieces []piece, weighed []shares) bool {
	const leastShare, well = 0.2, 0.35
	for _, hinge := range []skeleton.Joint{skeleton.LeftLowerArm, skeleton.RightLowerArm, skeleton.LeftLowerLeg, skeleton.RightLowerLeg} {
		reaches := func(p *piece, bone, end skeleton.Joint) bool {
			along := m.joints[end].Sub(m.joints[hinge])
			return slices.ContainsFunc(p.nodes, func(v int32) bool {
				return weighed[v][bone] > leastShare && w.Points[v].Sub(m.joints[hinge]).Dot(along) > well*along.Dot(along)
			})
		}
		if slices.ContainsFunc(pieces, func(p piece) bool {
			return p.kind == supple && reaches(&p, hinge-1, hinge-1) && reaches(&p, hinge, hinge+1)
		}) {
			return false
		}
	}
	return true
}

// harden gives a piece wholly to the bone of a limb whose middle is nearest to
// its own. Coarse pieces have vertices only at their ends, so shares would not
// tell. A hand keeps its fingers, and the trunk still bends.
func (m *matcher) harden(p *piece, centre geom.Vec3) {
	gap := func(j skeleton.Joint) float32 {
		switch j.On(skeleton.Left) {
		case skeleton.Head, skeleton.LeftToes, skeleton.LeftShoulder:
			return anywhere
		case skeleton.LeftHand:
			return m.joints[j].Lerp(m.joints[j-1], -0.3).Distance(centre)
		}
		return m.joints[j].Lerp(m.joints[j+1], 0.5).Distance(centre)
	}
	nearest := skeleton.Hips
	for j := range skeleton.JointCount {
		if gap(j) < gap(nearest) {
			nearest = j
		}
	}
	if !nearest.Central() && nearest.On(skeleton.Left) != skeleton.LeftHand {
		p.kind, p.mean = solid, shares{}
		p.mean[nearest] = 1
	}
}

func (m *matcher) measure(w *web, nodes []int32, weighed []shares) piece {
	p := piece{nodes: nodes, box: geom.Box{Min: w.Points[nodes[0]], Max: w.Points[nodes[0]]}}
	for _, v := range nodes {
		p.area, p.box = p.area+w.areas[v]+leastArea, geom.Box{Min: p.box.Min.Min(w.Points[v]), Max: p.box.Max.Max(w.Points[v])}
	}
	for _, v := range nodes {
		share := (w.areas[v] + leastArea) / p.area
		p.mean.add(&weighed[v], share)
		if m.back.Inverse().Apply(w.Points[v]).Z < 0 {
			p.behind += w.areas[v]
		}
		p.close += share * within(m.Closest(w.Points[v]).Blend(m.Points).Distance(w.Points[v]), m.reach())
	}
	return p
}
