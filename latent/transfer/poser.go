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
	c.welded.AreaVectors(p.facings, c.welded.Positions)
	for v, area := range p.facings {
		// The faces of a two-sided sheet cancel, and what is left is rounding.
		if p.facings[v] = area.Unit(); area.Length() < 1e-8 {
			p.facings[v] = geom.Vec3{}
		}
	}
	return p
}

// Pose returns the character with an avatar's pose, fingers and placement, in
// the world's frame. The avatar's shape and detail are ignored. The result has a
// position and a normal for each vertex of the source, and the character's own skeleton.
func (p *Poser) Pose(avatar latent.Avatar) *latent.Body {
	c := p.character
	avatar.Shape, avatar.Detail = c.avatar.Shape, latent.Detail{}
	body, attitude := p.decoder.Decode(avatar), attitudeOf(c.model, &avatar)
	marks := body.Landmarks
	for l, mark := range marks {
		marks[l] = mark.Sub(body.Hips.Translation)
	}
	move := newMovement(&p.own, &attitude, &c.marks, carriage{p.bodyMarks, marks})
	parallel.For(len(c.ties), func(lo, hi int) {
		for v := lo; v < hi; v++ {
			t := &c.ties[v]
			rotation, onCharacter, onBody := move.blend(t)
			skinned, modelled := rotation.Apply(p.anchors[v]).Add(onBody), t.anchor.Blend(body.Positions).Sub(body.Hips.Translation)
			p.points[v], p.rotations[v] = rotation.Apply(c.welded.Positions[v]).Add(onCharacter).AddScaled(modelled.Sub(skinned), t.flesh), rotation
		}
	})
	hips := avatar.Placement.Position
	hips.Y -= c.lowest(p.points)
	p.finish(&move.character.to, geom.Rigid{Rotation: body.Hips.Rotation, Translation: hips})
	return &p.body
}

// lowest returns the height of the lowest of the character's vertices that can rest on the floor.
func (c *Character) lowest(points []geom.Vec3) float32 {
	lowest := float32(math.MaxFloat32)
	for v, p := range points {
		if p.Y < lowest && c.ties[v].role == resting {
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
	for v, point := range p.points {
		if p.points[v] = point.Add(hips.Translation); c.ties[v].role == scenery {
			p.points[v], p.rotations[v] = c.welded.Positions[v], geom.NoRotation()
		}
	}
	c.welded.VertexNormals(p.newFacings, p.points)
	parallel.For(len(c.tieOf), func(lo, hi int) {
		for v := lo; v < hi; v++ {
			body.Positions[v], body.Normals[v] = p.points[c.tieOf[v]], p.normal(v)
		}
	})
}

// normal turns the artist's normal of a vertex as its faces have turned, which keeps hard edges.
func (p *Poser) normal(v int) geom.Vec3 {
	c, t := p.character, p.character.tieOf[v]
	if len(c.source.Normals) == 0 {
		if p.newFacings[t] == (geom.Vec3{}) {
			return p.rotations[t].Apply(geom.Vec3{Y: 1})
		}
		return p.newFacings[t]
	}
	normal, facing := p.rotations[t].Apply(c.toWorld.Rotation.Apply(c.source.Normals[v])), p.rotations[t].Apply(p.facings[t])
	if facing.Dot(p.newFacings[t]) > 0 {
		normal = geom.Between(facing, p.newFacings[t]).Apply(normal)
	}
	return normal
}
