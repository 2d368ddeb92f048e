package transfer

import (
	"math/rand/v2"
	"slices"

	"maquette/internal/cloud"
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
	return pieces, pieceOf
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

// attachLoose gives the loose pieces the ties of what they touch. Those that touch
// each other, like a sword's blade and hilt, are one thing and get one tie.
// The other vertices must have their ties, and pieceOf holds each vertex's piece.
func (c *Character) attachLoose(pieces []piece, pieceOf []int32) {
	const samples, touching = 40000, 0.015

	// A coarse face may touch where no vertex does.
	places, vertexOf := slices.Clone(c.welded.Positions), make([]int32, len(c.ties))
	for v := range vertexOf {
		vertexOf[v] = int32(v)
	}
	triangles := c.welded.Triangles()
	cloud.Scatter(rand.New(rand.NewPCG(1, 1)), c.welded.Positions, triangles, samples, func(t int, p, _ geom.Vec3) {
		nearest := triangles[t][0]
		for _, v := range triangles[t] {
			if p.Distance(places[v]) < p.Distance(places[nearest]) {
				nearest = v
			}
		}
		places, vertexOf = append(places, p), append(vertexOf, nearest)
	})
	var free, fixed cloud.Cloud
	var freePieces, fixedVertices []int32
	for i, v := range vertexOf {
		if pieces[pieceOf[v]].kind == loose {
			free.Points, freePieces = append(free.Points, places[i]), append(freePieces, pieceOf[v])
		} else {
			fixed.Points, fixedVertices = append(fixed.Points, places[i]), append(fixedVertices, v)
		}
	}
	if len(free.Points) == 0 {
		return
	}

	var pairs [][2]int32
	tree, found := cloud.NewTree(free), make([]int32, min(12, len(free.Points)))
	for i, p := range free.Points {
		tree.Neighbours(p, found)
		for _, k := range found {
			if freePieces[k] != freePieces[i] && p.Distance(free.Points[k]) < touching {
				pairs = append(pairs, [2]int32{freePieces[i], freePieces[k]})
			}
		}
	}
	thingOf, count := connected(len(pieces), pairs)
	things := make([][]geom.Vec3, count)
	for i, p := range free.Points {
		things[thingOf[freePieces[i]]] = append(things[thingOf[freePieces[i]]], p)
	}
	body := host{fixed.Points, cloud.NewTree(fixed), fixedVertices, c.ties, geom.Bounds(fixed.Points).Min.Y}
	ties := make([]tie, count)
	for i, points := range things {
		if len(points) > 0 {
			ties[i] = body.attach(points)
		}
	}
	for v, p := range pieceOf {
		if pieces[p].kind == loose {
			c.ties[v] = ties[thingOf[p]]
		}
	}
}

// host is the surface that loose things can be attached to.
type host struct {
	points   []geom.Vec3
	tree     *cloud.Tree
	vertices []int32 // the nearest to each point
	ties     []tie
	floor    float32
}

// attach returns the tie of a thing: that of the host where most of it comes closest.
func (h *host) attach(points []geom.Vec3) tie {
	const ankle, wide, contact = 0.08, 0.4, 0.02
	vertices, gaps := make([]int32, len(points)), make([]float32, len(points))
	for i, p := range points {
		k := h.tree.Nearest(p)
		vertices[i], gaps[i] = h.vertices[k], p.Distance(h.points[k])
	}
	least := slices.Min(gaps)
	var votes [skeleton.JointCount]float32
	jointOf := func(i int) skeleton.Joint { return skeleton.Landmark(h.ties[vertices[i]].bones.Indices[0]).Carrier() }
	for i, gap := range gaps {
		votes[jointOf(i)] += within(gap-least, contact)
	}
	holder, best := skeleton.Joint(slices.Index(votes[:], slices.Max(votes[:]))), -1
	for i, gap := range gaps {
		if jointOf(i) == holder && (best < 0 || gap < gaps[best]) {
			best = i
		}
	}

	t := h.ties[vertices[best]]
	if holder.On(skeleton.Left) == skeleton.LeftHand { // not to one finger
		t = tie{bones: (&shares{}).influences(), anchor: t.anchor}
		t.bones.Indices[0] = int32(holder)
	}
	box := geom.Bounds(points)
	if t.role = carried; box.Max.Y < h.floor+ankle && min(box.Size().X, box.Size().Z) > wide {
		t.role = scenery
	}
	return t
}
