package h4d

import (
	"context"
	"errors"
	"fmt"
	"math"
	"slices"

	"maquette/latent/motion"
)

// MaxSeconds is the most motion that is made up in one go.
const MaxSeconds = 10

// Fill returns a copy of a clip with the frames from first to last, counted from
// zero, made up anew from those around them. At least one frame must be left.
func (m *Model) Fill(ctx context.Context, clip *motion.Clip, first, last int) (*motion.Clip, error) {
	switch count := len(clip.Frames); {
	case first < 0 || last < first || last >= count:
		return nil, fmt.Errorf("the frames to fill are not among the clip's %d", count)
	case last-first+1 == count:
		return nil, errors.New("filling needs something to go by: leave some frames out of the gap")
	}
	if err := checkLength(clip, last-first+1); err != nil {
		return nil, err
	}
	return m.between(ctx, clip.Frames[:first], last-first+1, clip.Frames[last+1:], clip.Rate)
}

// Continue returns a copy of a clip with so many more frames, predicted from its last ones.
func (m *Model) Continue(ctx context.Context, clip *motion.Clip, frames int) (*motion.Clip, error) {
	if frames < 1 {
		return nil, errors.New("a clip is continued by at least one frame")
	}
	if err := checkLength(clip, frames); err != nil {
		return nil, err
	}
	return m.between(ctx, clip.Frames, frames, nil, clip.Rate)
}

func checkLength(clip *motion.Clip, frames int) error {
	const fastest = 1000 // frames a second
	// Files round their frame time, which must not cost a frame.
	if most := int(MaxSeconds*min(clip.Rate, fastest) + 0.05); frames > most {
		return fmt.Errorf("%d frames are too many to make up at once: the limit is %d seconds, or %d frames of this clip", frames, MaxSeconds, most)
	}
	return nil
}

// between returns the clip that has so many new frames between two parts, of which one may be empty.
func (m *Model) between(ctx context.Context, before []motion.Frame, count int, after []motion.Frame, rate float64) (*motion.Clip, error) {
	// The model's frames must fall on both edges of the gap, which may take a slight change of speed.
	step := rate / frameRate
	gap := int(math.Ceil(float64(count)/step - 0.01))
	if len(before) > 0 && len(after) > 0 {
		gap = max(int(math.Round(float64(count+1)/step))-1, 0)
		step = float64(count+1) / float64(gap+1)
	}
	lead, tail := resample(before, float64(len(before)-1), -step), resample(after, 0, step)
	slices.Reverse(lead)
	frames := slices.Concat(lead, make([]motion.Frame, gap), tail)
	if err := m.complete(ctx, frames, len(lead), len(lead)+gap); err != nil {
		return nil, err
	}
	edge := float64(len(lead) - 1) // where the frame before the gap lies
	if len(before) == 0 {
		edge = float64(gap) - float64(count+1)/step
	}
	made := make([]motion.Frame, count)
	for f := range made {
		made[f] = spline(frames, edge+float64(f+1)/step)
		if made[f].Angles = made[f].Angles.Clamped(); !made[f].Travel.Finite() {
			return nil, errors.New("the motion around these frames is too wild to go on from")
		}
	}
	return &motion.Clip{Rate: rate, Frames: slices.Concat(before, made, after)}, nil
}

// resample returns as many frames as the model can use, starting at a fractional index.
func resample(frames []motion.Frame, at, step float64) (samples []motion.Frame) {
	const slack = 0.05
	for ; len(samples) < longestCycle+cycleEvidence && len(frames) > 0 && at > -slack && at < float64(len(frames)-1)+slack; at += step {
		samples = append(samples, spline(frames, at))
	}
	return samples
}
