package transfer

import "maquette/latent"

// Repose returns identity in the pose of another avatar, on the spot where it
// stood. At strength 0 it keeps its own pose, and at 1 it takes the other's joint
// angles, fingers, the turn of its hips and its height above the floor.
func Repose(identity, pose latent.Avatar, strength float32) latent.Avatar {
	spot := identity.Placement.Position
	pose.Placement.Position.X, pose.Placement.Position.Z = spot.X, spot.Z
	return latent.Blend(identity, pose, 0, strength)
}
