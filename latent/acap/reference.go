package acap

import (
	"fmt"
	"slices"

	"maquette/internal/geom"
	"maquette/internal/mesh"
	"maquette/internal/sparse"
)

// Cotangent weights are negative on obtuse triangles and huge on slivers; either ruins Eq. 1.
const minWeight, maxWeight = 0.02, 10

// Spoke is an edge of the reference mesh, seen from one of its vertices i.
type Spoke struct {
	Edge      geom.Vec3 // c_ij (q_i - q_j) / 2
	Neighbour int32     // j
}

// Reference is the mesh that features are measured from, with all that can be
// prepared for it. It is safe for concurrent use.
type Reference struct {
	// The spokes of vertex i are Spokes[Starts[i]:Starts[i+1]].
	Starts []int32
	Spokes []Spoke

	// Laplacian is the factored matrix of Eq. 6, with vertex 0 held at the origin.
	Laplacian *sparse.Cholesky

	mesh    *mesh.Mesh
	weights []float32 // c_ij of each spoke
}

// Dissect returns the elimination order that [NewReference] needs. It is slow
// enough to be worth storing.
func Dissect(m *mesh.Mesh) sparse.Ordering {
	return sparse.Dissect(len(m.Positions), connect(m).entries())
}

// NewReference prepares the connected mesh m.
func NewReference(m *mesh.Mesh, order sparse.Ordering) (*Reference, error) {
	r := connect(m)
	var err error
	if r.Laplacian, err = sparse.Factorise(len(m.Positions), r.entries(), order); err != nil {
		return nil, fmt.Errorf("the reference mesh's Laplacian: %w", err)
	}
	return r, nil
}

// connect finds every vertex's spokes and their cotangent weights.
func connect(m *mesh.Mesh) *Reference {
	type halfWeight struct {
		neighbour int32
		weight    float32
	}
	q := m.Positions
	const usualValence = 8
	rings, storage := make([][]halfWeight, len(q)), make([]halfWeight, usualValence*len(q))
	for i := range rings {
		rings[i] = storage[usualValence*i : usualValence*i : usualValence*(i+1)]
	}
	add := func(i, j int32, weight float32) {
		if at := slices.IndexFunc(rings[i], func(h halfWeight) bool { return h.neighbour == j }); at >= 0 {
			rings[i][at].weight += weight
		} else {
			rings[i] = append(rings[i], halfWeight{j, weight})
		}
	}
	for _, t := range m.Triangles() {
		for corner, apex := range t {
			i, j := t[(corner+1)%3], t[(corner+2)%3]
			a, b := q[i].Sub(q[apex]), q[j].Sub(q[apex])
			weight := a.Dot(b) / max(a.Cross(b).Length(), 1e-20) / 2
			add(i, j, weight)
			add(j, i, weight)
		}
	}

	r := &Reference{mesh: m, Starts: make([]int32, 1, len(q)+1)}
	for i, ring := range rings {
		for _, h := range ring {
			weight := geom.Clamp(h.weight, minWeight, maxWeight)
			r.Spokes = append(r.Spokes, Spoke{q[i].Sub(q[h.neighbour]).Scale(weight / 2), h.neighbour})
			r.weights = append(r.weights, weight)
		}
		r.Starts = append(r.Starts, int32(len(r.Spokes)))
	}
	return r
}

// entries returns the lower triangle of the Laplacian.
func (r *Reference) entries() []sparse.Entry {
	entries := append(make([]sparse.Entry, 0, len(r.Spokes)/2+len(r.Starts)), sparse.Entry{Value: 1})
	for i := range int32(len(r.mesh.Positions)) {
		var sum float64
		for s := r.Starts[i]; s < r.Starts[i+1]; s++ {
			sum += float64(r.weights[s])
			if j := r.Spokes[s].Neighbour; j < i {
				entries = append(entries, sparse.Entry{Row: i, Col: j, Value: -float64(r.weights[s])})
			}
		}
		entries = append(entries, sparse.Entry{Row: i, Col: i, Value: sum})
	}
	return entries
}

// Ring returns the spokes of vertex i.
func (r *Reference) Ring(i int) []Spoke { return r.Spokes[r.Starts[i]:r.Starts[i+1]] }
