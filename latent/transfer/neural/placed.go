package neural

import (
	"maquette/internal/geom"
	"maquette/internal/mesh"
	"maquette/latent"
	"maquette/latent/transfer"
)

// Placed is a mesh in the world's frame, and the placement of a body that fits it.
type Placed struct {
	Mesh      *mesh.Mesh
	Placement latent.Placement
}

// Place returns a character in an avatar's pose or, if it is nil, the avatar's own body.
func Place(model *latent.Model, character *transfer.Character, avatar latent.Avatar) Placed {
	m, pose := *model.Topology(), model.NewDecoder().Decode
	if character != nil {
		m, pose = *character.Source(), character.NewPoser().Pose
	}
	body := pose(avatar)
	m.Positions, m.Normals = body.Positions, body.Normals
	return Placed{&m, avatar.Placement}
}

// Repose is [Network.Transfer] for meshes in the world. The result has the turn and the
// height above the floor of the pose, new positions and normals, and all else of the identity.
func (n *Network) Repose(identity, pose Placed) (*mesh.Mesh, error) {
	var figures [2]*Figure
	for i, p := range []Placed{identity, pose} {
		var err error
		if figures[i], err = n.Read(p.Mesh, p.Placement.Rotation.Unit().Inverse()); err != nil {
			return nil, err
		}
	}
	result := *identity.Mesh
	result.Positions, result.Normals = n.Transfer(figures[0], figures[1]), nil
	turn, centre := pose.Placement.Rotation.Unit().Mul(identity.Placement.Rotation.Unit().Inverse()), geom.Centroid(result.Positions)
	for v, p := range result.Positions {
		result.Positions[v] = centre.Add(turn.Apply(p.Sub(centre)))
	}
	lift := pose.Placement.Position.Y - geom.Bounds(result.Positions).Min.Y
	for v := range result.Positions {
		result.Positions[v].Y += lift
	}
	welded, vertexOf := result.Weld()
	result.Normals = mesh.Gather(welded.ShadingNormals(), vertexOf)
	return &result, nil
}
