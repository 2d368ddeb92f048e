package transfer

import (
	"context"
	"fmt"

	"maquette/internal/geom"
	"maquette/internal/parallel"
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

// PoseOf returns an avatar in the pose of any human mesh or point cloud, and any
// warnings. If it finds no figure, the error wraps [fit.ErrNotHuman].
func PoseOf(ctx context.Context, model *latent.Model, source *Mesh, options Options) (pose latent.Avatar, warnings []string, err error) {
	figure, err := fit.New(model).Figure(ctx, source, options.Frame, options.Progress)
	if err != nil {
		return latent.Avatar{}, nil, err
	}
	return figure.Avatar, figure.Warnings, nil
}

// Bind fits a body to a mesh in any pose and ties the mesh to it, which takes
// some seconds. The character keeps source, which must not change afterwards. If
// it finds no figure, the error wraps [fit.ErrNotHuman].
func Bind(ctx context.Context, model *latent.Model, source *Mesh, options Options) (*Character, error) {
	figure, err := fit.New(model).Figure(ctx, source, options.Frame, options.Progress)
	if err != nil {
		return nil, err
	}
	return bindTo(model, source, figure)
}

// bindTo ties a mesh to the figure that was fitted to it.
func bindTo(model *latent.Model, source *Mesh, figure *fit.Figure) (*Character, error) {
	c := newCharacter(model, source, figure.ToWorld)
	c.avatar, c.marks, c.warnings = figure.Avatar, figure.Body.Landmarks, figure.Warnings
	fine := webOf(c.welded)
	coarse := fine.coarsened()
	m := newMatcher(model, &figure.Body, coarse.web)
	weighed, err := m.weigh(coarse.web)
	if err != nil {
		return nil, fmt.Errorf("its faces are too tangled to be a surface: %w", err)
	}

	pieces, pieceOfNode := m.sortPieces(coarse.web, weighed)
	for i := range pieces {
		if p := &pieces[i]; p.kind == solid {
			p.tie = m.tie(&p.mean, coarse.centre(p.nodes), geom.Vec3{}, &c.marks)
		}
	}
	c.ties = make([]tie, len(fine.Points))
	pieceOf := make([]int32, len(c.ties))
	parallel.For(len(c.ties), func(lo, hi int) {
		for v := lo; v < hi; v++ {
			pieceOf[v] = pieceOfNode[coarse.nodeOf[v]]
			switch p, s := &pieces[pieceOf[v]], coarse.interpolate(weighed, v, fine.Points[v]); p.kind {
			case supple:
				c.ties[v] = m.tie(&s, fine.Points[v], fine.Normals[v], &c.marks)
			case cape:
				s = s.onTrunk()
				c.ties[v] = m.tie(&s, fine.Points[v], fine.Normals[v], &c.marks)
				c.ties[v].role = carried
			default:
				c.ties[v] = p.tie
			}
		}
	})
	for _, twins := range fine.twins {
		c.ties[twins[1]] = c.ties[twins[0]]
	}
	c.attachLoose(pieces, pieceOf)
	c.lower()
	c.stiffenTornHands(fine.links)
	c.bulks = c.findBulks()
	return c, nil
}

// lower puts the character's own lowest point on the floor, in place of its body's.
func (c *Character) lower() {
	drop := geom.Vec3{Y: c.lowest(c.welded.Positions)}
	c.toWorld.Translation = c.toWorld.Translation.Sub(drop)
	for _, points := range [][]geom.Vec3{c.welded.Positions, c.marks[:]} {
		for i, p := range points {
			points[i] = p.Sub(drop)
		}
	}
}
