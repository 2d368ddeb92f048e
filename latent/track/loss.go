package track

import (
	"maquette/internal/geom"
	"maquette/internal/skeleton"
)

// miss returns the mean distance of a posture's joints from an example's, and the gradient of
// that distance plus a little for the bones' rotations, which the joints alone leave free to twist.
func (e *example) miss(p *posture) (distance float32, gradient posture) {
	const (
		soft, softTurn = 0.01, 0.1 // errors below which the gradient fades, in metres and radians
		lever          = 0.025     // the metres that a radian counts as
		share          = 1 / float32(skeleton.JointCount)
	)
	var l load
	s := e.figure.stance(p)
	for j := range s.joints {
		gap, turn := s.joints[j].Sub(e.stance.joints[j]), turnFrom(s.rotations[j], e.stance.rotations[j])
		distance += share * gap.Length()
		l.forces[j] = gap.Scale(share / geom.Sqrt(gap.Dot(gap)+soft*soft))
		l.torques[j] = turn.Scale(share * lever / geom.Sqrt(turn.Dot(turn)+softTurn*softTurn))
	}
	return distance, s.backward(p, l)
}
