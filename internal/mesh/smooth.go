package mesh

import (
	"slices"

	"maquette/internal/geom"
	"maquette/internal/kernel"
	"maquette/internal/parallel"
)

// Fans lists the faces around each vertex of a mesh whose vertices keep moving, so
// that its normals can be gathered on all processors. It is safe for concurrent use.
type Fans struct {
	// Faces are cut into quads; a triangle repeats its first corner.
	quads [][4]int32

	// Vertex i has the quads listed in around from starts[i] on.
	starts, around []int32
}

// Fans returns the fans of the mesh's vertices.
func (m *Mesh) Fans() *Fans {
	f, n := &Fans{starts: make([]int32, len(m.Positions)+1)}, len(m.Positions)
	visit := func(do func(vertex, quad int32)) {
		f.quads = f.quads[:0]
		for i := range m.FaceCount() {
			face := m.Face(i)
			for c := 1; c+1 < len(face); c += 2 {
				for _, v := range face {
					do(v, int32(len(f.quads)))
				}
				f.quads = append(f.quads, [4]int32{face[0], face[c], face[c+1], face[(c+2)%len(face)]})
			}
		}
	}
	visit(func(vertex, _ int32) { f.starts[vertex+1]++ })
	for i := range n {
		f.starts[i+1] += f.starts[i]
	}
	f.around = make([]int32, f.starts[n])
	filled := make([]int32, n)
	visit(func(vertex, quad int32) {
		f.around[f.starts[vertex]+filled[vertex]] = quad
		filled[vertex]++
	})
	return f
}

// Quads lists the quads around each vertex: those of vertex i are quads[starts[i]:starts[i+1]].
func (f *Fans) Quads() (starts []int32, quads [][4]int32) {
	return slices.Clone(f.starts), Gather(f.quads, f.around)
}

// Smoother is [Mesh.VertexNormals] for many sets of positions. It allocates
// nothing once made. One goroutine may use it at a time.
type Smoother struct {
	fans  *Fans
	areas []area

	// The arguments of the call in progress, and its parallel loops, bound once.
	normals, positions []geom.Vec3
	measure, gather    func(lo, hi int)
}

// area is twice a quad's area vector, padded to a vector register.
type area struct {
	geom.Vec3
	_ float32
}

// NewSmoother returns a smoother for the mesh.
func (f *Fans) NewSmoother() *Smoother {
	s := &Smoother{fans: f, areas: make([]area, len(f.quads))}
	s.measure, s.gather = s.measureQuads, s.gatherNormals
	return s
}

// VertexNormals writes the unit, area-weighted normal of each vertex to dst.
func (s *Smoother) VertexNormals(dst, positions []geom.Vec3) {
	if n := len(s.fans.starts) - 1; len(dst) != n || len(positions) != n {
		panic("mesh: not one vector for each vertex")
	}
	s.normals, s.positions = dst, positions
	parallel.For(len(s.areas), s.measure)
	parallel.For(len(dst), s.gather)
}

func (s *Smoother) measureQuads(lo, hi int) {
	if kernel.HasAVX2() {
		measureAVX2(s.areas[lo:hi], s.fans.quads[lo:], s.positions)
	} else {
		measurePortable(s.areas[lo:hi], s.fans.quads[lo:], s.positions)
	}
}

func (s *Smoother) gatherNormals(lo, hi int) {
	if kernel.HasAVX2() {
		gatherAVX2(s.normals[lo:hi], s.fans.starts[lo:], s.fans.around, s.areas)
	} else {
		gatherPortable(s.normals[lo:hi], s.fans.starts[lo:], s.fans.around, s.areas)
	}
}

func measurePortable(areas []area, quads [][4]int32, positions []geom.Vec3) {
	for i, q := range quads[:len(areas)] {
		areas[i].Vec3 = positions[q[2]].Sub(positions[q[0]]).Cross(positions[q[3]].Sub(positions[q[1]]))
	}
}

func gatherPortable(normals []geom.Vec3, starts, around []int32, areas []area) {
	for i := range normals {
		var sum geom.Vec3
		for _, quad := range around[starts[i]:starts[i+1]] {
			sum = sum.Add(areas[quad].Vec3)
		}
		normals[i] = sum.Unit()
	}
}
