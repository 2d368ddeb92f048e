package fit

import (
	"cmp"
	"math"
	"slices"

	"maquette/internal/geom"
	"maquette/internal/keypoints"
	"maquette/latent"
)

// likeness is an example pose, placed before the camera so that it looks most like the keypoints.
type likeness struct {
	posture
	cost float32
}

// likenesses returns the examples that look most like the keypoints, the best
// first. Each is the best of its kind of pose in its quarter of headings.
func (s *sighting) likenesses(shape latent.Shape, most int) []likeness {
	const headings, quarters = 16, 4
	var views []geom.Quat
	for heading := range headings {
		for _, pitch := range []float32{0, 30 * geom.Degree} {
			views = append(views, geom.AxisAngle(geom.Vec3{X: 1}, pitch).Mul(geom.AxisAngle(geom.Vec3{Y: 1}, (float32(heading)-1.5)*2*math.Pi/headings)))
		}
	}
	silhouette := s.silhouette()
	var best []likeness
	for k := range s.prior.kinds {
		ofKind := slices.Repeat([]likeness{{cost: math.MaxFloat32}}, quarters)
		for i, example := range s.prior.kinds[k].examples {
			m := silhouette.momentsOf(&s.lookalikes[k][i])
			for v, view := range views {
				if motion, cost := m.place(view); cost < ofKind[v*quarters/len(views)].cost {
					motion.Rotation = motion.Rotation.Mul(example.Hips)
					ofKind[v*quarters/len(views)] = likeness{posture{shape: shape, angles: example.Angles, motion: Similarity{Scale: 1, Rigid: motion}}, cost}
				}
			}
		}
		best = append(best, ofKind...)
	}
	slices.SortStableFunc(best, func(a, b likeness) int { return cmp.Compare(a.cost, b.cost) })
	return best[:min(len(best), most)]
}

// lookalike holds the keypoints of the average body in an example pose, with its hips at the origin.
type lookalike [keypoints.Count]geom.Vec3

func (p *puppet) lookalikes(prior *PosePrior) [][]lookalike {
	all, s := make([][]lookalike, len(prior.kinds)), stance{puppet: p}
	for k, kind := range prior.kinds {
		all[k] = make([]lookalike, len(kind.examples))
		for i, example := range kind.examples {
			s.pose(posture{angles: example.Angles, motion: Similarity{Scale: 1, Rigid: geom.Rigid{Rotation: example.Hips}}}, 0)
			for n := range all[k][i] {
				all[k][i][n], _ = s.vertex(int32(n))
			}
		}
	}
	return all
}

// silhouette is the keypoints as a camera would see them that looked straight at
// their middle. From there, perspective is nearly a change of scale.
type silhouette struct {
	aim     geom.Quat // from that camera's frame to the real one's
	points  lookalike // with z = 0
	weights [keypoints.Count]float32
	squares float32
}

func (s *sighting) silhouette() *silhouette {
	var middle geom.Vec3
	var total float32
	for _, r := range s.rays {
		middle, total = middle.AddScaled(r.direction(), r.weight), total+r.weight
	}
	o := &silhouette{aim: geom.Between(geom.Vec3{Z: -1}, middle)}
	for _, r := range s.rays {
		d := o.aim.Inverse().Apply(r.direction())
		p := geom.V(d.X, d.Y, 0).Scale(1 / max(-d.Z, 0.1))
		o.points[r.name], o.weights[r.name] = p, r.weight/total
		o.squares += p.Dot(p) * r.weight / total
	}
	return o
}

// moments is all that is needed to compare a lookalike with a silhouette from any side.
type moments struct {
	*silhouette
	middle     geom.Vec3
	own, cross geom.Mat3
}

func (o *silhouette) momentsOf(points *lookalike) moments {
	m := moments{silhouette: o}
	for n, weight := range o.weights {
		m.middle = m.middle.AddScaled(points[n], weight)
	}
	for n, weight := range o.weights {
		p := points[n].Sub(m.middle)
		m.own, m.cross = m.own.Add(geom.Outer(p.Scale(weight), p)), m.cross.Add(geom.Outer(p.Scale(weight), o.points[n]))
	}
	return m
}

// place turns the lookalike by view, and finds the distance and the roll that
// suit it best. The cost is about the share of the silhouette's variance that is missed.
func (m *moments) place(view geom.Quat) (motion geom.Rigid, cost float32) {
	const perRoll = 0.05
	right, up := view.Inverse().Apply(geom.Vec3{X: 1}), view.Inverse().Apply(geom.Vec3{Y: 1})
	squares := right.Dot(m.own.Apply(right)) + up.Dot(m.own.Apply(up))
	along, across := right.Dot(m.cross.X)+up.Dot(m.cross.Y), right.Dot(m.cross.Y)-up.Dot(m.cross.X)
	match := max(geom.Sqrt(along*along+across*across), 1e-12)
	motion.Rotation = m.aim.Mul(geom.AxisAngle(geom.Vec3{Z: 1}, geom.Atan2(across, along))).Mul(view)
	motion.Translation = m.aim.Apply(geom.Vec3{Z: -squares / match}).Sub(motion.Rotation.Apply(m.middle))
	return motion, 1 - match*match/(squares*m.squares) + perRoll*min(1-along/match, 0.5)
}
