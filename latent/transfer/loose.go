package transfer

import (
	"math/rand/v2"
	"slices"

	"maquette/internal/cloud"
	"maquette/internal/geom"
	"maquette/internal/skeleton"
)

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
	jointOf := func(i int) skeleton.Joint { return h.ties[vertices[i]].bones.Carrier() }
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
		t = tie{anchor: t.anchor}
		t.bones.Indices[0], t.bones.Weights[0] = int32(holder), 1
	}
	box := geom.Bounds(points)
	if t.role = carried; box.Max.Y < h.floor+ankle && min(box.Size().X, box.Size().Z) > wide {
		t.role = scenery
	}
	return t
}
