package sparse

import (
	"cmp"
	"slices"

	"maquette/internal/geom"
)

// Bisect is [Dissect] for unknowns that have places in space, cut by planes. Its
// factors are larger, but it is quick enough for a mesh that is used once.
func Bisect(places []geom.Vec3, entries []Entry) Ordering {
	b := bisection{
		Ordering: Ordering{blockOf: make([]int32, len(places))},
		graph:    graphOf(len(places), entries), places: places, beyond: make([]int, len(places)),
	}
	for _, piece := range b.graph.piecesWithout(nil) {
		b.order(piece)
	}
	return b.Ordering
}

type bisection struct {
	Ordering
	graph  graph
	places []geom.Vec3

	cuts   int
	beyond []int // the last cut that each unknown lay beyond
}

// order gives blocks to some unknowns, halving them across the longest side of their box.
func (b *bisection) order(unknowns []int32) {
	if len(unknowns) == 0 {
		return
	}
	separator := unknowns
	if len(unknowns) > leafSize {
		box := geom.Box{Min: b.places[unknowns[0]], Max: b.places[unknowns[0]]}
		for _, v := range unknowns {
			box = geom.Box{Min: box.Min.Min(b.places[v]), Max: box.Max.Max(b.places[v])}
		}
		sides := box.Size().Array()
		axis := slices.Index(sides[:], slices.Max(sides[:]))
		slices.SortFunc(unknowns, func(v, w int32) int { return cmp.Compare(b.places[v].Array()[axis], b.places[w].Array()[axis]) })

		far := unknowns[len(unknowns)/2:]
		b.cuts++
		for _, v := range far {
			b.beyond[v] = b.cuts
		}
		var near []int32
		separator = nil
		for _, v := range unknowns[:len(unknowns)/2] {
			if slices.ContainsFunc(b.graph[v], func(w int32) bool { return b.beyond[w] == b.cuts }) {
				separator = append(separator, v)
			} else {
				near = append(near, v)
			}
		}
		b.order(near)
		b.order(far)
	}
	for _, v := range separator {
		b.blockOf[v] = int32(b.blocks)
	}
	if len(separator) > 0 {
		b.blocks++
	}
}
