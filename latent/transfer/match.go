package transfer

import (
	"cmp"
	"math"
	"slices"

	"maquette/internal/cloud"
	"maquette/internal/geom"
	"maquette/internal/skeleton"
	"maquette/internal/weights"
	"maquette/latent"
)

// matcher finds where on a fitted body the places of a mesh belong.
type matcher struct {
	*cloud.Surface
	rig    []weights.Influences
	parts  [skeleton.JointCount]part
	joints latent.JointPositions
	back   geom.Rigid // the frame of the hips, at the chest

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
	skin := cloud.Cloud{Points: body.Positions, Normals: body.Normals}.First(model.SkinVertices())
	m := &matcher{Surface: cloud.NewSurface(skin, cloud.NewFans(len(skin.Points), model.Weights().Skin.Triangles())), rig: model.Weights().Rig}
	m.joints, m.back = body.Joints, geom.Rigid{Rotation: body.Hips.Rotation, Translation: body.Joints[skeleton.Chest]}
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

// typicalGap returns the median distance of a web from the body, by area, leaving out props and floors.
func (m *matcher) typicalGap(w *web) float32 {
	const step, reach = 0.001, 0.06
	var areas [reach/step + 1]float32
	var total float32
	for v, p := range w.Points {
		if near := m.Match(p, geom.Vec3{}, 0, reach); near >= 0 {
			areas[int(m.Around(p, int32(near)).Blend(m.Points).Distance(p)/step)] += w.areas[v]
			total += w.areas[v]
		}
	}
	bin := 0
	for within := areas[0]; within < total/2 && bin+1 < len(areas); within += areas[bin] {
		bin++
	}
	return step * float32(bin+1)
}

// reach is how far from the body a place still lies on it, and how much further
// a match seems whose normal is at right angles.
func (m *matcher) reach() float32 { return 0.015 + 2*m.slack }

const anywhere = math.MaxFloat32

// match is a spot that a place may belong to.
type match struct {
	spot  cloud.Spot
	joint skeleton.Joint // that mostly moves it
	cost  float32        // the distance, and more if it faces another way
}

// matches returns the best spot for a place, then those of other joints that are nearly as good.
func (m *matcher) matches(p, normal geom.Vec3) (found []match) {
	margin, detour := 0.035+m.slack, m.reach()
	at := func(v int32) match {
		spot := m.Around(p, v)
		gap := spot.Blend(m.Points).Distance(p)
		return match{spot, m.rig[v].Carrier(), geom.Sqrt(gap*gap + detour*detour*max(1-spot.Blend(m.Normals).Dot(normal), 0))}
	}
	found = append(found, at(int32(max(m.Match(p, normal, detour, anywhere), 0))))
	for j := range m.parts {
		part := &m.parts[j]
		if k := part.tree.Match(p, normal, detour, found[0].cost+margin); k >= 0 {
			if other := at(part.vertices[k]); other.joint != found[0].joint {
				found = append(found, other)
			}
		}
	}
	slices.SortStableFunc(found, func(a, b match) int { return cmp.Compare(a.cost, b.cost) })
	return found
}

// spotOn returns the best spot for a place within the skin of one joint.
func (m *matcher) spotOn(j skeleton.Joint, p, normal geom.Vec3) cloud.Spot {
	part := &m.parts[j]
	return m.Around(p, part.vertices[max(part.tree.Match(p, normal, m.reach(), anywhere), 0)])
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
	return s, facing * within(gap, m.reach())
}

// within falls from 1 to 0, and is a half where a distance is reach.
func within(distance, reach float32) float32 {
	x := distance * distance / (reach * reach)
	return 1 / (1 + x*x)
}
