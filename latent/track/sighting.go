package track

import (
	"maquette/internal/geom"
	"maquette/internal/skeleton"
	"maquette/latent"
)

// Tracker is where the head's joint or a wrist is, in metres, +Y up, with the
// floor at zero. Its rotation counts from the T-pose: facing +Z, arms out to the
// sides, palms down.
type Tracker struct {
	latent.Rigid

	// Lost says that nothing is known of a hand, and Unturned that only its position is.
	Lost, Unturned bool
}

// Trackers holds the head, the left hand and the right hand.
type Trackers [3]Tracker

// Joints returns the joints that [Trackers] follow, in their order.
func Joints() [3]latent.Joint { return tracked }

var tracked = [3]skeleton.Joint{skeleton.Head, skeleton.LeftHand, skeleton.RightHand}

// A sighting is trackers as seen from the head's joint, along its heading. It
// is the same anywhere in the room.
type sighting struct {
	trackers Trackers
	height   float32 // of the head above the floor
}

// sight returns the sighting of trackers, and the motion from its frame to the world.
func (t *Trackers) sight() (sighting, geom.Rigid) {
	frame := geom.Rigid{Rotation: headingOf(t[0].Rotation), Translation: t[0].Translation}
	seen := sighting{*t, frame.Translation.Y}
	for i, tracker := range t {
		seen.trackers[i].Rigid = frame.Inverse().Mul(geom.Rigid{Rotation: tracker.Rotation.Unit(), Translation: tracker.Translation})
	}
	return seen, frame
}

// sight returns what trackers would report of a stance whose head is at a height.
func (s *stance) sight(height float32) sighting {
	seen := sighting{height: height}
	for i, j := range tracked {
		seen.trackers[i].Rigid = s.bone(j)
	}
	return seen
}

// proportions lists the joints whose distance from their parent describes a body's shape, the paper's β.
var proportions = [...]skeleton.Joint{
	skeleton.Chest, skeleton.Head, skeleton.LeftUpperArm, skeleton.LeftLowerArm, skeleton.LeftHand, skeleton.LeftLowerLeg, skeleton.LeftFoot,
}

const (
	// A tracker is described by its position, the three axes of its rotation, and whether each of the two is missing.
	trackerDim = 3 + 9 + 2

	// conditionDim is the width of the paper's C = [x_H, β].
	conditionDim = len(tracked)*trackerDim + len(proportions)

	// lengthGain brings lengths, as shares of the stature, to about the spread of the other inputs.
	lengthGain = 6
)

// describe writes a tracker as the networks read it.
func (g *figure) describe(dst []float32, t Tracker) {
	clear(dst[:trackerDim])
	vectors := geom.Vectors(dst[:12])
	if t.Lost {
		dst[12] = 1
	} else {
		vectors[0] = t.Translation.Scale(lengthGain / g.stature)
	}
	if t.Lost || t.Unturned {
		dst[13] = 1
	} else {
		axes := t.Rotation.Mat3()
		vectors[1], vectors[2], vectors[3] = axes.X, axes.Y, axes.Z
	}
}

// condition writes C. Lengths are shares of the stature, so that size alone changes nothing.
func (g *figure) condition(dst []float32, seen *sighting) {
	for i, t := range seen.trackers {
		g.describe(dst[i*trackerDim:], t)
	}
	// The head is at the origin, which leaves its position free for its height. The first few
	// centimetres below standing say most about the knees, so they are also given magnified.
	sunk := geom.Clamp(1-seen.height/g.stature, -0.3, 1)
	dst[0], dst[1] = lengthGain*sunk, 1.5*sunk/(geom.Abs(sunk)+0.04)
	for i, j := range proportions {
		dst[len(tracked)*trackerDim+i] = 4 * lengthGain * (g.offsets[j].Length()/g.stature - usualProportions[i])
	}
}

// usualProportions are about the average adult's. They only centre the input.
var usualProportions = [len(proportions)]float32{0.11, 0.067, 0.097, 0.168, 0.155, 0.25, 0.271}
