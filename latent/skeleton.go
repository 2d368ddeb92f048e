package latent

import (
	"maquette/internal/geom"
	"maquette/internal/skeleton"
	"maquette/internal/weights"
)

type (
	// Joint is one of the skeleton's joints. Its String method gives its name,
	// such as "LeftUpperArm", and Parent the joint above it.
	Joint = skeleton.Joint

	// Angles holds each joint's turn from the T-pose, about the x, y and z of its
	// parent: a twist about the bone, then a swing. The hips' stay zero.
	Angles = skeleton.Angles

	// JointPositions holds the centre of each joint.
	JointPositions = skeleton.Positions
)

// JointCount is the number of joints, fingers aside.
const JointCount = skeleton.JointCount

var neutral = skeleton.Neutral()

// Angles returns the joint angles that a pose decodes to, whatever the shape.
func (m *Model) Angles(pose Pose) Angles {
	angles := m.FreeAngles(pose)
	for j := skeleton.Spine; j < JointCount; j++ {
		angles[j], _ = j.Ease(angles[j])
	}
	return angles
}

// FreeAngles returns the joint angles that a pose asks for, which may be beyond
// the joints' limits. They are an affine function of the pose.
func (m *Model) FreeAngles(pose Pose) Angles {
	latent := m.latentOf(&Code{Pose: pose})
	var angles Angles
	for i, turn := range latent.turns() {
		angles[i+1] = neutral[i+1].Add(turn)
	}
	return angles
}

// PoseOf returns the pose that has the given joint angles, with the flesh at rest.
func (m *Model) PoseOf(angles Angles) Pose { return m.WithAngles(Pose{}, angles) }

// WithAngles returns pose with its joint angles replaced. What remains of it is
// how far the flesh has slid around the bones.
func (m *Model) WithAngles(pose Pose, angles Angles) Pose {
	latent := m.latentOf(&Code{Pose: pose})
	turns := latent.turns()
	for i := range turns {
		turns[i] = angles[i+1].Sub(neutral[i+1])
	}
	return m.codeOf(&latent).Pose
}

// turns views the part of a latent vector that holds, for each joint below the
// hips, its angles less those of the neutral pose.
func (v *Vector) turns() []Vec3 { return geom.Vectors(v[ShapeDim:][:weights.AngleDim]) }
