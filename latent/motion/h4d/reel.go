package h4d

import (
	"context"

	"maquette/internal/geom"
	"maquette/internal/nn"
	"maquette/latent/motion"
)

// A reel is motion of any length at the model's rate, with one gap. It is
// completed a window at a time, each overlapping what is known by then.
type reel struct {
	completer
	frames     []motion.Frame
	start, end int // of what is left of the gap

	plans map[mask]*plan
	tape  nn.Tape
}

// complete fills the gap, which leaves at least one frame known, and finds its feet.
func (m *Model) complete(ctx context.Context, frames []motion.Frame, start, end int) error {
	r := reel{completer: m.completer(), frames: frames, start: start, end: end, plans: map[mask]*plan{}}
	before, after := start > 0, end < len(frames)

	if err := r.keepRhythm(); err != nil {
		return err
	}

	// What one window cannot bridge is first predicted from each side in turn.
	for onward := before; r.start < r.end && (r.end-r.start > longestGap || before != after); onward = !after || before && !onward {
		if err := ctx.Err(); err != nil {
			return err
		}
		count := min(foresight, r.end-r.start)
		if before && after {
			count = min(count, r.end-r.start-longestGap+foresight/2)
		}
		if err := r.predict(onward, count); err != nil {
			return err
		}
	}
	if r.start < r.end {
		r.meet(start, end)
		if err := r.fill((r.start+r.end-windowFrames+1)>>1, r.start, r.end, func(f int) bool { return f < r.start || f >= r.end }); err != nil {
			return err
		}
	}
	m.figure.ground(frames, start, end)
	return nil
}

// keepRhythm repeats the motion before a long gap, if it has a cycle that leads towards the far side.
func (r *reel) keepRhythm() error {
	start, count, bridged := r.start, r.end-r.start, r.end < len(r.frames)
	if count <= foresight || bridged && count <= longestGap {
		return nil
	}
	c := r.figure.findCycle(r.frames[:start])
	if c == nil {
		return nil
	}
	if err := r.repeat(c, count); err != nil || !bridged {
		return err
	}
	const astray, slack = 0.25, 0.3 // of the way, and in legs
	arrival, goal := r.frames[r.end-1].Travel, r.frames[r.end].Travel
	if r.start = r.end - longestGap + foresight/2; arrival.Distance(goal) > slack+astray*goal.Distance(r.frames[start-1].Travel) {
		r.start = start
	}
	return nil
}

// predict takes some frames off the gap's start, or else off its end.
func (r *reel) predict(onward bool, count int) error {
	if onward {
		edge := r.start
		r.start += count
		return r.fill(edge+foresight-windowFrames, edge, r.start, func(f int) bool { return f < edge })
	}
	edge := r.end
	r.end -= count
	return r.fill(edge-foresight, r.end, edge, func(f int) bool { return f >= edge })
}

// fill writes the frames from start up to end, as the window that begins at origin has them.
func (r *reel) fill(origin, start, end int, knows func(frame int) bool) (err error) {
	var w window
	var known mask
	for i := range w {
		if f := origin + i; f >= 0 && f < len(r.frames) && knows(f) {
			w[i], known[i] = r.frames[f], true
		}
	}
	if r.plans[known] == nil {
		if r.plans[known], err = r.plan(known); err != nil {
			return err
		}
	}
	r.plans[known].complete(&r.tape, &w)
	copy(r.frames[start:end], w[start-origin:])
	return nil
}

// meet bends the paths predicted from the two sides of a gap that ran from start
// to end, so that the rest can be crossed at their own speed, not in a rush.
func (r *reel) meet(start, end int) {
	if r.start == start && r.end == end {
		return
	}
	at := func(f int) geom.Vec3 { return level(r.frames[min(max(f, 0), len(r.frames)-1)].Travel) }
	pace := at(r.start-1).Sub(at(r.start-2)).Lerp(at(r.end+1).Sub(at(r.end)), 0.5)
	miss := at(r.end).Sub(at(r.start-1)).AddScaled(pace, -float32(r.end-r.start+1))
	for f := start; f < end; f++ {
		share := geom.Smoothstep(float32(f-start+1) / float32(end-start+1))
		if f >= r.end {
			share--
		}
		r.frames[f].Travel = r.frames[f].Travel.AddScaled(miss, share)
	}
}

// level returns v without its height.
func level(v geom.Vec3) geom.Vec3 { return geom.V(v.X, 0, v.Z) }
