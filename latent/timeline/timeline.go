// Package timeline moves a body through key bodies: it blends each into the
// next, with easing, and keeps the feet where they stand.
package timeline

import (
	"cmp"
	"errors"
	"fmt"
	"slices"

	"maquette/internal/geom"
	"maquette/latent"
)

// The limits of a timeline. Times are in seconds.
const (
	MaxKeys = 100
	MaxTime = 3600
	// MinGap is the least time that an edit leaves between two keys.
	MinGap = 0.1
	// UsualGap is the time between keys that nobody has timed.
	UsualGap = 2
)

// Timeline is a movement. The zero value has no keys.
type Timeline struct {
	Keys   []Key // in order of time
	Repeat Repeat

	// Return is how long a loop takes from the last key back to the first.
	// Zero stands for [UsualGap].
	Return float32

	// Turntable turns the body once round in the length of the movement.
	Turntable bool

	// Travel shows every key at its own place, however far the feet must slide.
	// Without it only the first is, and the others stand where the feet take them.
	Travel bool
}

// Key is a body at a moment.
type Key struct {
	Time   float32
	Avatar latent.Avatar
	Easing Easing // of the change to the next key
}

// Repeat says what follows the last key. Its values are stored in files.
type Repeat int

// The ways to repeat.
const (
	Once     Repeat = iota
	Loop            // on to the first key
	PingPong        // back through the keys
	RepeatCount
)

// Through returns a timeline that passes through bodies at even intervals.
func Through(bodies ...latent.Avatar) Timeline {
	var t Timeline
	for i, body := range bodies {
		t.Keys = append(t.Keys, Key{Time: UsualGap * float32(i), Avatar: body})
	}
	return t
}

// Check reports why the timeline cannot be played, or nil if it can.
func (t Timeline) Check() error {
	if len(t.Keys) > MaxKeys {
		return fmt.Errorf("the timeline has %d keys, and the limit is %d", len(t.Keys), MaxKeys)
	}
	inRange := func(seconds float32) bool { return seconds >= 0 && seconds <= MaxTime }
	if !inRange(t.Return) || slices.ContainsFunc(t.Keys, func(key Key) bool { return !inRange(key.Time) }) {
		return fmt.Errorf("the timeline has a time that is not between 0 and %d seconds", MaxTime)
	}
	for i := 1; i < len(t.Keys); i++ {
		if t.Keys[i].Time <= t.Keys[i-1].Time {
			return errors.New("the keys of the timeline are out of order")
		}
	}
	return nil
}

// End returns the time of the last key.
func (t Timeline) End() float32 {
	if len(t.Keys) == 0 {
		return 0
	}
	return t.Keys[len(t.Keys)-1].Time
}

// Duration returns the seconds until the movement ends or repeats.
func (t Timeline) Duration() float32 {
	switch {
	case len(t.Keys) == 1: // nothing changes, but a turntable needs time
		return max(t.End(), 2*UsualGap)
	case t.Repeat == Loop:
		return t.End() + cmp.Or(t.Return, UsualGap)
	case t.Repeat == PingPong:
		return 2 * t.End()
	}
	return t.End()
}

// KeyAt returns the index of a key that leaves no room for another at a time, or -1.
func (t Timeline) KeyAt(time float32) int {
	const rounding = 0.001
	return slices.IndexFunc(t.Keys, func(key Key) bool { return geom.Abs(key.Time-time) < MinGap-rounding })
}

// Add inserts a key and returns its index. It returns -1 and does nothing if
// the timeline is full, or the time is taken or out of range.
func (t *Timeline) Add(key Key) int {
	if inRange := key.Time >= 0 && key.Time <= MaxTime; !inRange || len(t.Keys) >= MaxKeys || t.KeyAt(key.Time) >= 0 {
		return -1
	}
	i, _ := slices.BinarySearchFunc(t.Keys, key.Time, func(k Key, time float32) int { return cmp.Compare(k.Time, time) })
	t.Keys = slices.Insert(t.Keys, i, key)
	return i
}

// Remove deletes key i.
func (t *Timeline) Remove(i int) {
	if t.Keys = slices.Delete(t.Keys, i, i+1); len(t.Keys) == 0 {
		t.Keys = nil // as a file without keys reads
	}
}

// Move gives key i another time, unless that is taken, and returns its new index.
func (t *Timeline) Move(i int, time float32) int {
	others, key := Timeline{Keys: slices.Clone(t.Keys)}, t.Keys[i]
	others.Remove(i)
	key.Time = geom.Clamp(time, 0, MaxTime)
	if moved := others.Add(key); moved >= 0 {
		t.Keys, i = others.Keys, moved
	}
	return i
}
