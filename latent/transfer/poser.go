package transfer

import (
	"math"

	"maquette/internal/geom"
	"maquette/internal/parallel"
	"maquette/internal/skeleton"
	"maquette/latent"
)

// Poser carries a character into poses. It reuses its result's memory, so each
// lasts only until the next call. One goroutine may use it at a time.
type Poser struct {
	character *Character
	decoder   *latent.Decoder

	// In the character's own pose.
	own       attitude
	bodyMarks landmarks
	anchors   []geom.Vec3
	facings   []geom.Vec3 // the normals of the welded mesh's faces at each vertex

	points, newFacings []geom.Vec3
	rotations          []geom.Quat
	body               latent.Body
}

// NewPoser returns a poser for the character.
func (c *Character) NewPoser() *Poser {
	n := len(c.ties)
	p := &Poser{
		character: c, decoder: c.model.NewDecoder(), own: attitudeOf(c.model, &c.avatar),
		anchors: make([]geom.Vec3, n), facings: make([]geom.Vec3, n),
		points: make([]geom.Vec3, n), newFacings: make([]geom.Vec3, n), rotations: make([]geom.Quat, n),
		body: latent.Body{Positions: make([]geom.Vec3, len(c.tieOf)), Normals: make([]geom.Vec3, len(c.tieOf))},
	}
	body := p.decoder.Decode(c.avatar)
	p.bodyMarks = body.Landmarks
	for v := range c.ties {
		p.anchors[v] = c.ties[v].anchor.Blend(body.Positions)
	}
	c.welded.VertexNormals(p.facings, c.welded.Positions)
	return p
}

// Pose returns the character with an avatar's pose, fingers and placement, in
// the world's frame. The avatar's shape and detail are ignored. The result has a
// position and a normal for each vertex of the source, and the character's own skeleton.
func (p *Poser) Pose(avatar latent.Avatar) *latent.Body {
	c := p.character
	avatar.Shape, avatar.Detail = c.avatar.Shape, latent.Detail{}
	body, attitude := p.decoder.Decode(avatar), attitudeOf(c.model, &avatar)
	turns := turnsBetween(&p.own, &attitude)
	marks := turns.carry(&c.marks)
	parallel.For(len(c.ties), func(lo, hi int) {
		for v := lo; v < hi; v++ {
			p.points[v], p.rotations[v] = geom.Vec3{}, geom.Quat{}
			for k, b := range c.ties[v].bones.Indices {
				w := c.ties[v].bones.Weights[k]
				p.points[v] = p.points[v].AddScaled(marks[b].Add(turns[b].Apply(c.welded.Positions[v].Sub(c.marks[b]))), w)
				p.rotations[v] = p.rotations[v].AddScaled(turns[b], w)
			}
			p.rotations[v] = p.rotations[v].Unit()
		}
	})
	hips := avatar.Placement.Position
	hips.Y -= c.lowest(p.points)
	p.finish(&marks, geom.Rigid{Rotation: body.Hips.Rotation, Translation: hips})
	return &p.body
}

// lowest returns the height of the lowest of the character's vertices that can rest on the floor.
func (c *Character) lowest(points []geom.Vec3) float32 {
	lowest := float32(math.MaxFloat32)
	for v, p := range points {
		if p.Y < lowest && c.ties[v].footing {
			lowest = p.Y
		}
	}
	return lowest
}

// finish places the posed vertices and the skeleton, and finds the normals.
func (p *Poser) finish(marks *landmarks, hips geom.Rigid) {
	c, body := p.character, &p.body
	for l := range skeleton.LandmarkCount {
		body.Landmarks[l] = marks[l].Add(hips.Translation)
	}
	body.Hips, body.Joints = hips, latent.JointPositions(body.Landmarks[:])
	c.welded.VertexNormals(p.newFacings, p.points)
	for v, t := range c.tieOf {
		body.Positions[v], body.Normals[v] = p.points[t].Add(hips.Translation), p.newFacings[t]
	}
}
