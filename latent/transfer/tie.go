package transfer

import (
	"maquette/internal/cloud"
	"maquette/internal/geom"
	"maquette/internal/skeleton"
	"maquette/internal/weights"
)

// tie says how one vertex moves. Vertices with equal ties move rigidly together.
type tie struct {
	bones weights.Influences

	// lags holds the share of each bone's twist that the vertex stays behind.
	lags [4]float32

	// The vertex takes the share flesh of what the body model does to anchor, over and above skinning.
	anchor cloud.Spot
	flesh  float32

	role role
}

// role is what a vertex is to the floor.
type role int32

const (
	resting role = iota // the body may rest on it
	carried             // it must not hold the body up: a sword's tip, or a cape's hem
	scenery             // it stays where it is
	roleCount
)

// lagOf holds the share of its twist that the skin at the start of a bone stays behind.
var lagOf = [skeleton.RightShoulder]float32{
	skeleton.LeftUpperArm: 0.8, skeleton.LeftLowerArm: 1, skeleton.LeftUpperLeg: 0.6, skeleton.LeftLowerLeg: 1,
}

// tie returns the tie of a place with some shares, on a body with some landmarks.
func (m *matcher) tie(s *shares, p, normal geom.Vec3, marks *landmarks) tie {
	main, _ := s.main()
	t := tie{bones: s.influences(), anchor: m.spotOn(main, p, normal)}

	// Heads, hands and feet are bony, and keep exactly the form that they were given.
	var soft float32
	for k, bone := range t.bones.Indices {
		j := skeleton.Landmark(bone).Carrier()
		switch left := j.On(skeleton.Left); left {
		case skeleton.Head, skeleton.LeftHand, skeleton.LeftFoot, skeleton.LeftToes:
		default:
			if soft += t.bones.Weights[k]; lagOf[left] > 0 {
				along := marks[j+1].Sub(marks[j])
				t.lags[k] = lagOf[left] * geom.Clamp(1-p.Sub(marks[j]).Dot(along)/max(along.Dot(along), 1e-9), 0, 1)
			}
		}
	}
	t.flesh = geom.Clamp(soft*s[fleshShare], 0, 1)
	return t
}
