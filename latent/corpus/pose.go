package corpus

import (
	"math/rand/v2"

	"maquette/internal/geom"
	"maquette/internal/skeleton"
	"maquette/internal/stats"
	"maquette/internal/weights"
)

const fleshDim = weights.PoseDim - weights.AngleDim

// Pose is everything about a body that is not its identity.
type Pose struct {
	Angles skeleton.Angles

	// Flesh holds the angles by which soft tissue has slid around the waist and
	// the long bones, as it does in quick movement.
	Flesh [fleshDim]float32
}

// Neutral returns the pose in which identities are compared.
func Neutral() *Pose { return &Pose{Angles: skeleton.Neutral()} }

// Freedoms returns the pose's degrees of freedom, measured from the neutral pose.
func (p *Pose) Freedoms() (freedoms [weights.PoseDim]float32) {
	neutral := skeleton.Neutral()
	turns := geom.Vectors(freedoms[:weights.AngleDim])
	for i := range turns {
		turns[i] = p.Angles[i+1].Sub(neutral[i+1])
	}
	copy(freedoms[weights.AngleDim:], p.Flesh[:])
	return freedoms
}

// CapturedPose returns a random frame of the clips. Every clip is as likely, however long.
func CapturedPose(rng *rand.Rand, clips []Clip) *Pose {
	frames := clips[rng.IntN(len(clips))].Frames
	return &Pose{Angles: frames[rng.IntN(len(frames))].Angles}
}

// VariedPose returns a pose from the whole range of what a body can do: a
// captured one, limbs of several, or limbs at random within their limits, each
// perhaps mirrored and a little disturbed.
func VariedPose(rng *rand.Rand, clips []Clip) *Pose {
	captured := func() skeleton.Angles {
		angles := CapturedPose(rng, clips).Angles
		if rng.IntN(2) == 0 {
			return angles.Mirrored()
		}
		return angles
	}
	pose := &Pose{Angles: captured()}
	if kind := rng.Float32(); kind > 0.3 {
		for _, limb := range skeleton.Limbs {
			source := captured()
			if kind > 0.5 && rng.Float32() < 0.7 {
				source = randomAngles(rng)
			}
			copy(pose.Angles[limb.First:], source[limb.First:limb.Last+1])
		}
	}

	// Sliders start from the neutral pose, so its surroundings must be dense too.
	reach := min(8*rng.Float32(), 1)
	disturbance := 5 * geom.Degree * rng.Float32()
	for j, neutral := range skeleton.Neutral() {
		jitter := stats.NormalVector(rng)
		if joint := skeleton.Joint(j); joint != skeleton.Hips {
			pose.Angles[j], _ = joint.Ease(neutral.Lerp(pose.Angles[j], reach).AddScaled(jitter, disturbance))
		}
	}
	for n := range pose.Flesh {
		pose.Flesh[n] = disturbance * stats.Normal(rng)
	}
	return pose
}

// SparsePose returns a pose as an artist leaves it half made: a few joints are
// turned, and the others rest exactly in the neutral pose or the T-pose.
func SparsePose(rng *rand.Rand, clips []Clip) *Pose {
	turned, pose := VariedPose(rng, clips), Neutral()
	if rng.IntN(3) == 0 {
		pose = &Pose{}
	}
	limbShare, jointShare := 0.2+0.6*rng.Float32(), 0.3+0.7*rng.Float32()
	for _, limb := range skeleton.Limbs {
		moves := rng.Float32() < limbShare
		for j := limb.First; moves && j <= limb.Last; j++ {
			if rng.Float32() < jointShare {
				pose.Angles[j] = turned.Angles[j]
			}
		}
	}
	if rng.IntN(4) == 0 {
		mirrored := pose.Angles.Mirrored()
		for j := range skeleton.JointCount {
			if j != j.On(skeleton.Left) {
				pose.Angles[j] = mirrored[j]
			}
		}
	}
	return pose
}

// randomAngles draws every angle within its limits, more often near the middle
// than near an end. The collarbones half follow the arms and half move alone.
func randomAngles(rng *rand.Rand) skeleton.Angles {
	var angles skeleton.Angles
	for j := skeleton.Spine; j < skeleton.JointCount; j++ {
		limit := j.Limit()
		draw := func(lo, hi float32) float32 {
			x := geom.Lerp(lo, hi, rng.Float32())
			if rng.IntN(2) == 0 {
				x *= rng.Float32()
			}
			return x
		}
		angles[j] = j.Clamp(geom.V(draw(limit.Min.X, limit.Max.X), draw(limit.Min.Y, limit.Max.Y), draw(limit.Min.Z, limit.Max.Z)))
	}
	for _, side := range skeleton.Sides {
		shoulder := skeleton.LeftShoulder.On(side)
		angles[shoulder] = angles[shoulder].Lerp(angles.NaturalShoulder(side), rng.Float32())
	}
	return angles
}
