package pose

import (
	"maquette/internal/skeleton"
	"maquette/latent"
)

// Flip returns avatar in the mirror image of its pose, where it stands.
func Flip(model *latent.Model, avatar latent.Avatar) latent.Avatar {
	angles, turn := model.FreeAngles(avatar.Pose), &avatar.Placement.Rotation
	avatar.Pose = model.WithAngles(avatar.Pose, angles.Mirrored())
	turn.Y, turn.Z = -turn.Y, -turn.Z
	avatar.Fingers = latent.Fingers{avatar.Fingers[skeleton.Right], avatar.Fingers[skeleton.Left]}
	return avatar
}

// CopySide returns avatar with the arm, leg and fingers of one side mirrored onto the other.
func CopySide(model *latent.Model, avatar latent.Avatar, from skeleton.Side) latent.Avatar {
	angles := model.FreeAngles(avatar.Pose)
	for j := skeleton.LeftShoulder.On(from); j <= skeleton.LeftToes.On(from); j++ {
		angles[j.Mirror()] = skeleton.MirrorAngles(angles[j])
	}
	avatar.Pose = model.WithAngles(avatar.Pose, angles)
	avatar.Fingers = latent.Fingers{avatar.Fingers[from], avatar.Fingers[from]}
	return avatar
}
