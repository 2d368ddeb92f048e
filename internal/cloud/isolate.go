package cloud

import (
	"math/rand/v2"
	"slices"

	"maquette/internal/geom"
	"maquette/internal/unionfind"
)

// Isolate returns the main object of a cloud, without the floor, plinth and
// walls around it or stray pieces. If it stood on something, up is that
// surface's normal; otherwise it is zero.
func Isolate(rng *rand.Rand, c Cloud) (object Cloud, up geom.Vec3) { return IsolateWithin(rng, c, 0.4) }

// IsolateWithin is [Isolate] for an object whose pieces may be some share of its [Radius] apart.
func IsolateWithin(rng *rand.Rand, c Cloud, gap float32) (object Cloud, up geom.Vec3) {
	const mostPlanes, detail = 6, 12000
	for planes := 0; len(c.Points) >= 2*LeastPoints; planes++ {
		t := Thin(c, detail)
		if len(t.Points) < LeastPoints {
			break
		}
		pieces := t.mainPieces(gap)
		c = c.Filter(func(i int) bool { return pieces[t.Owners[i]] })
		t.Cloud = t.Filter(func(i int) bool { return pieces[i] })
		if planes == mostPlanes || len(t.Points) < LeastPoints {
			break
		}
		support, found := t.findSupport(rng)
		if !found {
			break
		}
		c = c.Filter(func(i int) bool { return support.height(c.Points[i]) > support.thickness })
		if support.underfoot {
			up = support.normal
		}
	}
	return c, up
}

// mainPieces marks the largest connected piece, and the sizeable ones near it:
// a gap in a scan can cut off a limb.
func (t Thinned) mainPieces(gap float32) []bool {
	pieceOf, sizes := t.pieces()
	largest := int32(slices.Index(sizes, slices.Max(sizes)))
	kept := make([]bool, len(sizes))
	kept[largest] = true
	for range 2 {
		main := t.Filter(func(i int) bool { return kept[pieceOf[i]] })
		tree, reach := NewTree(Cloud{Points: main.Points}), gap*Radius(main.Points)
		for i, piece := range pieceOf {
			if !kept[piece] && sizes[piece] > sizes[largest]/300+3 && tree.Match(t.Points[i], geom.Vec3{}, 0, reach) >= 0 {
				kept[piece] = true
			}
		}
	}
	marks := make([]bool, len(pieceOf))
	for i, piece := range pieceOf {
		marks[i] = kept[piece]
	}
	return marks
}

// pieces labels the points that are joined by short steps, and counts each piece's.
func (t Thinned) pieces() (pieceOf []int32, sizes []int) {
	forest := unionfind.New(len(t.Points))
	for i, neighbours := range newGraph(t.Points) {
		for _, j := range neighbours {
			if t.Points[i].Distance(t.Points[j]) < 2.5*t.Cell {
				forest.Join(int32(i), j)
			}
		}
	}
	pieceOf, count := forest.Groups()
	sizes = make([]int, count)
	for _, piece := range pieceOf {
		sizes[piece]++
	}
	return pieceOf, sizes
}
