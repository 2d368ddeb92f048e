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
	proxies      []int32   // for each point, the trusted one whose motion it takes
	surroundings [][]int32 // for each point, those within fitReach along the surface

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
	return f, nil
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
	from := identity.reading
	moved := n.decoder.forward(new(nn.Tape), from, pose.reading, len(from.cloud.Points))

	back := identity.toNetwork.Inverse().Mul(geom.Similarity{Scale: 1, Rigid: geom.Rigid{Rotation: identity.lean.Inverse().Mul(pose.lean)}})
	back = back.Mul(geom.Similarity{Scale: 1, Rigid: geom.Rigid{Rotation: geom.NoRotation(), Translation: geom.Centroid(moved).Scale(-1)}})
	carried := identity.carry(moved)
	positions := make([]geom.Vec3, len(identity.surface.vertexOf))
	for v, distinct := range identity.surface.vertexOf {
		positions[v] = back.Apply(carried[distinct])
	}
	return positions
}
