package scansim

import (
	"context"
	"image"
	"math/rand/v2"
	"slices"

	"maquette/internal/cloud"
	"maquette/internal/geom"
	"maquette/latent"
	"maquette/latent/fit"
)

// Moment is a subject at a place in the room: the x and z of its hips, and the y of its lowest point.
type Moment struct {
	Subject
	Position latent.Vec3
}

// Moments returns the moments of the model's own bodies.
func (s *Simulator) Moments(avatars []latent.Avatar) []Moment {
	decoder, moments := s.model.NewDecoder(), make([]Moment, len(avatars))
	for k, avatar := range avatars {
		subject := Subject{slices.Clone(decoder.Skin(avatar.Code)), s.model.Angles(avatar.Pose), avatar.Placement.Rotation.Unit()}
		moments[k] = Moment{subject, avatar.Placement.Position}
	}
	return moments
}

// Sequence is a simulated recording, and the truth about it. It has clouds or images.
type Sequence struct {
	Clouds []*fit.Mesh

	Images []*image.Gray16
	Camera fit.DepthCamera

	// Truth holds the bare skin's vertices in each frame, where the recording has them.
	Truth [][]latent.Vec3

	unitsInMetre float32
}

// Recording returns the sequence as the fitter takes it.
func (s *Sequence) Recording() *fit.Recording {
	if s.Images != nil {
		return fit.DepthRecording(len(s.Images), s.Camera, func(_ context.Context, frame int) (*image.Gray16, error) { return s.Images[frame], nil })
	}
	return fit.MeshRecording(len(s.Clouds), func(_ context.Context, frame int) (*fit.Mesh, error) { return s.Clouds[frame], nil })
}

// perform returns the scene of one moment, and the bare skin in it. One seed
// gives the same clothes each time, with folds that shift as the body moves.
func (s *Simulator) perform(seed uint64, moment Moment, c Conditions) (*scene, cloud.Cloud) {
	set, shift := s.stage(moment.Subject, c.Curl), geom.Scaling(1)
	shift.Translation = moment.Position
	truth := cloud.Cloud{Points: set.positions}.Moved(shift)
	s.dress(rand.New(rand.NewPCG(seed, 0)), set, c)
	set.positions = cloud.Cloud{Points: set.positions}.Moved(shift).Points
	return set, truth
}

// Clouds scans each moment with the same cameras, and keeps c.Points of what they see. It has no props.
func (s *Simulator) Clouds(rng *rand.Rand, moments []Moment, c Conditions) *Sequence {
	const surplus = 4 // one camera sees a third of a body
	sequence, clothes, cameras, dense := &Sequence{unitsInMetre: c.Frame.Scale}, rng.Uint64(), ring(rng, c.Cameras), c
	dense.Points *= surplus
	for _, moment := range moments {
		set, truth := s.perform(clothes, moment, c)
		points, _ := set.capture(rng, cameras, dense)
		points.Shuffle(rng)
		if points = points.First(c.Points).Moved(c.Frame); !c.Normals {
			points.Normals = nil
		}
		sequence.Clouds = append(sequence.Clouds, &fit.Mesh{Positions: points.Points, Normals: points.Normals})
		sequence.Truth = append(sequence.Truth, truth.Moved(c.Frame).Points)
	}
	return sequence
}
