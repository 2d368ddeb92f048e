package sparse

import "slices"

// Values of flow.previous that are not vertices.
const (
	offPath   = -1
	pathStart = -2
)

// flow is a set of paths that share no vertex and lead from one end of a graph
// to the other. The most that fit are as many as the vertices of the smallest
// separator (Menger's theorem). Each vertex has an entrance and an exit, with
// room for one path between them.
type flow struct {
	ahead         graph   // vertices numbered by their place in line, furthest neighbour first
	line          []int32 // the original number of each
	previous      []int32 // the vertex before each on its path
	entered, left []bool  // what the current search has reached
	firstSink     int32
}

func newFlow(g graph, line []int32) *flow {
	n := len(g)
	place, edges := make([]int32, n), 0
	for i, v := range line {
		place[v], edges = int32(i), edges+len(g[v])
	}
	ahead, store := make(graph, n), make([]int32, edges)
	for i, v := range line {
		ahead[i], store = store[:0], store[len(g[v]):]
	}
	for i, v := range slices.Backward(line) {
		for _, w := range g[v] {
			ahead[place[w]] = append(ahead[place[w]], int32(i))
		}
	}
	return &flow{
		ahead: ahead, line: line, previous: slices.Repeat([]int32{offPath}, n),
		entered: make([]bool, n), left: make([]bool, n),
	}
}

// minimumCut returns the fewest vertices that part the first ends vertices in
// line from the last ends, and how many lie before the cut. Paths are kept
// between calls, so ends must not shrink.
func (f *flow) minimumCut(ends int) (cut []int32, before int) {
	f.firstSink = int32(len(f.line) - ends)
	for grown := true; grown; {
		grown = false
		clear(f.entered)
		clear(f.left)
		for source := int32(ends) - 1; source >= 0; source-- {
			grown = f.enter(source, pathStart) || grown
		}
	}
	// The search that failed got into the vertices of the cut, but not out of them.
	for v, original := range f.line {
		if f.left[v] {
			before++
		} else if f.entered[v] {
			cut = append(cut, original)
		}
	}
	return cut, before
}

// enter tries to continue a path from the vertex from through v. If another
// path holds v, this one takes over its remainder and that one must find a new way.
func (f *flow) enter(v, from int32) bool {
	if f.entered[v] {
		return false
	}
	f.entered[v] = true
	loose := f.previous[v]
	if loose == offPath {
		loose = v
	}
	if loose == pathStart || !f.leave(loose) {
		return false
	}
	f.previous[v] = from
	return true
}

// leave tries to bring the path that has got as far as v to a sink.
func (f *flow) leave(v int32) bool {
	if f.left[v] {
		return false
	}
	f.left[v] = true
	if v >= f.firstSink {
		return true
	}
	for _, w := range f.ahead[v] {
		if f.enter(w, v) {
			return true
		}
	}
	// Give v up, and try from the vertex before it.
	return f.enter(v, offPath)
}
