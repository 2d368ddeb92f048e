package neural

import (
	"errors"
	"math"

	"maquette/internal/geom"
	"maquette/internal/mesh"
	"maquette/internal/nn"
	"maquette/internal/skeleton"
)

// Figure is a mesh as a network has read it, ready to be the identity or the pose of any number of transfers.
type Figure struct {
	surface *surface
	reading *reading

	web          *web
	proxies      []int32      // for each point, the trusted one whose motion it takes
	surroundings [][]int32    // for each point, those within fitReach along the surface
	corrections  []geom.Rigid // for each point, what precedes its motion

	toNetwork geom.Similarity // from the mesh's own unit and frame
	lean      geom.Quat       // from the network's frame to the upright one
}

// Read prepares a mesh or a point cloud of any size, unit and vertex order. upright
// turns it so that, to within 45 degrees, its hips have +Y up and face +Z.
func (n *Network) Read(m *mesh.Mesh, upright geom.Quat) (*Figure, error) {
	const (
		typicalArea = 0.58 * stature * stature
		passes      = 3
	)
	s, err := newSurface(m)
	if err != nil {
		return nil, err
	}
	points, under, area := s.sample()
	if !(area > 0) || !geom.Finite(area) {
		return nil, errors.New("the mesh has no surface to read a pose from")
	}

	// Each pass tells how the hips are turned and how tall the body is, and the next reads it better for that.
	f := &Figure{surface: s, web: newWeb(s, points.Points, under), toNetwork: geom.Scaling(geom.Sqrt(typicalArea / area))}
	f.toNetwork.Rotation = upright.Unit()
	centre, tape := geom.Centroid(points.Points), new(nn.Tape)
	for pass := range passes {
		if pass > 0 {
			hips, size := f.reading.hips()
			f.toNetwork.Rotation, f.toNetwork.Scale = hips.Inverse().Mul(f.toNetwork.Rotation), f.toNetwork.Scale/size
		}
		f.toNetwork.Translation = f.toNetwork.Rotation.Apply(centre).Scale(-f.toNetwork.Scale)
		tape.Reset()
		f.reading = n.extractor.forward(tape, points.Moved(f.toNetwork))
	}
	f.lean = upright.Unit().Mul(f.toNetwork.Rotation.Inverse())
	read := f.reading.cloud.Points
	f.proxies = f.web.proxies(read, f.reading.division().shares)
	for i, p := range read {
		f.surroundings = append(f.surroundings, f.web.region(int32(i), func(j int32) bool { return p.Distance(read[j]) < fitReach }))
	}

	if err := n.calibrate(f); err != nil {
		return nil, err
	}
	return f, nil
}

// calibrate gives a figure its own pose, where the right answer is known. Small errors
// recur in other poses, so they are undone there. Large ones mean that it is not understood.
func (n *Network) calibrate(f *Figure) error {
	const worstMiss, worstTurn = 0.022 * stature, 30 * geom.Degree
	points, own := f.reading.cloud.Points, n.decode(f, f)
	var miss float32
	for i, p := range own {
		miss += p.Distance(points[i]) / float32(len(own))
	}
	if !(miss < worstMiss) {
		return errors.New("the network cannot make out a body in the mesh: it knows only roughly human proportions, with no large props")
	}
	for i, motion := range f.motions(own) {
		undo, turn := motion.Inverse(), motion.Rotation.Angle()/worstTurn
		share := max(1-turn*turn, 0)
		rotation := geom.NoRotation().Slerp(undo.Rotation, share)
		at := points[i].Lerp(undo.Apply(points[i]), share)
		f.corrections = append(f.corrections, geom.Rigid{Rotation: rotation, Translation: at.Sub(rotation.Apply(points[i]))})
	}
	return nil
}

// hips returns how the hips are turned, and how many times stature the body would stand.
func (r *reading) hips() (turn geom.Quat, size float32) {
	row := r.bones.Row(int(skeleton.Hips))
	axes := geom.Vectors(row[:jointAt])
	return geom.NearestRotation(geom.Mat3{X: axes[0], Y: axes[1], Z: axes[2]}), float32(math.Exp(float64(geom.Clamp(row[sizeAt]/sizeGain, -1, 1))))
}

// Transfer returns the vertices of the identity in the other figure's pose: in their
// own order, unit and frame, about the same centre. This network must have read both.
func (n *Network) Transfer(identity, pose *Figure) []geom.Vec3 {
	motions := identity.motions(n.decode(identity, pose))
	for i, correction := range identity.corrections {
		motions[i] = motions[i].Mul(correction)
	}
	carried := identity.carry(motions)
	back := identity.toNetwork.Inverse().Mul(geom.Similarity{Scale: 1, Rigid: geom.Rigid{Rotation: identity.lean.Inverse().Mul(pose.lean)}})
	positions := make([]geom.Vec3, len(identity.surface.vertexOf))
	for v, distinct := range identity.surface.vertexOf {
		positions[v] = back.Apply(carried[distinct])
	}
	return positions
}

// decode returns where the identity's points go, about the origin.
func (n *Network) decode(identity, pose *Figure) []geom.Vec3 {
	moved := n.decoder.forward(new(nn.Tape), identity.reading, pose.reading, len(identity.reading.cloud.Points))
	centre := geom.Centroid(moved)
	for i, p := range moved {
		moved[i] = p.Sub(centre)
	}
	return moved
}
