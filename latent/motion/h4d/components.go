package h4d

import (
	"fmt"
	"math"
	"slices"

	"maquette/internal/geom"
	"maquette/internal/kernel"
	"maquette/internal/skeleton"
	"maquette/latent/motion"
)

// leadingComponents is how many of the body's components [Model.Adjust] offers.
const leadingComponents = 8

// Component is one of the ways in which the linear model moves a body's joints.
type Component struct {
	Name  string // a few words, different for each
	About string // a sentence or two
}

// leading returns the rows of a code that belong to the body's first components.
func (l *linearModel) leading() (start, end int) {
	start = channels + l.counts[rootGroup]
	return start, start + min(leadingComponents, l.counts[bodyGroup])
}

// Components describes the components that move the joints most, in that order.
func (m *Model) Components() (components []Component) {
	start, end := m.linear.leading()
	taken := map[string]int{}
	for k := start; k < end; k++ {
		c := describe(m.linear.swing(k))
		if taken[c.Name]++; taken[c.Name] > 1 {
			c.Name = fmt.Sprint(c.Name, " ", taken[c.Name])
		}
		components = append(components, c)
	}
	return components
}

// swing returns a row of the basis less its mean pose: what a component moves, without where it leaves the body.
func (l *linearModel) swing(k int) []float32 {
	row, mean := slices.Clone(l.basis.Row(k)), make([]float32, channels)
	for f := range windowFrames {
		kernel.Axpy(1.0/windowFrames, poseIn(row, f), mean)
	}
	for f := range windowFrames {
		kernel.Axpy(-1, mean, poseIn(row, f))
	}
	return row
}

// describe names a component by the channel that it moves most, by whether it is
// its own mirror image, and by that channel's shape in time.
func describe(swing []float32) Component {
	var energy [travelAt]float32
	var symmetry float32
	for f := range windowFrames {
		angles := skeleton.Angles(geom.Vectors(poseIn(swing, f)))
		mirror := angles.Mirrored()
		symmetry += kernel.Dot(geom.Floats(angles[:]), geom.Floats(mirror[:]))
		kernel.MulAdd(energy[:], geom.Floats(angles[:]), geom.Floats(angles[:]), energy[:])
	}
	most := slices.Index(energy[:], slices.Max(energy[:]))
	together, inTurn, parts := "Bow", "Sway", "the trunk's two sides"
	switch joint := skeleton.Joint(most / 3).On(skeleton.Left); {
	case joint == skeleton.LeftUpperLeg && most%3 != 0:
		together, inTurn, parts = "Stance width", "Side step", "the legs, sideways,"
	case joint >= skeleton.LeftUpperLeg:
		together, inTurn, parts = "Crouch", "Stride", "the legs"
	case joint >= skeleton.LeftShoulder:
		together, inTurn, parts = "Arm gesture", "Arm swing", "the arms"
	}
	name, manner := together, "together"
	if symmetry < 0 {
		name, manner = inTurn, "in turn"
	}
	middle := poseIn(swing, windowFrames/2)[most]
	early, late := middle-swing[most], poseIn(swing, windowFrames-1)[most]-middle
	curve, course := " take-off", "gather speed"
	switch {
	case early*late < 0 && 3*min(geom.Abs(early), geom.Abs(late)) > max(geom.Abs(early), geom.Abs(late)):
		curve, course = " rhythm", "go there and back"
	case geom.Abs(early) > geom.Abs(late):
		curve, course = "", "come to rest"
	}
	return Component{
		Name:  name + curve,
		About: fmt.Sprintf("Calm or exaggerate movement in which %s move %s and %s within a second.", parts, manner, course),
	}
}

// Adjust returns a copy of a clip with each of [Model.Components] calmed or
// exaggerated in the frames from first to last: a gain of -1 takes it out, 0
// leaves it and 1 doubles it. The change fades in and out within those frames,
// and the travel follows the feet, so longer strides go further.
func (m *Model) Adjust(clip *motion.Clip, first, last int, gains []float32) *motion.Clip {
	const longestFade = 0.5 // seconds
	adjusted := &motion.Clip{Rate: clip.Rate, Frames: slices.Clone(clip.Frames)}
	first, last = max(first, 0), min(last, len(clip.Frames)-1)
	if first > last || !slices.ContainsFunc(gains, func(gain float32) bool { return gain != 0 }) {
		return adjusted
	}

	// A clip of under one frame a second is read as if it had one, which bounds the work.
	step := max(clip.Rate, 1) / frameRate
	poses := kernel.NewMatrix(int(float64(last-first)/step)+2*windowFrames, channels)
	for i := range poses.Rows {
		frame := spline(clip.Frames, min(float64(first)+float64(i-windowFrames+1)*step, float64(len(clip.Frames))))
		m.figure.writePose(poses.Row(i), &frame, origin)
	}
	changes, fade := m.linear.equalise(poses, gains), min(longestFade*clip.Rate, float64(last-first+1)/2)
	for f := first; f <= last; f++ {
		strength := fading(float64(f-first+1)/fade, float64(last-f+1)/fade, first > 0, last < len(clip.Frames)-1)
		whole, part := math.Modf(float64(f-first)/step + windowFrames - 1)
		from, to, frame := changes.Row(int(whole)), changes.Row(int(whole)+1), &adjusted.Frames[f]
		for c := bodyAt; c < travelAt; c++ {
			geom.Floats(frame.Angles[:])[c] += strength * geom.Lerp(from[c], to[c], float32(part)) / m.figure.units[c]
		}
		frame.Angles = frame.Angles.Clamped()
	}

	slips := m.figure.slips(adjusted.Frames[first : last+1])
	kernel.Axpy(-1, geom.Floats(m.figure.slips(clip.Frames[first:last+1])), geom.Floats(slips))
	drift := carry(adjusted.Frames[first:last+1], slips)
	for f := last + 1; f < len(clip.Frames); f++ {
		adjusted.Frames[f].Travel = clip.Frames[f].Travel.Add(drift)
	}
	return adjusted
}

// equalise returns what some gains add to each of a run of poses. A window starts
// at every frame and all count alike, so this is a filter, and has no joins.
func (l *linearModel) equalise(poses kernel.Matrix, gains []float32) kernel.Matrix {
	changes := kernel.NewMatrix(poses.Rows, channels)
	start, end := l.leading()
	for i, gain := range gains[:min(len(gains), end-start)] {
		if gain == 0 || !geom.Finite(gain) {
			continue
		}
		swing, reader := l.swing(start+i), l.inverse.Row(start+i)
		for at := 0; at+windowDim <= len(poses.Data); at += channels {
			amount := kernel.Dot(reader, poses.Data[at:at+windowDim])
			kernel.Axpy(geom.Clamp(gain, -1, 1)*amount/windowFrames, swing, changes.Data[at:at+windowDim])
		}
	}
	return changes
}
