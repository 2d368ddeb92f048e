package trial

import (
	"math"
	"math/rand/v2"

	"maquette/internal/cloud"
	"maquette/internal/geom"
	"maquette/internal/mesh"
)

// subdivision cuts each triangle of a mesh in four, without moving its surface.
type subdivision struct {
	mesh.Mesh // faces only: the old vertices, then one for each of the edges
	edges     [][2]int32
	rings     [][]int32
	fans      cloud.Fans
}

func subdivide(m *mesh.Mesh) *subdivision {
	s, middles := new(subdivision), map[[2]int32]int32{}
	middle := func(a, b int32) int32 {
		edge := [2]int32{min(a, b), max(a, b)}
		if _, known := middles[edge]; !known {
			middles[edge], s.edges = int32(len(m.Positions)+len(s.edges)), append(s.edges, edge)
		}
		return middles[edge]
	}
	for _, t := range m.Triangles() {
		ab, bc, ca := middle(t[0], t[1]), middle(t[1], t[2]), middle(t[2], t[0])
		for _, face := range [][]int32{{t[0], ab, ca}, {t[1], bc, ab}, {t[2], ca, bc}, {ab, bc, ca}} {
			s.AddFace(face, nil)
		}
	}
	s.Positions = s.place(m.Positions)
	s.rings, s.fans = s.Neighbours(), cloud.NewFans(len(s.Positions), s.Triangles())
	return s
}

// place returns the subdivision's vertices, given the old ones.
func (s *subdivision) place(old []geom.Vec3) []geom.Vec3 {
	positions := append(make([]geom.Vec3, 0, len(old)+len(s.edges)), old...)
	for _, edge := range s.edges {
		positions = append(positions, old[edge[0]].Lerp(old[edge[1]], 0.5))
	}
	return positions
}

// remeshing is a new mesh whose vertices are fixed spots on an old surface, so that it follows that exactly into any pose.
type remeshing struct {
	over  *subdivision
	spots []cloud.Spot
	faces mesh.Mesh
}

// remesh covers a surface with vertices at least spacing apart along it, in
// random order, and joins those whose Voronoi cells meet.
func (s *subdivision) remesh(rng *rand.Rand, old []geom.Vec3, spacing float32) *remeshing {
	r, positions := &remeshing{over: s}, s.place(old)
	cells, distances := make([]int32, len(positions)), make([]float32, len(positions))
	for v := range distances {
		distances[v] = math.MaxFloat32
	}
	for _, seed := range rng.Perm(len(positions)) {
		if distances[seed] < spacing {
			continue
		}
		cells[seed], distances[seed] = int32(len(r.spots)), 0
		for queue := []int32{int32(seed)}; len(queue) > 0; queue = queue[1:] {
			v := queue[0]
			for _, next := range s.rings[v] {
				if d := distances[v] + positions[v].Distance(positions[next]); d < min(distances[next], spacing) {
					cells[next], distances[next], queue = cells[seed], d, append(queue, next)
				}
			}
		}
		// The new vertex lies a little way into a triangle, so that none is an old one.
		spot, total := cloud.Spot{Vertices: s.fans[seed][rng.IntN(len(s.fans[seed]))]}, float32(0)
		for corner, v := range spot.Vertices {
			if spot.Weights[corner] = 0.05 + 0.2*rng.Float32(); int(v) == seed {
				spot.Weights[corner] = 1
			}
			total += spot.Weights[corner]
		}
		spot.Weights = geom.Vectors(spot.Weights[:])[0].Scale(1 / total).Array()
		r.spots = append(r.spots, spot)
	}
	for _, f := range rng.Perm(s.FaceCount()) {
		face := s.Face(f)
		if a, b, c := cells[face[0]], cells[face[1]], cells[face[2]]; a != b && b != c && c != a {
			r.faces.AddFace([]int32{a, b, c}, nil)
		}
	}
	return r
}

// on returns the new mesh, given the old vertices.
func (r *remeshing) on(old []geom.Vec3) *mesh.Mesh {
	m, positions := r.faces, r.over.place(old)
	for _, spot := range r.spots {
		m.Positions = append(m.Positions, spot.Blend(positions))
	}
	return &m
}
