// Package bvh reads and writes Biovision hierarchy files: a tree of joints and
// their motion. It keeps the file's own names, unit and axes.
package bvh

import (
	"slices"

	"maquette/internal/geom"
)

// Clip is a skeleton with at least one frame of motion.
type Clip struct {
	Joints    []Joint // parents before their children
	FrameTime float32 // in seconds

	frames int
	width  int       // the values in a frame
	values []float32 // frame by frame; angles in degrees
}

// Joint is a joint of the skeleton.
type Joint struct {
	Name   string
	Parent int        // -1 for a root
	Offset geom.Vec3  // from the parent, in the zero pose
	End    *geom.Vec3 // the offset of its End Site, if it has one

	channels []channel
}

// channel is one column of the motion.
type channel struct {
	kind   channelKind
	axis   int
	column int
}

type channelKind int

const (
	position channelKind = iota
	rotation
	scale // read, but not applied: bodies are rigid
)

var axes = [3]geom.Vec3{{X: 1}, {Y: 1}, {Z: 1}}

// Frames returns the number of frames.
func (c *Clip) Frames() int { return c.frames }

// Find returns the index of the first joint with exactly this name, or -1.
func (c *Clip) Find(name string) int {
	return slices.IndexFunc(c.Joints, func(j Joint) bool { return j.Name == name })
}

// Pose returns the transform from each joint's space to the world in a frame, counted from 0.
func (c *Clip) Pose(frame int) []geom.Rigid {
	values := c.values[frame*c.width : (frame+1)*c.width]
	world := make([]geom.Rigid, len(c.Joints))
	for i := range c.Joints {
		joint := &c.Joints[i]
		world[i] = joint.local(values)
		if joint.Parent >= 0 {
			world[i] = world[joint.Parent].Mul(world[i])
		}
	}
	return world
}

// local returns the transform from the joint to its parent. Position channels
// replace the offset, and the rotation listed first is the outermost.
func (j *Joint) local(values []float32) geom.Rigid {
	turn, place := geom.NoRotation(), j.Offset.Array()
	for _, c := range j.channels {
		switch c.kind {
		case position:
			place[c.axis] = values[c.column]
		case rotation:
			turn = turn.Mul(geom.AxisAngle(axes[c.axis], values[c.column]*geom.Degree))
		case scale:
		}
	}
	return geom.Rigid{Rotation: turn, Translation: geom.V(place[0], place[1], place[2])}
}

// dropIdlePositions forgets the position channels of any joint but a root that
// are zero throughout. Some exporters fill them so, and mean the offset to stand.
func (c *Clip) dropIdlePositions() {
	moves := func(ch channel) bool {
		for i := ch.column; ch.kind == position && i < len(c.values); i += c.width {
			if c.values[i] != 0 {
				return true
			}
		}
		return false
	}
	for i := range c.Joints {
		if j := &c.Joints[i]; j.Parent >= 0 && !slices.ContainsFunc(j.channels, moves) {
			j.channels = slices.DeleteFunc(j.channels, func(ch channel) bool { return ch.kind == position })
		}
	}
}
