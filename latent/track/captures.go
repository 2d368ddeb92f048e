package track

import (
	"path/filepath"
	"strings"

	"maquette/internal/bvh"
	"maquette/internal/skeleton"
	"maquette/latent/motion"
)

// Capture is a clip to learn from or to be judged on.
type Capture struct {
	*motion.Clip

	// Subject names the performer.
	Subject string

	// Wrists says that their bends were recorded.
	Wrists bool
}

// ReadCaptures reads every BVH clip in a folder. A file's name, up to its first underscore, is its subject.
func ReadCaptures(dir string) ([]Capture, error) { return bvh.ReadFolder(dir, readCapture) }

func readCapture(path string) (c Capture, err error) {
	source, err := motion.Open(path)
	if err != nil {
		return c, err
	}
	c.Subject, _, _ = strings.Cut(filepath.Base(path), "_")
	c.Wrists = source.Turns(skeleton.LeftHand) || source.Turns(skeleton.RightHand)
	c.Clip, err = source.Retarget(source.Mapping())
	return c, err
}

// perform returns the stance of a figure in a frame of a clip, and how far it is off the floor.
func (g *figure) perform(frame *motion.Frame) (s stance, lift float32) {
	p := newPosture(frame.Hips, &frame.Angles)
	s = g.stance(&p)
	if frame.Contacts != [2]motion.Contact{} {
		return s, 0
	}
	resting := g.resting(&s)
	return s, max(frame.Travel.Y*g.offsets.Leg()+g.ankle-s.pelvis().Y-resting, 0)
}

func mirrored(frame motion.Frame) motion.Frame {
	frame.Angles = frame.Angles.Mirrored()
	frame.Hips.Y, frame.Hips.Z = -frame.Hips.Y, -frame.Hips.Z
	return frame
}

// example returns a frame of a clip as it was captured, with exact trackers.
func (g *figure) example(frame *motion.Frame) example {
	s, lift := g.perform(frame)
	resting := g.resting(&s)
	return example{figure: g, stance: s, seen: s.sight(resting + lift)}
}
