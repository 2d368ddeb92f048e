package cloud

import (
	"math"

	"maquette/internal/geom"
)

const leafSize = 10

// Tree finds the points of a cloud that are near a place. It is a k-d tree laid
// out in one array, each range split by the point in its middle. Searches may
// run concurrently.
type Tree struct{ nodes []node }

type node struct {
	at     [3]float32
	normal geom.Vec3
	index  int32
	axis   uint8
}

// NewTree indexes a copy of a cloud.
func NewTree(c Cloud) *Tree {
	t := &Tree{nodes: make([]node, len(c.Points))}
	for i, p := range c.Points {
		t.nodes[i] = node{at: p.Array(), index: int32(i)}
	}
	for i, n := range c.Normals {
		t.nodes[i].normal = n
	}
	box := geom.Bounds(c.Points)
	split(t.nodes, box.Min.Array(), box.Max.Array())
	return t
}

func split(nodes []node, lo, hi [3]float32) {
	if len(nodes) <= leafSize {
		return
	}
	var axis uint8
	for a := range uint8(3) {
		if hi[a]-lo[a] > hi[axis]-lo[axis] {
			axis = a
		}
	}
	middle := len(nodes) / 2
	partition(nodes, middle, axis)
	nodes[middle].axis = axis
	below, above := hi, lo
	below[axis], above[axis] = nodes[middle].at[axis], nodes[middle].at[axis]
	split(nodes[:middle], lo, below)
	split(nodes[middle+1:], above, hi)
}

// partition puts at k the node that sorting would, with none greater before it (Hoare's selection).
func partition(nodes []node, k int, axis uint8) {
	for lo, hi := 0, len(nodes)-1; lo < hi; {
		pivot, i, j := nodes[k].at[axis], lo, hi
		for i <= j {
			for nodes[i].at[axis] < pivot {
				i++
			}
			for nodes[j].at[axis] > pivot {
				j--
			}
			if i <= j {
				nodes[i], nodes[j] = nodes[j], nodes[i]
				i, j = i+1, j-1
			}
		}
		if j < k {
			lo = i
		}
		if k < i {
			hi = j
		}
	}
}

// search is one query. It keeps the best few points so far, the best first.
type search struct {
	at      [3]float32
	normal  geom.Vec3 // scaled by penalty
	penalty float32
	limit   float32 // the cost that a point must beat
	costs   []float32
	found   []int32
}

func (s *search) visit(nodes []node) {
	for len(nodes) > leafSize {
		middle := len(nodes) / 2
		n, near, far := &nodes[middle], nodes[:middle], nodes[middle+1:]
		gap := s.at[n.axis] - n.at[n.axis]
		if gap > 0 {
			near, far = far, near
		}
		s.visit(near)
		if gap*gap >= s.limit {
			return
		}
		s.try(nodes[middle : middle+1])
		nodes = far
	}
	s.try(nodes)
}

func (s *search) try(nodes []node) {
	for i := range nodes {
		n := &nodes[i]
		x, y, z := n.at[0]-s.at[0], n.at[1]-s.at[1], n.at[2]-s.at[2]
		if cost := x*x + y*y + z*z + s.penalty - s.normal.Dot(n.normal); cost < s.limit {
			last := len(s.costs) - 1
			k := last
			for ; k > 0 && s.costs[k-1] > cost; k-- {
				s.costs[k], s.found[k] = s.costs[k-1], s.found[k-1]
			}
			s.costs[k], s.found[k] = cost, n.index
			s.limit = s.costs[last]
		}
	}
}

// Nearest returns the index of the point nearest to p, or -1 in an empty cloud.
func (t *Tree) Nearest(p geom.Vec3) int {
	return t.Match(p, geom.Vec3{}, 0, float32(math.Inf(1)))
}

// Match is [Tree.Nearest] among points that face the same way: one whose normal
// is at right angles counts as lying a further detour away, to the side. It
// returns -1 if none is within reach.
func (t *Tree) Match(p, normal geom.Vec3, detour, reach float32) int {
	costs, found := [1]float32{}, [1]int32{-1}
	s := search{p.Array(), normal.Scale(detour * detour), detour * detour, reach * reach, costs[:], found[:]}
	s.visit(t.nodes)
	return int(found[0])
}

// MaxNeighbours is the most that [Tree.Neighbours] finds.
const MaxNeighbours = 48

// Neighbours fills found with the points nearest to p, the nearest first. The
// cloud must have that many.
func (t *Tree) Neighbours(p geom.Vec3, found []int32) {
	var costs [MaxNeighbours]float32
	s := search{at: p.Array(), limit: math.MaxFloat32, costs: costs[:len(found)], found: found}
	for k := range found {
		costs[k] = s.limit
	}
	s.visit(t.nodes)
}
