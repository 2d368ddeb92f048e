package motion

import (
	"slices"

	"maquette/internal/skeleton"
)

// A part of a foot is planted while it is low and slow. Lengths are in legs.
const (
	plantedLift    = 0.07
	plantedSpeed   = 0.3  // a second
	shortestStance = 0.06 // seconds
)

// A track is what one joint of a foot does in each frame.
type track struct {
	level   float32 // its height when it rests on the floor
	lift    []float32
	planted []bool
}

func (t *take) track(j skeleton.Joint) track {
	// Files put the floor anywhere, so it is where the lower foot is when it is low.
	n := len(t.poses)
	lows := make([]float32, n)
	for f, p := range t.poses {
		lows[f] = min(p[j].Translation.Y, p[j.Mirror()].Translation.Y)
	}
	slices.Sort(lows)
	k := track{level: lows[n/8], lift: make([]float32, n), planted: make([]bool, n)}

	span := max(int(t.rate/30), 1) // frames to either side, enough to see through noise
	for f, p := range t.poses {
		a, b := max(f-span, 0), min(f+span, n-1)
		moved := t.poses[a][j].Translation.Distance(t.poses[b][j].Translation)
		k.lift[f] = p[j].Translation.Y - k.level
		k.planted[f] = k.lift[f] < plantedLift && float64(moved) <= plantedSpeed*float64(b-a)/t.rate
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
