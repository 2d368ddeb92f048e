package motion

import (
	"slices"

	"maquette/internal/geom"
	"maquette/internal/skeleton"
)

// A part of a foot is planted while it is low and slow. Lengths are in legs.
const (
	plantedLift    = 0.07
	plantedSpeed   = 0.3  // a second
	shortestStance = 0.06 // seconds
	shortestSwing  = 0.11
)

const (
	// longestFlight is the most seconds that a body stays in the air.
	longestFlight = 1.0

	// maxDrift is how far, in legs, a floor may wander. A clip that rises further is climbing.
	maxDrift = 0.3
)

// levelFloor brings the floor to zero. Files put it anywhere, optical systems
// tilt it and inertial suits drift, so it is found in each frame: the height
// of the lowest joint with the flights cut out, by a morphological opening.
func (t *take) levelFloor() {
	floor := make([]float32, len(t.poses))
	for f, p := range t.poses {
		floor[f] = p[skeleton.Hips].Translation.Y
		for _, joint := range p {
			floor[f] = min(floor[f], joint.Translation.Y)
		}
	}
	radius := int(min(longestFlight/2*t.rate, 500))
	for _, extreme := range []func([]float32) float32{slices.Min[[]float32], slices.Max[[]float32]} {
		before := slices.Clone(floor)
		for f := range floor {
			floor[f] = extreme(before[max(f-radius, 0):min(f+radius+1, len(floor))])
		}
	}
	lowest := slices.Min(floor)
	climbs := slices.Max(floor)-lowest > maxDrift
	for f, p := range t.poses {
		level := lowest
		if !climbs {
			level = smoothed(floor, f, float64(radius+1)/2)
		}
		p.move(upward.Scale(level), geom.NoRotation(), 1)
	}
}

// A track is what one joint of a foot does in each frame.
type track struct {
	level   float32 // its height when it rests on the floor
	lift    []float32
	planted []bool
}

func (t *take) track(j skeleton.Joint) track {
	n := len(t.poses)
	lows := make([]float32, n)
	for f, p := range t.poses {
		lows[f] = min(p[j].Translation.Y, p[j.Mirror()].Translation.Y)
	}
	slices.Sort(lows)
	k := track{level: lows[n/50], lift: make([]float32, n), planted: make([]bool, n)}

	span := max(int(t.rate/30), 1) // frames to either side, enough to see through noise
	for f, p := range t.poses {
		a, b := max(f-span, 0), min(f+span, n-1)
		moved := t.poses[a][j].Translation.Distance(t.poses[b][j].Translation)
		k.lift[f] = p[j].Translation.Y - k.level
		k.planted[f] = k.lift[f] < plantedLift && float64(moved) <= plantedSpeed*float64(b-a)/t.rate
	}
	for _, gap := range runs(n, func(f int) bool { return !k.planted[f] }) {
		if gap.start > 0 && gap.end < n && float64(gap.end-gap.start) < shortestSwing*t.rate {
			for f := gap.start; f < gap.end; f++ {
				k.planted[f] = true
			}
		}
	}
	for _, s := range runs(n, func(f int) bool { return k.planted[f] }) {
		if s.end-s.start < min(int(shortestStance*t.rate+0.5), n) {
			clear(k.planted[s.start:s.end])
		}
	}
	return k
}

// A run is the frames from start up to, but without, end.
type run struct{ start, end int }

// runs returns the stretches of n frames in which something holds.
func runs(n int, holds func(frame int) bool) (found []run) {
	for f := range n {
		switch last := len(found) - 1; {
		case !holds(f):
		case last >= 0 && found[last].end == f:
			found[last].end++
		default:
			found = append(found, run{f, f + 1})
		}
	}
	return found
}
