package sparse

import "slices"

// graph lists the neighbours of each vertex.
type graph [][]int32

// graphOf joins the unknowns that share an entry.
func graphOf(n int, entries []Entry) graph {
	g := make(graph, n)
	for _, e := range entries {
		if e.inside(n) && e.Row != e.Col {
			g[e.Row], g[e.Col] = append(g[e.Row], e.Col), append(g[e.Col], e.Row)
		}
	}
	for v := range g {
		slices.Sort(g[v])
		g[v] = slices.Compact(g[v])
	}
	return g
}

// induced returns the graph among vertices, which are sorted, numbering them from 0.
func (g graph) induced(vertices []int32) graph {
	sub := make(graph, len(vertices))
	for i, v := range vertices {
		for _, w := range g[v] {
			if j, found := slices.BinarySearch(vertices, w); found {
				sub[i] = append(sub[i], int32(j))
			}
		}
	}
	return sub
}

// spread returns the vertices that start can reach, nearest first, and sets
// their hops to one more than their distance. It enters only where hops is zero.
func (g graph) spread(start int32, hops []int32) []int32 {
	reached := []int32{start}
	hops[start] = 1
	for i := 0; i < len(reached); i++ {
		v := reached[i]
		for _, w := range g[v] {
			if hops[w] == 0 {
				hops[w], reached = hops[v]+1, append(reached, w)
			}
		}
	}
	return reached
}

// piecesWithout returns the sorted vertices of each connected piece that is
// left when the vertices of cut are taken away.
func (g graph) piecesWithout(cut []int32) [][]int32 {
	hops := make([]int32, len(g))
	for _, v := range cut {
		hops[v] = -1
	}
	var pieces [][]int32
	for v := range g {
		if hops[v] == 0 {
			piece := g.spread(int32(v), hops)
			slices.Sort(piece)
			pieces = append(pieces, piece)
		}
	}
	return pieces
}
