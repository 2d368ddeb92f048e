package prior

import (
	"maquette/internal/geom"
	"maquette/internal/skeleton"
	"maquette/internal/weights"
)

// postureDim counts the joint angles and the two numbers of the hips' tilt.
const postureDim = weights.AngleDim + 2

var up = geom.V(0, 1, 0)

// posture is what the pose GAN learns. A pose code says nothing of gravity, so
// it also holds how the hips lean, though not which way they face.
type posture struct {
	angles skeleton.Angles
	tilt   geom.Vec3 // a horizontal rotation vector
}

// tiltOf returns what is left of a rotation of the hips once its heading is taken away.
func tiltOf(hips geom.Quat) geom.Vec3 { return geom.Between(hips.Unit().Inverse().Apply(up), up).Log() }

// postureOf undoes [posture.store].
func postureOf(row []float32) (p posture) {
	copy(p.angles[1:], geom.Vectors(row[:weights.AngleDim]))
	p.tilt = geom.V(row[weights.AngleDim], 0, row[weights.AngleDim+1])
	return p
}

// store writes the posture as a row of postureDim numbers.
func (p *posture) store(row []float32) {
	copy(row, geom.Floats(p.angles[1:]))
	row[weights.AngleDim], row[weights.AngleDim+1] = p.tilt.X, p.tilt.Z
}

func (p *posture) mirrored() posture {
	return posture{p.angles.Mirrored(), skeleton.MirrorAngles(p.tilt)}
}

// rotations returns the rotation of each bone in the world.
func (p *posture) rotations() skeleton.Rotations {
	rotations, hips := p.angles.Rotations(), geom.Exp(p.tilt)
	for j := range rotations {
		rotations[j] = hips.Mul(rotations[j])
	}
	return rotations
}

// facingViewer returns the rotation of the hips with which they and the chest, on average, face +Z.
func (p *posture) facingViewer() geom.Quat {
	rotations, left := p.rotations(), geom.V(1, 0, 0)
	across := rotations[skeleton.Hips].Apply(left).Add(rotations[skeleton.UpperChest].Apply(left))
	return geom.AxisAngle(up, geom.Atan2(across.Z, across.X)).Mul(rotations[skeleton.Hips])
}

// withinLimits reports whether no angle is further outside its range than a joint gives.
func withinLimits(angles *skeleton.Angles) bool {
	for j, clamped := range angles.Clamped() {
		if clamped.Distance(angles[j]) > skeleton.Give {
			return false
		}
	}
	return true
}
