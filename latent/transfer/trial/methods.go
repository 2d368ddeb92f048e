package trial

import (
	"context"

	"maquette/internal/geom"
	"maquette/internal/mesh"
	"maquette/latent"
	"maquette/latent/fit"
	"maquette/latent/transfer"
	"maquette/latent/transfer/neural"
)

// method is a way to transfer poses. It prepares each mesh once, as an identity I or as a pose P.
type method[I, P any] struct {
	name     string
	identity func(*mesh.Mesh) (I, error)
	pose     func(*mesh.Mesh) (P, error)
	transfer func(I, P) []geom.Vec3
}

func itself(m *mesh.Mesh) (*mesh.Mesh, error) { return m, nil }

var unchanged = method[*mesh.Mesh, *mesh.Mesh]{
	"unchanged", itself, itself, func(identity, _ *mesh.Mesh) []geom.Vec3 { return identity.Positions },
}

// fitting is told the meshes' axes, as the network is, but not their unit.
func fitting(ctx context.Context, model *latent.Model) method[*transfer.Character, latent.Avatar] {
	options := transfer.Options{Frame: fit.Frame{Up: fit.PlusY, Facing: fit.PlusZ}}
	return method[*transfer.Character, latent.Avatar]{
		"fit",
		func(m *mesh.Mesh) (*transfer.Character, error) { return transfer.Bind(ctx, model, m, options) },
		func(m *mesh.Mesh) (latent.Avatar, error) {
			pose, _, err := transfer.PoseOf(ctx, model, m, options)
			return pose, err
		},
		func(c *transfer.Character, pose latent.Avatar) []geom.Vec3 {
			return c.Posed(transfer.Repose(c.Avatar(), pose, 1)).Positions
		},
	}
}

func learned(network *neural.Network) method[*neural.Figure, *neural.Figure] {
	read := func(m *mesh.Mesh) (*neural.Figure, error) { return network.Read(m, geom.NoRotation()) }
	return method[*neural.Figure, *neural.Figure]{"neural", read, read, network.Transfer}
}
