package scansim

import (
	"math/rand/v2"

	"maquette/internal/geom"
	"maquette/internal/skeleton"
	"maquette/latent"
	"maquette/latent/corpus"
	"maquette/latent/pose"
)

// repertoire is the poses that people are scanned in.
type repertoire struct {
	clips []corpus.Clip
	held  []corpus.Frame // the editor's presets: what people do when asked to pose
}

func newRepertoire(model *latent.Model, clips []corpus.Clip) repertoire {
	r := repertoire{clips: clips}
	for _, preset := range pose.Presets() {
		avatar := preset.Apply(model, latent.Avatar{})
		r.held = append(r.held, corpus.Frame{Hips: avatar.Placement.Rotation.Unit(), Angles: model.Angles(avatar.Pose)})
	}
	return r
}

// captured returns a frame of the clips.
func (r repertoire) captured(rng *rand.Rand) corpus.Frame {
	frames := r.clips[rng.IntN(len(r.clips))].Frames
	return frames[rng.IntN(len(frames))]
}

// varied returns a captured pose, a generated one, or a held one with the arms of another.
func (r repertoire) varied(rng *rand.Rand) corpus.Frame {
	frame := r.captured(rng)
	switch kind := rng.Float32(); {
	case kind < 0.25:
		return frame
	case kind < 0.5:
		return corpus.Frame{Hips: frame.Hips, Angles: corpus.VariedPose(rng, r.clips).Angles}
	}

	source := func() corpus.Frame {
		if chance(rng, 0.25) {
			return standing(rng)
		}
		return r.held[rng.IntN(len(r.held))]
	}
	held, arms := source(), source()
	for _, side := range skeleton.Sides {
		if chance(rng, 0.2) {
			arms = r.captured(rng)
		}
		copy(held.Angles[skeleton.LeftShoulder.On(side):], arms.Angles[skeleton.LeftShoulder.On(side):skeleton.LeftHand.On(side)+1])
	}
	blend, jitter := 0.3*rng.Float32()*rng.Float32(), 7*geom.Degree*rng.Float32()
	for j := skeleton.Spine; j < skeleton.JointCount; j++ {
		held.Angles[j] = j.Clamp(held.Angles[j].Lerp(frame.Angles[j], blend).AddScaled(gaussian(rng), jitter))
	}
	return held
}

// standing returns a pose of a scanning booth, with the arms anywhere from the sides to overhead.
func standing(rng *rand.Rand) corpus.Frame {
	angles := skeleton.Neutral()
	angles[skeleton.LeftUpperArm].Z = min(between(rng, -84, 75), between(rng, -84, 120)) * geom.Degree
	angles[skeleton.LeftLowerArm].Y = -between(rng, 0, 30) * geom.Degree
	angles[skeleton.LeftUpperLeg].Z = between(rng, -3, 12) * geom.Degree
	angles.SetShoulder(skeleton.Left, angles.NaturalShoulder(skeleton.Left))
	for j := skeleton.LeftShoulder; j < skeleton.RightShoulder; j++ {
		angles[j.Mirror()] = skeleton.MirrorAngles(angles[j])
	}
	return corpus.Frame{Hips: geom.NoRotation(), Angles: angles.Clamped()}
}

func subjectOf(person *corpus.Person, frame corpus.Frame) Subject {
	return Subject{person.Pose(&corpus.Pose{Angles: frame.Angles}).Skin, frame.Angles, frame.Hips}
}
