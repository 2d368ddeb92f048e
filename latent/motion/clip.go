// Package motion plays motion capture on any body. A BVH file of any humanoid
// skeleton is retargeted to a [Clip], which belongs to no shape and to no body
// model; [Clip.Avatars] then performs it with one body, feet held to the floor.
package motion

import (
	"math"

	"maquette/latent"
)

// Clip is a movement of our skeleton, +Y up.
type Clip struct {
	Rate   float64 // frames a second, above zero
	Frames []Frame // at least one
}

// Frame is one moment of a clip.
type Frame struct {
	Angles latent.Angles
	Hips   latent.Quat // from the hips' frame to the world's

	// Travel is the point between the hip joints, in leg lengths (thigh plus
	// shin). Its height counts from the ankles of feet that are flat on the floor.
	Travel latent.Vec3

	// Contacts holds the left foot, then the right.
	Contacts [2]Contact
}

// Contact says which part of a foot keeps still on the floor.
type Contact uint8

// The contacts. A foot that lies flat is held by its ball.
const (
	Free Contact = iota
	OnHeel
	OnBall
)

// Duration returns the seconds from the first frame to the last.
func (c *Clip) Duration() float64 { return float64(len(c.Frames)-1) / c.Rate }

// At returns the frame at a time in seconds. Outside the clip it returns the nearer end.
func (c *Clip) At(seconds float64) Frame {
	last := len(c.Frames) - 1
	whole, part := math.Modf(min(max(seconds*c.Rate, 0), float64(last)))
	a, b, t := &c.Frames[int(whole)], &c.Frames[min(int(whole)+1, last)], float32(part)
	frame := Frame{Hips: a.Hips.Slerp(b.Hips, t), Travel: a.Travel.Lerp(b.Travel, t), Contacts: a.Contacts}
	if t > 0.5 {
		frame.Contacts = b.Contacts
	}
	for j := range frame.Angles {
		frame.Angles[j] = a.Angles[j].Lerp(b.Angles[j], t)
	}
	return frame
}

// Section returns the part between two times, in seconds, at a new rate.
func (c *Clip) Section(from, to, rate float64) *Clip {
	// Files round their frame time, which must not cost the last frame.
	const slack = 0.05
	section := &Clip{Rate: rate, Frames: make([]Frame, 1+int(max(to-from, 0)*rate+slack))}
	for f := range section.Frames {
		section.Frames[f] = c.At(from + float64(f)/rate)
	}
	return section
}
