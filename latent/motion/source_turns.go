package motion

import (
	"maquette/internal/geom"
	"maquette/latent"
)

// Turns reports whether the source's joint that was found for j ever turns on
// its own parent. Many files hold the wrists, the toes or the collarbones rigid.
func (s *Source) Turns(j latent.Joint) bool {
	i := s.guessed[j]
	if i == none || s.file.Joints[i].Parent < 0 {
		return i != none
	}
	local := func(frame int) geom.Quat {
		world := s.file.Pose(frame)
		return world[s.file.Joints[i].Parent].Rotation.Inverse().Mul(world[i].Rotation)
	}
	// Counting from the last frame, and leaving out the first, ignores an added T-pose.
	back := local(s.file.Frames() - 1).Inverse()
	for f := 1; f < s.file.Frames(); f++ {
		if back.Mul(local(f)).Angle() > geom.Degree/2 {
			return true
		}
	}
	return false
}
