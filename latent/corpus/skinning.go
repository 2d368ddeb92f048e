package corpus

import (
	"slices"

	"maquette/internal/geom"
	"maquette/internal/skeleton"
)

// Body is a person in a pose, in the frame of the hips.
type Body struct {
	Skin      []geom.Vec3
	Landmarks Landmarks
}

func (p *Person) prepareSkinning() {
	p.pivots = slices.Clone(p.rest)
	for i, shares := range p.studio.pivots {
		if len(shares) > 0 {
			p.pivots[i] = combine(p.rest, shares)
		}
	}
	p.relief = slices.Clone(p.rest)
	p.studio.smooth(p.relief, p.studio.supple)
	for i, smoothed := range p.relief {
		p.relief[i] = p.rest[i].Sub(smoothed)
	}
}

// Stance is a person's skeleton in a pose, in the frame of the hips. It skins
// single vertices, for callers who need too few to pay for a whole [Body].
type Stance struct {
	Joints skeleton.Positions

	person *Person
	rest   skeleton.Positions

	// Each bone's motion from rest, and how far it twists on the way.
	turns          skeleton.Rotations
	axes           skeleton.Positions
	twists, slides [skeleton.JointCount]float32
}

// Stance poses the person's skeleton.
func (p *Person) Stance(pose *Pose) *Stance {
	rotations := pose.Angles.Rotations()
	s := &Stance{person: p, rest: skeleton.Positions(p.landmarks[:])}
	s.Joints = s.rest.Carry(&p.frames, &rotations)
	for j := range skeleton.JointCount {
		s.turns[j], s.axes[j] = rotations[j].Mul(p.frames[j].Inverse()), p.frames[j].Apply(j.Axis())
		s.Joints[j] = s.Joints[j].Sub(s.rest[skeleton.Hips])
	}
	for n, fleshy := range fleshyBones {
		j := fleshy.joint
		_, s.twists[j] = s.turns[j.Parent()].Inverse().Mul(s.turns[j]).SwingTwist(s.axes[j])
		s.slides[j] = pose.Flesh[n]
	}
	return s
}

// Vertex returns where vertex i goes before creases are smoothed, and how it
// turns. Its pivot moves by linear blending, and it turns rigidly about that.
func (s *Stance) Vertex(i int) (at geom.Vec3, blend geom.Quat) {
	p := s.person
	var pivot geom.Vec3
	for _, b := range p.studio.bindings[i] {
		turn := s.turns[b.joint]
		if angle := b.slide*s.slides[b.joint] - b.lag*s.twists[b.joint]; angle != 0 {
			turn = turn.Mul(geom.Exp(s.axes[b.joint].Scale(angle)))
		}
		pivot = pivot.AddScaled(s.Joints[b.joint].Add(turn.Apply(p.pivots[i].Sub(s.rest[b.joint]))), b.weight)
		blend = blend.AddScaled(turn, b.weight)
	}
	blend = blend.Unit()
	return pivot.Add(blend.Apply(p.rest[i].Sub(p.pivots[i]))), blend
}

// Pose skins the person.
func (p *Person) Pose(pose *Pose) *Body {
	s := p.Stance(pose)
	body := &Body{Skin: make([]geom.Vec3, len(p.rest))}
	blends := make([]geom.Quat, len(p.rest))
	for i := range body.Skin {
		body.Skin[i], blends[i] = s.Vertex(i)
	}

	// Smoothing irons out folds on the inside of joints; then the modelled detail goes back on.
	p.studio.smooth(body.Skin, p.studio.supple)
	for _, i := range p.studio.supple {
		body.Skin[i] = body.Skin[i].Add(blends[i].Apply(p.relief[i]))
	}

	for l, mark := range p.landmarks {
		j := skeleton.Landmark(l).Carrier()
		body.Landmarks[l] = s.Joints[j].Add(s.turns[j].Apply(mark.Sub(s.rest[j])))
	}
	return body
}

// smooth moves the values at some vertices towards those of their neighbours.
func (s *Studio) smooth(values []geom.Vec3, vertices []int32) {
	next := make([]geom.Vec3, len(vertices))
	for range 4 {
		for n, i := range vertices {
			var sum geom.Vec3
			for _, j := range s.neighbours[i] {
				sum = sum.Add(values[j])
			}
			next[n] = values[i].Lerp(sum.Scale(1/float32(len(s.neighbours[i]))), 0.6)
		}
		for n, i := range vertices {
			values[i] = next[n]
		}
	}
}
