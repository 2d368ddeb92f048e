package scansim

import (
	"math/rand/v2"

	"maquette/internal/geom"
	"maquette/internal/skeleton"
	"maquette/internal/stats"
	"maquette/latent"
	"maquette/latent/corpus"
	"maquette/latent/pose"
)

// repertoire is the poses that people are scanned in.
type repertoire struct {
	clips   []corpus.Clip
	presets []corpus.Frame // the editor's
}

func newRepertoire(model *latent.Model, clips []corpus.Clip) repertoire {
	r := repertoire{clips: clips}
	for _, preset := range pose.Presets() {
		avatar := preset.Apply(model, latent.Avatar{})
		r.presets = append(r.presets, corpus.Frame{Hips: avatar.Placement.Rotation.Unit(), Angles: model.Angles(avatar.Pose)})
	}
	return r
}

// captured returns a frame of the clips.
func (r repertoire) captured(rng *rand.Rand) corpus.Frame {
	frames := r.clips[rng.IntN(len(r.clips))].Frames
	return frames[rng.IntN(len(frames))]
}

// held returns a new pose of one kind.
func (r repertoire) held(rng *rand.Rand, who figure, kind hold) corpus.Frame {
	s := who.stand(rng)
	kind.take(s)
	return r.loosened(rng, s.Frame, 0.1)
}

// loosened disturbs a pose, moves it up to some share of the way to a captured one, and perhaps mirrors it.
func (r repertoire) loosened(rng *rand.Rand, frame corpus.Frame, share float32) corpus.Frame {
	towards, blend, jitter := r.captured(rng).Angles, share*rng.Float32()*rng.Float32(), 24*geom.Degree*share*rng.Float32()
	if chance(rng, 0.5) {
		frame.Angles, frame.Hips.Y, frame.Hips.Z = frame.Angles.Mirrored(), -frame.Hips.Y, -frame.Hips.Z
	}
	for j := skeleton.Spine; j < skeleton.JointCount; j++ {
		frame.Angles[j] = j.Clamp(frame.Angles[j].Lerp(towards[j], blend).AddScaled(stats.NormalVector(rng), jitter))
	}
	return frame
}

// varied returns a pose to learn from: a captured one, a random one, or a held
// one or a preset with the arms of others.
func (r repertoire) varied(rng *rand.Rand, who figure) corpus.Frame {
	switch kind := rng.Float32(); {
	case kind < 0.25:
		return r.captured(rng)
	case kind < 0.43:
		return corpus.Frame{Hips: r.captured(rng).Hips, Angles: corpus.VariedPose(rng, r.clips).Angles}
	}

	source := func() corpus.Frame {
		if chance(rng, 0.6) {
			return r.held(rng, who, holds[max(rng.IntN(len(holds)+1)-1, 0)]) // most scans are of people standing
		}
		return r.presets[rng.IntN(len(r.presets))]
	}
	frame := source()
	arms := frame
	for _, side := range skeleton.Sides {
		if kind := rng.Float32(); kind < 0.12 {
			arms = r.captured(rng)
		} else if kind < 0.35 {
			arms = source()
		}
		copy(frame.Angles[skeleton.LeftShoulder.On(side):], arms.Angles[skeleton.LeftShoulder.On(side):skeleton.LeftHand.On(side)+1])
	}
	return r.loosened(rng, frame, 0.3)
}

func (f figure) in(frame corpus.Frame) Subject {
	return Subject{f.Pose(&corpus.Pose{Angles: frame.Angles}).Skin, frame.Angles, frame.Hips}
}
