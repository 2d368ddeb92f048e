package transfer

import (
	"math"
	"slices"

	"maquette/internal/cloud"
	"maquette/internal/geom"
	"maquette/internal/parallel"
	"maquette/internal/skeleton"
	"maquette/internal/weights"
	"maquette/latent"
)

// matcher finds where on a fitted body the places of a mesh belong.
type matcher struct {
	*cloud.Surface
	rig   []weights.Influences
	parts [skeleton.JointCount]part

	// slack is how far the mesh typically lies from the body, in metres.
	slack float32
}

// part is the skin that one joint has a hand in.
type part struct {
	vertices []int32
	tree     *cloud.Tree
}

func newMatcher(model *latent.Model, body *latent.Body, w *web) *matcher {
	const leastShare = 0.05
	skin := cloud.Cloud{Points: body.Positions, Normals: body.Normals}
	m := &matcher{Surface: cloud.NewSurface(skin, cloud.NewFans(len(skin.Points), model.Weights().Skin.Triangles())), rig: model.Weights().Rig}
	var clouds [skeleton.JointCount]cloud.Cloud
	for v := range int32(len(m.rig)) {
		s := m.sharesAt(cloud.Spot{Vertices: [3]int32{v}, Weights: [3]float32{1}})
		for j, share := range s.joints() {
			if c := &clouds[j]; share > leastShare {
				m.parts[j].vertices, c.Points, c.Normals = append(m.parts[j].vertices, v), append(c.Points, skin.Points[v]), append(c.Normals, skin.Normals[v])
			}
		}
	}
	for j, c := range clouds {
		m.parts[j].tree = cloud.NewTree(c)
	}
	m.slack = m.typicalGap(w)
	return m
}

// typicalGap returns the distance from the body within which a third of a web's area lies.
func (m *matcher) typicalGap(w *web) float32 {
	const step = 0.001
	var areas [60]float32
	var total float32
	for v, p := range w.Points {
		gap := m.Closest(p).Blend(m.Points).Distance(p)
		areas[int(min(gap/step, float32(len(areas)-1)))] += w.areas[v]
		total += w.areas[v]
	}
	bin := 0
	for within := areas[0]; within < total/3 && bin+1 < len(areas); within += areas[bin] {
		bin++
	}
	return step * float32(bin+1)
}

// detour is how much further a match seems whose normal is at right angles.
func (m *matcher) detour() float32 { return 0.015 + 2*m.slack }

const anywhere = math.MaxFloat32

// spot returns the nearest spot that faces about as a normal does.
func (m *matcher) spot(p, normal geom.Vec3) cloud.Spot {
	return m.Around(p, int32(max(m.Match(p, normal, m.detour(), anywhere), 0)))
}

// spotOn is spot within the skin of one joint.
func (m *matcher) spotOn(j skeleton.Joint, p, normal geom.Vec3) cloud.Spot {
	part := &m.parts[j]
	return m.Around(p, part.vertices[max(part.tree.Match(p, normal, m.detour(), anywhere), 0)])
}

func (m *matcher) sharesAt(spot cloud.Spot) (s shares) {
	for k, v := range spot.Vertices {
		for i, bone := range m.rig[v].Indices {
			s[bone] += spot.Weights[k] * m.rig[v].Weights[i]
		}
	}
	return s
}

// judge returns the shares that a place gets from a spot, and from 0 to 1 how far to trust them.
func (m *matcher) judge(spot cloud.Spot, p, normal geom.Vec3) (s shares, trust float32) {
	const fleshReach = 0.025
	gap, facing := spot.Blend(m.Points).Distance(p), float32(1)
	if normal != (geom.Vec3{}) {
		facing = geom.Clamp(2*spot.Blend(m.Normals).Unit().Dot(normal)-0.4, 0.01, 1)
	}
	s = m.sharesAt(spot)
	s[fleshShare] = within(gap, fleshReach)
	return s, facing * within(gap, 0.015+2*m.slack)
}

// within falls from 1 to 0, and is a half where a distance is reach.
func within(distance, reach float32) float32 {
	x := distance * distance / (reach * reach)
	return 1 / (1 + x*x)
}

// weigh returns the shares of each node of a web, and how well the body holds it.
//
// A match can land on the wrong limb where two touch. Along the surface those
// limbs are far apart, so the matches around it outvote it.
func (m *matcher) weigh(w *web) (weighed []shares, trust []float32, err error) {
	const voteRadius, leastSupport = 0.04, 0.4
	given, trust := make([]shares, len(w.Points)), make([]float32, len(w.Points))
	parallel.For(len(given), func(lo, hi int) {
		for v := lo; v < hi; v++ {
			given[v], trust[v] = m.judge(m.spot(w.Points[v], w.Normals[v]), w.Points[v], w.Normals[v])
		}
	})
	votes, err := w.spread(given, trust, voteRadius, func(link) bool { return false })
	if err != nil {
		return nil, nil, err
	}
	mains := make([]skeleton.Joint, len(given))
	for v := range given {
		if mains[v], _ = given[v].main(); votes[v].near(mains[v]) < leastSupport {
			mains[v], _ = votes[v].main()
			given[v], trust[v] = m.judge(m.spotOn(mains[v], w.Points[v], w.Normals[v]), w.Points[v], w.Normals[v])
		}
	}

	// A scanner fuses limbs that touch. Nothing may spread across such a bridge.
	bridge := func(l link) bool {
		return min(trust[l.a], trust[l.b]) > 0.05 && !slices.ContainsFunc([]int32{l.a, l.b}, func(v int32) bool {
			return given[v].near(mains[l.a+l.b-v]) > 0.01
		}) && w.Points[l.a].Distance(w.Points[l.b]) < 0.04
	}
	weighed, err = w.spread(given, trust, 0.004+m.slack/2, bridge)
	return weighed, trust, err
}
