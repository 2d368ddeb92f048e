package transfer

import (
	"math"

	"maquette/internal/cloud"
	"maquette/internal/geom"
	"maquette/internal/unionfind"
)

// web is a mesh as a graph, along which values spread as they would over its surface.
type web struct {
	cloud.Cloud // a normal is zero where the mesh gives none
	areas       []float32
	links       []link

	// twins holds pairs of nodes that a seam parts by no more than rounding, the earlier first.
	twins [][2]int32
}

// leastArea lets a node with no area count in a mean.
const leastArea = 1e-12

// link joins two nodes. Its conductance is a cotangent weight, kept positive.
type link struct {
	a, b        int32
	conductance float32
}

// webOf returns a web with a node for each vertex of a welded mesh, in metres.
func webOf(m *Mesh) *web {
	n := len(m.Positions)
	w := &web{Cloud: cloud.Cloud{Points: m.Positions, Normals: make([]geom.Vec3, n)}, areas: make([]float32, n)}
	m.VertexNormals(w.Normals, m.Positions)

	// Around an inner vertex each neighbour comes twice, and so cancels.
	rims, faced := make([]int32, n), make([]bool, n)
	for _, t := range m.Triangles() {
		twiceArea := m.Positions[t[1]].Sub(m.Positions[t[0]]).Cross(m.Positions[t[2]].Sub(m.Positions[t[0]])).Length()
		for k, v := range t {
			a, b := t[(k+1)%3], t[(k+2)%3]
			cotangent := m.Positions[a].Sub(m.Positions[v]).Dot(m.Positions[b].Sub(m.Positions[v])) / max(twiceArea, 1e-20)
			w.links = append(w.links, link{a, b, geom.Clamp(cotangent/2, 0.02, 10)})
			w.areas[v], rims[v], faced[v] = w.areas[v]+twiceArea/6, rims[v]^a^b, true
		}
	}
	w.stitch(func(v int) bool { return rims[v] != 0 })
	w.gather(faced)
	w.turnOutwards()
	return w
}

// stitch links the vertices of rims that all but meet: a seam that rounding has opened.
func (w *web) stitch(onRim func(v int) bool) {
	const gap = 0.0002
	var vertices []int32
	var rims cloud.Cloud
	for v, p := range w.Points {
		if onRim(v) {
			vertices, rims.Points = append(vertices, int32(v)), append(rims.Points, p)
		}
	}
	if len(vertices) == 0 {
		return
	}
	tree, found := cloud.NewTree(rims), make([]int32, min(8, len(vertices)))
	for i, p := range rims.Points {
		tree.Neighbours(p, found)
		for _, k := range found {
			if int(k) < i && p.Distance(rims.Points[k]) < gap {
				w.links, w.twins = append(w.links, link{vertices[k], vertices[i], 100}), append(w.twins, [2]int32{vertices[k], vertices[i]})
			}
		}
	}
}

// gather links each vertex that is in no face to its nearest neighbours.
func (w *web) gather(faced []bool) {
	var tree *cloud.Tree
	found := make([]int32, min(8, len(w.Points)))
	for v, p := range w.Points {
		if faced[v] {
			continue
		}
		if tree == nil {
			tree = cloud.NewTree(cloud.Cloud{Points: w.Points})
		}
		if tree.Neighbours(p, found); len(found) > 1 && faced[found[1]] {
			w.links = append(w.links, link{int32(v), found[1], 1}) // a stray vertex must not tie two pieces together
			continue
		}
		for _, k := range found[1:] {
			w.links = append(w.links, link{int32(v), k, 0.3})
		}
		reach := min(p.Distance(w.Points[found[len(found)-1]]), 0.05)
		w.areas[v] = math.Pi * reach * reach / float32(len(found))
	}
}

// turnOutwards flips the normals of pieces that are inside out.
func (w *web) turnOutwards() {
	for _, piece := range w.pieces() {
		centre, volume := w.centre(piece), float32(0)
		for _, v := range piece {
			volume += w.areas[v] * w.Normals[v].Dot(w.Points[v].Sub(centre))
		}
		if volume < 0 {
			for _, v := range piece {
				w.Normals[v] = w.Normals[v].Scale(-1)
			}
		}
	}
}

func (w *web) centre(nodes []int32) (centre geom.Vec3) {
	total := float32(0)
	for _, v := range nodes {
		area := w.areas[v] + leastArea
		total += area
		centre = centre.Lerp(w.Points[v], area/total)
	}
	return centre
}

// pieces returns the nodes of each connected part.
func (w *web) pieces() [][]int32 {
	return members(w.join(func(link) bool { return true }))
}

// join numbers the groups of nodes that some of the links connect.
func (w *web) join(connects func(link) bool) (groupOf []int32, groups int) {
	var pairs [][2]int32
	for _, l := range w.links {
		if connects(l) {
			pairs = append(pairs, [2]int32{l.a, l.b})
		}
	}
	return connected(len(w.Points), pairs)
}

// connected numbers the groups that pairs make of n things.
func connected(n int, pairs [][2]int32) (groupOf []int32, groups int) {
	forest := unionfind.New(n)
	for _, pair := range pairs {
		forest.Join(pair[0], pair[1])
	}
	return forest.Groups()
}

func members(groupOf []int32, groups int) [][]int32 {
	lists := make([][]int32, groups)
	for v, g := range groupOf {
		lists[g] = append(lists[g], int32(v))
	}
	return lists
}
