package acap

import "maquette/internal/geom"

// Extractor computes the features of meshes. One goroutine may use it at a time.
type Extractor struct {
	reference *Reference
	areas     []float32

	// The solution of Eq. 1 is the sum of each deformed edge times its dual.
	edgeDuals, normalDuals []geom.Vec3

	normals   []geom.Vec3
	rotations []geom.Quat
	reached   []bool
	frontier  [grades][]edge // by roughness
}

const grades = 10

type edge struct{ from, to int32 }

// NewExtractor returns an extractor for meshes with the reference's connectivity.
func (r *Reference) NewExtractor() *Extractor {
	q := r.mesh.Positions
	e := &Extractor{
		reference: r, areas: r.mesh.VertexAreas(),
		edgeDuals: make([]geom.Vec3, len(r.Spokes)), normalDuals: make([]geom.Vec3, len(q)),
		normals: make([]geom.Vec3, len(q)), rotations: make([]geom.Quat, len(q)), reached: make([]bool, len(q)),
	}
	e.findNormals(q)
	for i, n := range e.normals {
		// Lengths are taken in units of the normal's, or the determinant would underflow.
		unit := 1 / n.Dot(n)
		moment := geom.Outer(n, n)
		for _, s := range r.Ring(i) {
			moment = moment.Add(geom.Outer(s.Edge.Scale(2), q[i].Sub(q[s.Neighbour])))
		}
		inverse := moment.Scale(unit).Inverse().Scale(unit)
		e.normalDuals[i] = inverse.Apply(n)
		for s := r.Starts[i]; s < r.Starts[i+1]; s++ {
			e.edgeDuals[s] = inverse.Apply(r.Spokes[s].Edge.Scale(2))
		}
	}
	return e
}

// findNormals gives each vertex one more edge: its normal, as long as the root
// of the area around it. Without it Eq. 1 is singular wherever the mesh is flat.
func (e *Extractor) findNormals(positions []geom.Vec3) {
	e.reference.mesh.AreaVectors(e.normals, positions)
	for i, area := range e.normals {
		e.normals[i] = area.Scale(1 / geom.Sqrt(max(area.Length(), 1e-20)))
	}
}

// Extract writes the feature of each vertex to dst (Eq. 1). Neighbours get
// neighbouring rotation vectors, also past 180 degrees; the vertex root turns
// the short way.
func (e *Extractor) Extract(dst []Feature, positions []geom.Vec3, root int32) {
	r := e.reference
	e.findNormals(positions)
	for i, p := range positions {
		n, dual := e.normals[i], e.normalDuals[i]
		x, y, z := n.Scale(dual.X), n.Scale(dual.Y), n.Scale(dual.Z)
		for s := r.Starts[i]; s < r.Starts[i+1]; s++ {
			edge, dual := p.Sub(positions[r.Spokes[s].Neighbour]), e.edgeDuals[s]
			x, y, z = x.AddScaled(edge, dual.X), y.AddScaled(edge, dual.Y), z.AddScaled(edge, dual.Z)
		}
		e.rotations[i], dst[i].Stretch = decompose(&geom.Mat3{X: x, Y: y, Z: z})
	}
	e.chooseBranches(root)
	for i, q := range e.rotations {
		dst[i].Rotation = q.Log()
	}
}

// roughness grades the turn between two neighbours, from 0 below about 5
// degrees, by steps of √2 in the angle.
func roughness(a, b geom.Quat) (grade int) {
	for gap := 1 - geom.Abs(a.Dot(b)); gap > 0.001 && grade < grades-1; gap /= 2 {
		grade++
	}
	return grade
}

// chooseBranches gives each quaternion the sign of its neighbours', which picks
// the branch of its rotation vector. It always crosses the smoothest edge next
// (Prim's algorithm): across a crease the rotation can go full circle, and a
// path that way would pass the wrong sign to the whole limb beyond.
func (e *Extractor) chooseBranches(root int32) {
	clear(e.reached)
	e.rotations[root] = e.rotations[root].Near(geom.NoRotation())
	e.frontier[0] = append(e.frontier[0], edge{root, root})
	for grade := 0; grade < grades; {
		last := len(e.frontier[grade]) - 1
		if last < 0 {
			grade++
			continue
		}
		next := e.frontier[grade][last]
		e.frontier[grade] = e.frontier[grade][:last]
		if e.reached[next.to] {
			continue
		}
		q := e.rotations[next.to].Near(e.rotations[next.from])
		e.reached[next.to], e.rotations[next.to] = true, q
		for _, s := range e.reference.Ring(int(next.to)) {
			if !e.reached[s.Neighbour] {
				rough := roughness(q, e.rotations[s.Neighbour])
				e.frontier[rough], grade = append(e.frontier[rough], edge{next.to, s.Neighbour}), min(grade, rough)
			}
		}
	}
}

// Coarse returns the feature of a whole part of the mesh last given to
// [Extractor.Extract] (Eq. 2), on the branch of the part's vertices (Eq. 3 and 4).
// Vertices count by their area, or a densely meshed navel would steer a whole belly.
func (e *Extractor) Coarse(positions []geom.Vec3, part []int32) Feature {
	q := e.reference.mesh.Positions
	var meanP, meanQ geom.Vec3
	var meanRotation geom.Quat
	var total float32
	for _, i := range part {
		meanP, meanQ = meanP.AddScaled(positions[i], e.areas[i]), meanQ.AddScaled(q[i], e.areas[i])
		meanRotation, total = meanRotation.AddScaled(e.rotations[i], e.areas[i]), total+e.areas[i]
	}
	meanP, meanQ = meanP.Scale(1/total), meanQ.Scale(1/total)
	var cross, moment geom.Mat3
	for _, i := range part {
		from := q[i].Sub(meanQ)
		weighted := from.Scale(e.areas[i] / total)
		accumulate(&cross, positions[i].Sub(meanP), weighted)
		accumulate(&moment, from, weighted)
	}
	t := cross.Mul(moment.Inverse())
	rotation, stretch := decompose(&t)
	return Feature{rotation.Near(meanRotation).Log(), stretch}
}

// accumulate adds a bᵀ to m.
func accumulate(m *geom.Mat3, a, b geom.Vec3) {
	m.X, m.Y, m.Z = m.X.AddScaled(a, b.X), m.Y.AddScaled(a, b.Y), m.Z.AddScaled(a, b.Z)
}
