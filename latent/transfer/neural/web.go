package neural

import (
	"math"
	"slices"

	"maquette/internal/cloud"
	"maquette/internal/geom"
	"maquette/internal/mesh"
)

// web joins the points that were sampled on a surface to their neighbours along
// it, so that a hand is not near the thigh that it rests on.
type web struct {
	rings  [][]int32 // for each point
	owners []int32   // for each vertex, the nearest point
}

// newWeb takes the triangle under each point. Separate pieces are joined where they
// are close, and so are the points of a cloud, whose triangles are a single vertex.
func newWeb(s *surface, points []geom.Vec3, under [][3]int32) *web {
	faces := mesh.Mesh{Positions: s.vertices}
	for _, t := range s.triangles {
		faces.AddFace(t[:], nil)
	}
	vertexRings, reach := faces.Neighbours(), newFlood(len(s.vertices))
	for i, t := range under {
		for _, v := range t {
			reach.offer(v, int32(i), points[i].Distance(s.vertices[v]))
		}
	}
	w := &web{rings: make([][]int32, len(points)), owners: reach.run(vertexRings, s.vertices)}

	tree := cloud.NewTree(cloud.Cloud{Points: points})
	for v, ring := range vertexRings {
		for _, next := range ring {
			w.join(w.owners[v], w.owners[next])
		}
	}
	for v, owner := range w.owners {
		if owner < 0 {
			w.owners[v] = int32(tree.Nearest(s.vertices[v]))
		}
	}
	pieceOf, _ := faces.Pieces()
	for i, t := range under {
		var near [8]int32
		tree.Neighbours(points[i], near[:])
		for _, j := range near {
			if pieceOf[t[0]] != pieceOf[under[j][0]] || slices.ContainsFunc(under[j][:], func(v int32) bool { return slices.Contains(t[:], v) }) {
				w.join(int32(i), j)
			}
		}
		for _, v := range t {
			w.join(int32(i), w.owners[v])
		}
	}
	return w
}

func (w *web) join(i, j int32) {
	if i != j && !slices.Contains(w.rings[i], j) {
		w.rings[i], w.rings[j] = append(w.rings[i], j), append(w.rings[j], i)
	}
}

// region returns the start and all points that can be reached from it through those that are admitted.
func (w *web) region(start int32, admit func(i int32) bool) []int32 {
	region, met := []int32{start}, make([]bool, len(w.rings))
	met[start] = true
	for n := 0; n < len(region); n++ {
		for _, j := range w.rings[region[n]] {
			if !met[j] && admit(j) {
				region = append(region, j)
			}
			met[j] = true
		}
	}
	return region
}

// flood finds the nearest of some sources along the edges of a graph.
type flood struct {
	sources   []int32 // for each node, or -1
	distances []float32
	queue     []int32
}

func newFlood(nodes int) *flood {
	return &flood{sources: slices.Repeat([]int32{-1}, nodes), distances: slices.Repeat([]float32{math.MaxFloat32}, nodes)}
}

func (f *flood) offer(node, source int32, distance float32) {
	if distance < f.distances[node] {
		f.sources[node], f.distances[node], f.queue = source, distance, append(f.queue, node)
	}
}

func (f *flood) run(rings [][]int32, positions []geom.Vec3) (sources []int32) {
	for ; len(f.queue) > 0; f.queue = f.queue[1:] {
		node := f.queue[0]
		for _, next := range rings[node] {
			f.offer(next, f.sources[node], f.distances[node]+positions[node].Distance(positions[next]))
		}
	}
	return f.sources
}
