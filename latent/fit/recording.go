package fit

import (
	"context"
	"fmt"
	"image"
	"math/rand/v2"

	"maquette/internal/cloud"
	"maquette/internal/depth"
	"maquette/internal/geom"
)

// DepthCamera holds the intrinsics of a depth camera.
type DepthCamera = depth.Camera

// Recording is one person's movement, as frames that a fit reads, several at a time.
type Recording struct {
	frames  int
	isDepth bool
	files   []string
	look    func(ctx context.Context, frame, points int) (glimpse, error)
}

// Frames returns the number of frames.
func (r *Recording) Frames() int { return r.frames }

// IsDepth reports whether the frames are depth images.
func (r *Recording) IsDepth() bool { return r.isDepth }

// Files returns the file of each frame, or nil if it was not opened from files.
func (r *Recording) Files() []string { return r.files }

// glimpse is what one frame shows, in the file's own frame and unit.
type glimpse struct {
	origin [3]float64

	// things holds an even sample of each that may be the person, in random order.
	things []cloud.Cloud

	underfoot geom.Vec3     // the normal of what a scan stood on, if anything
	room      []depth.Plane // of a depth image
	sensor    *depth.Map
}

// MeshRecording returns a recording of meshes or point clouds, which share a unit and axes.
func MeshRecording(frames int, read func(ctx context.Context, frame int) (*Mesh, error)) *Recording {
	return &Recording{frames: frames, look: func(ctx context.Context, frame, points int) (glimpse, error) {
		source, err := read(ctx, frame)
		if err != nil {
			return glimpse{}, err
		}
		return glimpseMesh(source, points), nil
	}}
}

// glimpseMesh finds nothing in a mesh that is too small to fit: the person may have left.
func glimpseMesh(source *Mesh, count int) glimpse {
	const withFloor = 8        // times as many points as the person needs
	const handBeyondHead = 0.9 // the gap, in radii of the body, where a view misses the arm between
	rng, g := rand.New(rand.NewPCG(1, 1)), glimpse{origin: source.Origin}
	points, toWork, err := sample(rng, source, withFloor*count)
	if err != nil {
		return g
	}
	points, g.underfoot = cloud.IsolateWithin(rng, points, handBeyondHead)
	if thinned := cloud.Thin(points, count); len(thinned.Points) >= cloud.LeastPoints {
		g.things = []cloud.Cloud{thinned.Oriented().Moved(toWork.Inverse())}
		g.things[0].Shuffle(rng)
	}
	return g
}

// DepthRecording returns a recording of depth images from a camera that keeps
// still. Its frame has x to the right, y down and z ahead, in metres.
func DepthRecording(frames int, camera DepthCamera, read func(ctx context.Context, frame int) (*image.Gray16, error)) *Recording {
	r := &Recording{frames: frames, isDepth: true}
	r.look = func(ctx context.Context, frame, points int) (glimpse, error) {
		pixels, err := read(ctx, frame)
		if err != nil {
			return glimpse{}, err
		}
		sensor, err := depth.NewMap(pixels, camera)
		if err != nil {
			return glimpse{}, fmt.Errorf("%s: %w", r.name(frame), err)
		}
		return glimpseDepth(sensor, points), nil
	}
	return r
}

func glimpseDepth(sensor *depth.Map, count int) glimpse {
	const mostThings, coarseFocal = 4, 150
	things, room := sensor.Things()
	rng, g := rand.New(rand.NewPCG(1, 1)), glimpse{room: room, sensor: sensor.Coarse(1 + int(sensor.Fx/coarseFocal))}
	for _, thing := range things {
		if points := cloud.Thin(thing, count).Cloud; len(points.Points) >= 2*cloud.LeastPoints && len(g.things) < mostThings {
			points.Shuffle(rng)
			g.things = append(g.things, points)
		}
	}
	return g
}

func (r *Recording) name(frame int) string {
	if r.files != nil {
		return r.files[frame]
	}
	return fmt.Sprint("frame ", frame+1)
}

// floor returns the lowest of a room's planes that face about up, or the zero floor.
func (g *glimpse) floor(up geom.Vec3) (lowest floor) {
	for _, plane := range g.room {
		if plane.Normal.Dot(up) > 0.65 && plane.Level < lowest.level {
			lowest = floor{plane.Normal, plane.Level}
		}
	}
	return lowest
}
