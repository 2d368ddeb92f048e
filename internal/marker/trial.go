// Package marker holds motion capture markers, as the readers of C3D and TRC files give them.
package marker

import (
	"fmt"
	"math"

	"maquette/internal/geom"
)

// The limits on a trial.
const (
	MaxMarkers = 1024
	MaxFrames  = 1_000_000
	MaxSamples = 20_000_000

	MinRate = 0.1 // frames a second
	MaxRate = 10_000
)

// Trial is where some markers are in each of some evenly spaced frames.
type Trial struct {
	Labels []string // at least one, and none empty; they may repeat
	Rate   float64  // frames a second
	Unit   string   // as the file names it, or empty

	// Samples holds each frame's markers in turn. One that was not seen is not finite.
	Samples []geom.Vec3

	Warnings []string // whole sentences, for the user
}

// Gap returns the sample of a marker that was not seen.
func Gap() geom.Vec3 { return geom.Vec3{X: float32(math.NaN())} }

// Sample returns a position, or a gap for the zeros that many programs write for one.
func Sample(p geom.Vec3) geom.Vec3 {
	if p == (geom.Vec3{}) || !p.Finite() {
		return Gap()
	}
	return p
}

// Unlabelled returns the label for a column, counted from 0, that has none.
func Unlabelled(column int) string { return fmt.Sprint("*", column+1) }

// Frames returns the number of frames.
func (t *Trial) Frames() int { return len(t.Samples) / max(len(t.Labels), 1) }

// Frame returns the samples of one frame.
func (t *Trial) Frame(f int) []geom.Vec3 { return t.Samples[f*len(t.Labels):][:len(t.Labels)] }

// Sightings returns in how many frames each marker was seen.
func (t *Trial) Sightings() []int {
	counts := make([]int, len(t.Labels))
	for i, p := range t.Samples {
		if p.Finite() {
			counts[i%len(counts)]++
		}
	}
	return counts
}

// CheckSize returns an error if a trial would be empty or past a limit.
func CheckSize(markers, frames int) error {
	switch {
	case markers < 1 || markers > MaxMarkers:
		return fmt.Errorf("expected from 1 to %d markers, found %d", MaxMarkers, markers)
	case frames < 1 || frames > MaxFrames:
		return fmt.Errorf("expected from 1 to %d frames, found %d", MaxFrames, frames)
	case markers*frames > MaxSamples:
		return fmt.Errorf("%d markers in %d frames are more than the limit of %d samples: split the trial", markers, frames, MaxSamples)
	}
	return nil
}

// ValidRate reports whether a trial can have so many frames a second.
func ValidRate(rate float64) bool { return rate >= MinRate && rate <= MaxRate }

// Check returns an error unless the trial keeps to the limits, and holds whole frames.
func (t *Trial) Check() error {
	if err := CheckSize(len(t.Labels), t.Frames()); err != nil {
		return err
	}
	if !ValidRate(t.Rate) || len(t.Samples)%len(t.Labels) != 0 {
		return fmt.Errorf("expected whole frames, at from %g to %d a second", MinRate, MaxRate)
	}
	return nil
}
