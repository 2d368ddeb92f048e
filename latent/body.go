package latent

import (
	"maquette/internal/geom"
	"maquette/internal/skeleton"
)

// Body is a decoded avatar, in the world's frame.
type Body struct {
	// Positions and Normals hold the skin's vertices, then the eyeballs'.
	Positions, Normals []Vec3

	// Joints holds the centre of each joint, as found from the skin.
	Joints JointPositions

	// Hips is the motion from the frame of the hips to the world.
	Hips Rigid

	// Landmarks holds the joints again, then those of the fingers, the
	// fingertips and points of the eyes.
	Landmarks [skeleton.LandmarkCount]Vec3
}

func (m *Model) newBody() Body {
	n := len(m.topology.Positions)
	return Body{Positions: make([]Vec3, n), Normals: make([]Vec3, n)}
}

// Decode returns the body of an avatar.
func (d *Decoder) Decode(avatar Avatar) *Body {
	return d.finish(d.DetailedSkin(avatar.Code, avatar.Detail), &avatar)
}

// finish makes a body of an avatar's skin.
func (d *Decoder) finish(skin []Vec3, avatar *Avatar) *Body {
	d.findLandmarks(skin)
	d.bendFingers(skin, avatar.Fingers)
	d.place(skin, avatar.Placement)
	d.insertEyes()
	d.smoother.VertexNormals(d.body.Normals, d.body.Positions)
	return &d.body
}

func (d *Decoder) findLandmarks(skin []Vec3) {
	for l := range skeleton.LandmarkCount {
		d.body.Landmarks[l] = d.model.weights.Landmarks.Find(l, skin)
	}
}

func (d *Decoder) place(skin []Vec3, placement Placement) {
	body := &d.body
	body.Hips = placement.Motion(skin)
	turn, shift := body.Hips.Rotation.Mat3(), body.Hips.Translation
	for i, p := range skin {
		body.Positions[i] = turn.Apply(p).Add(shift)
	}
	for l, p := range body.Landmarks {
		body.Landmarks[l] = body.Hips.Apply(p)
	}
	body.Joints = JointPositions(body.Landmarks[:])
}

// insertEyes maps the unit eyeball onto each eye's four landmarks.
func (d *Decoder) insertEyes() {
	eyes := d.body.Positions[len(d.skin):]
	for _, side := range skeleton.Sides {
		marks := d.body.Landmarks[skeleton.Eye(side):]
		axes := geom.Mat3{X: marks[1].Sub(marks[0]), Y: marks[2].Sub(marks[0]), Z: marks[3].Sub(marks[0])}
		for i, p := range d.model.eyeball {
			eyes[i] = marks[0].Add(axes.Apply(p))
		}
		eyes = eyes[len(d.model.eyeball):]
	}
}
