package sparse

import (
	"cmp"
	"math"
	"math/rand/v2"
	"slices"
)

const (
	// leafSize is the size below which one dense block is quicker to solve than a further cut.
	leafSize = 16
	// directions is the number of ways in which each piece is tried for a cut.
	directions = 24
)

// endShares are the parts of a piece, at either end, that a cut may not enter.
// Small ones find necks and wrists; large ones keep the tree shallow.
var endShares = [...]float64{0.25, 0.33, 0.4, 0.46}

// Dissect orders the n unknowns of a matrix by nested dissection: it cuts the
// matrix's graph at a small separator, orders the pieces likewise, and puts the
// separator last. It ignores the values and always gives the same result.
// It is far slower than [Factorise], so store the ordering of a fixed mesh.
func Dissect(n int, entries []Entry) Ordering {
	o := Ordering{blockOf: make([]int32, n)}
	o.dissectPieces(graphOf(n, entries), sequence(n), nil)
	return o
}

// dissectPieces orders all of g but cut. Vertex v of g is unknowns[v].
func (o *Ordering) dissectPieces(g graph, unknowns, cut []int32) {
	for _, piece := range g.piecesWithout(cut) {
		sub := g.induced(piece)
		for i, v := range piece {
			piece[i] = unknowns[v]
		}
		separator := separate(sub)
		o.dissectPieces(sub, piece, separator)
		for _, v := range separator {
			o.blockOf[piece[v]] = int32(o.blocks)
		}
		o.blocks++
	}
}

// separate returns a small set of vertices that divides the connected graph g
// fairly evenly, or all of them if g is not worth dividing.
//
// This is inertial flow (Schild and Sommer, 2015), with distances in the graph
// in place of coordinates: line the vertices up, and take the minimum cut
// between the two ends of the line.
func separate(g graph) []int32 {
	best, bestCost := sequence(len(g)), math.Inf(1)
	if len(g) <= leafSize {
		return best
	}
	random := rand.New(rand.NewPCG(uint64(len(g)), 0))
	for range directions {
		line := lineUp(g, random)
		paths := newFlow(g, line)
		for _, share := range endShares {
			cut, before := paths.minimumCut(int(share * float64(len(g))))
			after := len(g) - len(cut) - before
			// Squaring favours even cuts, and so a shallow tree. An empty side makes the cost infinite.
			evenness := float64(before) * float64(after)
			if cost := float64(len(cut)) / (evenness * evenness); cost < bestCost {
				best, bestCost = cut, cost
			}
		}
	}
	return best
}

// lineUp sorts the vertices by how much nearer they are to one random vertex than to another.
func lineUp(g graph, random *rand.Rand) []int32 {
	fromA, fromB := make([]int32, len(g)), make([]int32, len(g))
	line := g.spread(int32(random.IntN(len(g))), fromA)
	g.spread(line[len(g)-1-random.IntN(len(g)/2)], fromB)
	slices.SortStableFunc(line, func(v, w int32) int { return cmp.Compare(fromA[v]-fromB[v], fromA[w]-fromB[w]) })
	return line
}
