package transfer

import (
	"math"

	"maquette/internal/cloud"
	"maquette/internal/geom"
)

// mostNodes bounds the work of binding, however dense the mesh.
const mostNodes = 40000

// coarseWeb is a web whose nodes each stand for the vertices of a finer one that
// are joined within a cell of a grid. Things that only touch stay apart.
type coarseWeb struct {
	*web
	cell       float32
	nodeOf     []int32
	neighbours [][]int32
}

func (w *web) coarsened() *coarseWeb {
	c := &coarseWeb{cell: 0.0005}
	var nodes int
	for {
		cellOf := func(v int32) (cell [3]float64) {
			for a, x := range w.Points[v].Array() {
				cell[a] = math.Floor(float64(x / c.cell))
			}
			return cell
		}
		c.nodeOf, nodes = w.join(func(l link) bool { return cellOf(l.a) == cellOf(l.b) })
		if nodes <= mostNodes || c.cell > 0.02 {
			break
		}
		c.cell *= 2
	}

	c.web = &web{Cloud: cloud.Cloud{Points: make([]geom.Vec3, nodes), Normals: make([]geom.Vec3, nodes)}, areas: make([]float32, nodes)}
	for node, vertices := range members(c.nodeOf, nodes) {
		for _, v := range vertices {
			c.Normals[node], c.areas[node] = c.Normals[node].AddScaled(w.Normals[v], w.areas[v]), c.areas[node]+w.areas[v]
		}
		c.Points[node], c.Normals[node] = w.centre(vertices), c.Normals[node].Unit()
	}
	c.neighbours = make([][]int32, nodes)
	linkOf := map[[2]int32]int{}
	for _, l := range w.links {
		a, b := min(c.nodeOf[l.a], c.nodeOf[l.b]), max(c.nodeOf[l.a], c.nodeOf[l.b])
		if a == b {
			continue
		}
		i, seen := linkOf[[2]int32{a, b}]
		if !seen {
			i, linkOf[[2]int32{a, b}] = len(c.links), len(c.links)
			c.links, c.neighbours[a], c.neighbours[b] = append(c.links, link{a: a, b: b}), append(c.neighbours[a], b), append(c.neighbours[b], a)
		}
		// A link that has grown longer conducts less.
		c.links[i].conductance += l.conductance * geom.Clamp(w.Points[l.a].Distance(w.Points[l.b])/max(c.Points[a].Distance(c.Points[b]), 1e-9), 0.01, 1)
	}
	return c
}

// interpolate returns the shares of vertex v, which is at p, given those of the nodes.
func (c *coarseWeb) interpolate(weighed []shares, v int, p geom.Vec3) (s shares) {
	var sum shares
	var total float32
	add := func(node int32, least float32) {
		if near := max(1-p.Distance(c.Points[node])/(2*c.cell), least); near > 0 {
			sum.add(&weighed[node], near*near)
			total += near * near
		}
	}
	add(c.nodeOf[v], 0.01)
	for _, node := range c.neighbours[c.nodeOf[v]] {
		add(node, 0)
	}
	s.add(&sum, 1/total)
	return s
}
