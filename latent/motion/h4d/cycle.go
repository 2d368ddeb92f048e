package h4d

import (
	"slices"

	"maquette/internal/geom"
	"maquette/latent/motion"
)

// A prediction is the mean of all that might happen, so a walk that is predicted
// for seconds dies away. Motion that repeats itself is better repeated.
const (
	shortestCycle = 9
	longestCycle  = 3 * frameRate
	cycleEvidence = 8 // frames that must match
)

// A cycle says that each frame is the one a period earlier, perhaps mirrored, then moved.
type cycle struct {
	period   int
	mirrored bool
	move     geom.Rigid
}

func (c *cycle) next(frame motion.Frame) motion.Frame {
	if c.mirrored {
		frame = mirrored(&frame)
	}
	frame.Hips, frame.Travel = c.move.Rotation.Mul(frame.Hips).Unit(), c.move.Apply(frame.Travel)
	return frame
}

// findCycle returns the cycle that best explains the last of some frames, or nil if none does.
func (g *figure) findCycle(frames []motion.Frame) (best *cycle) {
	const (
		still     = 0.02 // metres of the joints, below which there is no movement to repeat
		tolerance = 0.45 // of the movement within a period
	)
	last, least := len(frames)-1, float32(tolerance)
	var movement float32 // the furthest that the pose has been from its last
	for period := 1; period <= min(longestCycle, len(frames)-cycleEvidence); period++ {
		earlier := frames[last-period]
		earlier.Hips = frames[last].Hips
		if movement = max(movement, g.distance(&earlier, &frames[last])); period < shortestCycle || movement < still {
			continue
		}
		for _, mirror := range []bool{false, true} {
			// A longer period sees more movement, and must not win by that alone.
			c, miss := g.matchCycle(frames, period, mirror)
			if miss *= (1 + float32(period)/longestCycle) / movement; miss < least {
				best, least = c, miss
			}
		}
	}
	return best
}

// matchCycle returns a cycle of some period, and how far from the last frames it has their joints.
func (g *figure) matchCycle(frames []motion.Frame, period int, mirror bool) (c *cycle, miss float32) {
	c = &cycle{period, mirror, origin}
	recent, evidence := frames[len(frames)-cycleEvidence:], without(cycleEvidence, windowFrames)
	var then, now window
	for f := range recent {
		then[f], now[f] = c.next(frames[len(frames)-cycleEvidence-period+f]), recent[f]
	}
	c.move = now.site(&evidence).Mul(then.site(&evidence).Inverse())
	for f := range recent {
		repeated := c.next(frames[len(frames)-cycleEvidence-period+f])
		miss += (g.distance(&repeated, &recent[f]) + g.offsets.Leg()*repeated.Travel.Distance(recent[f].Travel)/2) / cycleEvidence
	}
	return c, miss
}

// repeat takes some frames off the gap's start by repeating a cycle. The model
// mends the first join, and the later ones are copies of it.
func (r *reel) repeat(c *cycle, count int) error {
	const longestMend = 8
	start, mend := r.start, min(longestMend, c.period/2)
	longer := *r
	longer.frames = slices.Concat(r.frames[:start], make([]motion.Frame, max(count, c.period+1)))
	for f := start; f < len(longer.frames); f++ {
		if f == start+c.period {
			if err := longer.fill(start+(mend-windowFrames)/2, start, start+mend, func(i int) bool { return i < start || i >= start+mend && i < f }); err != nil {
				return err
			}
		}
		longer.frames[f] = c.next(longer.frames[f-c.period])
	}
	r.start += copy(r.frames[start:start+count], longer.frames[start:])
	return nil
}
