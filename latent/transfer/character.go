package transfer

import (
	"slices"

	"maquette/internal/cloud"
	"maquette/internal/geom"
	"maquette/internal/mesh"
	"maquette/internal/skeleton"
	"maquette/internal/weights"
	"maquette/latent"
	"maquette/latent/fit"
)

// Mesh is a polygon mesh, or a point cloud if it has no faces.
type Mesh = mesh.Mesh

// Character is somebody else's mesh, bound to a body so that it can be posed.
// It never changes, so goroutines may share it.
type Character struct {
	model    *latent.Model
	source   *Mesh
	toWorld  fit.Similarity
	avatar   latent.Avatar
	marks    landmarks // in the world's frame and the character's own pose
	warnings []string

	// Vertices at the same position share a tie, so seams stay closed.
	welded *Mesh // in the world's frame
	tieOf  []int32
	ties   []tie

	bulks []bulk
}

type landmarks = [skeleton.LandmarkCount]geom.Vec3

func newCharacter(model *latent.Model, source *Mesh, toWorld fit.Similarity) *Character {
	c := &Character{model: model, source: source, toWorld: toWorld}
	shape := Mesh{Positions: source.Positions, FaceStarts: source.FaceStarts, Corners: source.Corners}
	c.welded, c.tieOf = shape.Weld()
	for v, p := range c.welded.Positions {
		c.welded.Positions[v] = toWorld.Apply(p)
	}
	return c
}

// Source returns the mesh as it was given. The caller must not change it.
func (c *Character) Source() *Mesh { return c.source }

// ToWorld returns the motion from the source's frame and unit to the world's: metres, +Y up.
func (c *Character) ToWorld() fit.Similarity { return c.toWorld }

// Avatar returns the character's own pose and placement, in which a [Poser]
// gives the source back, with the shape of the body that it is bound to.
func (c *Character) Avatar() latent.Avatar { return c.avatar }

// Warnings returns what the user should know of the binding, as whole sentences.
func (c *Character) Warnings() []string { return slices.Clone(c.warnings) }

// Influences returns the bones that move each vertex of the source, numbered as
// [latent.Body] numbers its landmarks. With the T-pose from a [Poser] they make a rig.
func (c *Character) Influences() []weights.Influences {
	influences := make([]weights.Influences, len(c.tieOf))
	for v, t := range c.tieOf {
		influences[v] = c.ties[t].bones
	}
	return influences
}

// Posed returns the source in an avatar's pose, in its own frame and unit. The
// positions and any normals are new, and all else is shared with the source.
func (c *Character) Posed(avatar latent.Avatar) *Mesh {
	body := c.NewPoser().Pose(avatar)
	return c.InSourceFrame(body.Positions, body.Normals)
}

// InSourceFrame returns the source with other vertices, which are given in the world's frame.
func (c *Character) InSourceFrame(positions, normals []latent.Vec3) *Mesh {
	back, posed := cloud.Cloud{Points: positions, Normals: normals}.Moved(c.toWorld.Inverse()), *c.source
	if posed.Positions = back.Points; len(posed.Normals) > 0 {
		posed.Normals = back.Normals
	}
	return &posed
}
