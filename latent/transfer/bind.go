package transfer

import (
	"context"

	"maquette/internal/cloud"
	"maquette/latent"
	"maquette/latent/fit"
)

// Options says how to fit a mesh. The zero value guesses everything and reports nothing.
type Options struct {
	// Frame is what is known of the mesh's unit and axes.
	Frame fit.Frame

	// Progress, unless nil, is told the share of the work that is done.
	Progress func(done float64)
}

func (o Options) report(done float64) {
	if o.Progress != nil {
		o.Progress(done)
	}
}

// PoseOf returns an avatar in the pose of any human mesh or point cloud, and any
// warnings. If it finds no figure, the error wraps [fit.ErrNotHuman].
func PoseOf(ctx context.Context, model *latent.Model, source *Mesh, options Options) (pose latent.Avatar, warnings []string, err error) {
	figure, err := fit.New(model).Figure(ctx, source, options.Frame, options.report)
	if err != nil {
		return latent.Avatar{}, nil, err
	}
	return figure.Avatar, figure.Warnings, nil
}

// Bind fits a body to a mesh in any pose and ties the mesh to it, which takes
// some seconds. The character keeps source, which must not change afterwards. If
// it finds no figure, the error wraps [fit.ErrNotHuman].
func Bind(ctx context.Context, model *latent.Model, source *Mesh, options Options) (*Character, error) {
	figure, err := fit.New(model).Figure(ctx, source, options.Frame, options.report)
	if err != nil {
		return nil, err
	}
	c := newCharacter(model, source, figure.ToWorld)
	c.avatar, c.marks, c.warnings = figure.Avatar, figure.Body.Landmarks, figure.Warnings
	surface := cloud.NewSurface(cloud.Cloud{Points: figure.Body.Positions}, cloud.NewFans(model.SkinVertices(), model.Weights().Skin.Triangles()))
	for _, p := range c.welded.Positions {
		c.ties = append(c.ties, tie{model.Weights().Rig[surface.Nearest(p)], surface.Closest(p), 1, true})
	}
	return c, nil
}
