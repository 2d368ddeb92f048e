package acap

import "maquette/internal/geom"

// Extractor computes the features of meshes. One goroutine may use it at a time.
type Extractor struct {
	reference *Reference

	// The solution of Eq. 1 is the sum of each deformed edge times its dual.
	edgeDuals, normalDuals []geom.Vec3

	normals   []geom.Vec3
	rotations []geom.Quat
	reached   []bool
	queue     []int32
	doubtful  [][2]int32
}

// NewExtractor returns an extractor for meshes with the reference's connectivity.
func (r *Reference) NewExtractor() *Extractor {
	q := r.mesh.Positions
	e := &Extractor{
		reference: r,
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

// chooseBranches gives each quaternion the sign of its neighbours', which picks
// the branch of its rotation vector. It floods across smooth edges first, so
// that a crease cannot pass a wrong sign to the limb beyond it.
func (e *Extractor) chooseBranches(root int32) {
	const smooth = 0.95 // the cosine of half of 36 degrees
	reach := func(vertex int32, near geom.Quat) {
		if !e.reached[vertex] {
			e.reached[vertex], e.rotations[vertex] = true, e.rotations[vertex].Near(near)
			e.queue = append(e.queue, vertex)
		}
	}
	clear(e.reached)
	e.queue, e.doubtful = e.queue[:0], e.doubtful[:0]
	reach(root, geom.NoRotation())
	for head, crossed := 0, 0; head < len(e.queue); head++ {
		i := e.queue[head]
		for _, s := range e.reference.Ring(int(i)) {
			switch j := s.Neighbour; {
			case e.reached[j]:
			case geom.Abs(e.rotations[i].Dot(e.rotations[j])) > smooth:
				reach(j, e.rotations[i])
			default:
				e.doubtful = append(e.doubtful, [2]int32{i, j})
			}
		}
		for ; head+1 == len(e.queue) && crossed < len(e.doubtful); crossed++ {
			reach(e.doubtful[crossed][1], e.rotations[e.doubtful[crossed][0]])
		}
	}
}

// Coarse returns the feature of a whole part of the mesh last given to
// [Extractor.Extract] (Eq. 2), on the branch of the part's vertices (Eq. 3 and 4).
func (e *Extractor) Coarse(positions []geom.Vec3, part []int32) Feature {
	q := e.reference.mesh.Positions
	var meanP, meanQ geom.Vec3
	var meanRotation geom.Quat
	share := 1 / float32(len(part))
	for _, i := range part {
		meanP, meanQ = meanP.AddScaled(positions[i], share), meanQ.AddScaled(q[i], share)
		meanRotation = meanRotation.AddScaled(e.rotations[i], share)
	}
	var cross, moment geom.Mat3
	for _, i := range part {
		from := q[i].Sub(meanQ)
		accumulate(&cross, positions[i].Sub(meanP), from)
		accumulate(&moment, from, from)
	}
	t := cross.Mul(moment.Inverse())
	rotation, stretch := decompose(&t)
	return Feature{rotation.Near(meanRotation).Log(), stretch}
}

// accumulate adds a bᵀ to m.
func accumulate(m *geom.Mat3, a, b geom.Vec3) {
	m.X, m.Y, m.Z = m.X.AddScaled(a, b.X), m.Y.AddScaled(a, b.Y), m.Z.AddScaled(a, b.Z)
}
