package neural

import (
	"cmp"
	"errors"
	"math"
	"math/rand/v2"
	"slices"

	"maquette/internal/cloud"
	"maquette/internal/geom"
	"maquette/internal/mesh"
)

// readPoints is how many points of a mesh the network reads, and candidates how many they are chosen from.
const readPoints, candidates = 2048, 40000

// surface is a mesh with nothing left of its vertex order: its distinct vertices, sorted, and
// its triangles, sorted. So shuffling a mesh cannot change even the rounding of its result.
type surface struct {
	vertices  []geom.Vec3
	triangles [][3]int32
	vertexOf  []int32 // for each vertex of the mesh
}

func newSurface(m *mesh.Mesh) (*surface, error) {
	if slices.ContainsFunc(m.Positions, func(p geom.Vec3) bool { return !p.Finite() }) {
		return nil, errors.New("the mesh has a vertex that is not a finite number")
	}
	order := make([]int32, len(m.Positions))
	for v := range order {
		order[v] = int32(v)
	}
	slices.SortFunc(order, func(a, b int32) int {
		p, q := m.Positions[a], m.Positions[b]
		return cmp.Or(cmp.Compare(p.X, q.X), cmp.Compare(p.Y, q.Y), cmp.Compare(p.Z, q.Z))
	})
	s := &surface{triangles: m.Triangles(), vertexOf: make([]int32, len(order))}
	for i, v := range order {
		if i == 0 || m.Positions[v] != m.Positions[order[i-1]] {
			s.vertices = append(s.vertices, m.Positions[v])
		}
		s.vertexOf[v] = int32(len(s.vertices) - 1)
	}
	if len(s.vertices) < cloud.LeastPoints {
		return nil, errors.New("the mesh has too few vertices to be a body")
	}
	for i, t := range s.triangles {
		t = [3]int32{s.vertexOf[t[0]], s.vertexOf[t[1]], s.vertexOf[t[2]]}
		first := slices.Index(t[:], slices.Min(t[:]))
		s.triangles[i] = [3]int32{t[first], t[(first+1)%3], t[(first+2)%3]}
	}
	slices.SortFunc(s.triangles, func(a, b [3]int32) int { return slices.Compare(a[:], b[:]) })

	return s, nil
}

// normals returns those of the vertices, turned outwards if the mesh is inside out, and the triangles' area.
func (s *surface) normals() (normals []geom.Vec3, area float64) {
	normals = make([]geom.Vec3, len(s.vertices))
	var volume float64
	centre := geom.Centroid(s.vertices)
	for _, t := range s.triangles {
		vector := areaVector(s.vertices[t[0]], s.vertices[t[1]], s.vertices[t[2]])
		area, volume = area+float64(vector.Length()), volume+float64(vector.Dot(s.vertices[t[0]].Sub(centre)))
		for _, v := range t {
			normals[v] = normals[v].Add(vector)
		}
	}
	for v, normal := range normals {
		normals[v] = normal.Unit().Scale(float32(math.Copysign(1, volume)))
	}
	return normals, area
}

// patch is a bit of a surface.
type patch struct {
	at, normal geom.Vec3
	area       float32
	under      [3]int32 // the triangle that it lies on, or thrice a vertex of a point cloud
}

func (s *surface) patches() (patches []patch) {
	if len(s.triangles) == 0 {
		return s.cloudPatches()
	}
	normals, area := s.normals()
	cloud.Scatter(rand.New(rand.NewPCG(0, 0)), s.vertices, s.triangles, candidates, func(triangle int, p, normal geom.Vec3) {
		// Seen along the smoothed normal, noise adds no area.
		t := s.triangles[triangle]
		smooth := normals[t[0]].Add(normals[t[1]]).Add(normals[t[2]]).Unit()
		patches = append(patches, patch{p, smooth, float32(area/candidates) * geom.Abs(normal.Dot(smooth)), t})
	})
	return patches
}

func (s *surface) cloudPatches() []patch {
	const filled = 0.75 // a slanting surface cuts the corners of cells
	thinned := cloud.Thin(cloud.Cloud{Points: s.vertices}, 2*readPoints)
	if len(thinned.Points) < cloud.LeastPoints {
		return nil
	}
	oriented := thinned.Oriented()
	patches := make([]patch, len(oriented.Points))
	for v, i := range thinned.Owners {
		patches[i] = patch{oriented.Points[i], oriented.Normals[i], filled * thinned.Cell * thinned.Cell, [3]int32{int32(v), int32(v), int32(v)}}
	}
	return patches
}

// sample returns points that are spread evenly by area, whatever the density of the vertices, what lies under each, and that area.
func (s *surface) sample() (points cloud.Cloud, under [][3]int32, area float32) {
	patches := s.patches()
	sortAlongCurve(patches, geom.Bounds(s.vertices), func(p patch) geom.Vec3 { return p.at })
	var total float64
	for _, p := range patches {
		total += float64(p.area)
	}
	due := 0.5
	for _, p := range patches {
		for due += float64(p.area) / total * readPoints; due >= 1; due-- {
			points.Points, points.Normals, under = append(points.Points, p.at), append(points.Normals, p.normal), append(under, p.under)
		}
	}
	return points, under, float32(total)
}

func areaVector(a, b, c geom.Vec3) geom.Vec3 { return b.Sub(a).Cross(c.Sub(a)).Scale(0.5) }

// sortAlongCurve puts items within a box in Morton's order, in which a run of them is a compact region.
func sortAlongCurve[T any](items []T, box geom.Box, position func(T) geom.Vec3) {
	const bits = 10
	size, keys := box.Size(), make([]uint64, len(items))
	for i, item := range items {
		cell := position(item).Sub(box.Min).Scale((1<<bits - 1) / max(size.X, size.Y, size.Z)).Array()
		for bit := range 3 * bits {
			keys[i] |= uint64(cell[bit%3]) >> (bit / 3) & 1 << (32 + bit)
		}
		keys[i] |= uint64(i)
	}
	slices.Sort(keys)
	unsorted := slices.Clone(items)
	for i, key := range keys {
		items[i] = unsorted[uint32(key)]
	}
}
