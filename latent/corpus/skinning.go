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

// Pose skins the person.
func (p *Person) Pose(pose *Pose) *Body {
	rotations := pose.Angles.Rotations()
	rest := skeleton.Positions(p.landmarks[:])
	joints := rest.Carry(&p.frames, &rotations)

	// Each bone's motion from rest, and how far it twists on the way.
	var turns skeleton.Rotations
	var axes skeleton.Positions
	var twists, slides [skeleton.JointCount]float32
	for j := range skeleton.JointCount {
		turns[j], axes[j] = rotations[j].Mul(p.frames[j].Inverse()), p.frames[j].Apply(j.Axis())
		joints[j] = joints[j].Sub(rest[skeleton.Hips])
	}
	for n, fleshy := range fleshyBones {
		j := fleshy.joint
		_, twists[j] = turns[j.Parent()].Inverse().Mul(turns[j]).SwingTwist(axes[j])
		slides[j] = pose.Flesh[n]
	}

	// A vertex's pivot moves by linear blending, and the vertex turns rigidly about it.
	body := &Body{Skin: make([]geom.Vec3, len(p.rest))}
	blends := make([]geom.Quat, len(p.rest))
	for i, bindings := range p.studio.bindings {
		var pivot geom.Vec3
		var blend geom.Quat
		for _, b := range bindings {
			turn := turns[b.joint]
			if angle := b.slide*slides[b.joint] - b.lag*twists[b.joint]; angle != 0 {
				turn = turn.Mul(geom.Exp(axes[b.joint].Scale(angle)))
			}
			pivot = pivot.AddScaled(joints[b.joint].Add(turn.Apply(p.pivots[i].Sub(rest[b.joint]))), b.weight)
			blend = blend.AddScaled(turn, b.weight)
		}
		blends[i] = blend.Unit()
		body.Skin[i] = pivot.Add(blends[i].Apply(p.rest[i].Sub(p.pivots[i])))
	}

	// Smoothing irons out folds on the inside of joints; then the modelled detail goes back on.
	p.studio.smooth(body.Skin, p.studio.supple)
	for _, i := range p.studio.supple {
		body.Skin[i] = body.Skin[i].Add(blends[i].Apply(p.relief[i]))
	}

	for l, mark := range p.landmarks {
		j := skeleton.Landmark(l).Carrier()
		body.Landmarks[l] = joints[j].Add(turns[j].Apply(mark.Sub(rest[j])))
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
