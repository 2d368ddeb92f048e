package pose

import (
	"maquette/internal/skeleton"
	"maquette/latent"
)

// Handles returns the joints that can be dragged and pinned: the hips, the head,
// and each elbow, wrist, knee and ankle.
func Handles() []latent.Joint {
	return []latent.Joint{
		skeleton.Hips, skeleton.Head,
		skeleton.LeftLowerArm, skeleton.LeftHand, skeleton.LeftLowerLeg, skeleton.LeftFoot,
		skeleton.RightLowerArm, skeleton.RightHand, skeleton.RightLowerLeg, skeleton.RightFoot,
	}
}

// Pins marks the handles that stay where they are while another is dragged.
// A pinned hand or foot keeps its direction too.
type Pins [latent.JointCount]bool

func isFoot(bone latent.Joint) bool { return bone.On(skeleton.Left) >= skeleton.LeftFoot }

func isHand(bone latent.Joint) bool { return bone.On(skeleton.Left) == skeleton.LeftHand }
