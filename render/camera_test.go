package render

import (
	"image"
	"testing"

	"maquette/internal/geom"
)

var testCameras = map[string]Camera{
	"first view":    NewCamera(),
	"behind, below": {Target: geom.V(1, 0.2, -2), Distance: 2, Yaw: 2.5, Pitch: -0.7},
	"straight down": {Distance: 9, Pitch: 90 * geom.Degree},
}

func apart(a, b geom.Vec2) float32 { return geom.V(a.X-b.X, a.Y-b.Y, 0).Length() }

func TestProjectUndoesRay(t *testing.T) {
	size := image.Pt(900, 500)
	for name, camera := range testCameras {
		for _, pixel := range []geom.Vec2{{}, {X: 450, Y: 250}, {X: 870, Y: 31}} {
			origin, direction := camera.Ray(pixel, size)
			if got, inFront := camera.Project(origin.AddScaled(direction, 3), size); !inFront || apart(got, pixel) > 0.01 {
				t.Errorf("%s: the ray through %v projects to %v (in front: %t)", name, pixel, got, inFront)
			}
			if _, inFront := camera.Project(origin.AddScaled(direction, -1), size); inFront {
				t.Errorf("%s: a point behind the camera is said to be in front", name)
			}
		}
	}
}

func TestPannedTargetFollowsThePointer(t *testing.T) {
	size := image.Pt(600, 400)
	for name, camera := range testCameras {
		held := camera.Target
		camera.Pan(geom.Vec2{X: 40, Y: -25}, size)
		if got, _ := camera.Project(held, size); apart(got, geom.Vec2{X: 340, Y: 175}) > 0.01 {
			t.Errorf("%s: the point that was held is at %v", name, got)
		}
	}
}

func TestFramedBoxJustFillsThePicture(t *testing.T) {
	box := geom.Box{Min: geom.V(2, 0, -1), Max: geom.V(3.2, 1.8, -0.6)}
	for name, camera := range testCameras {
		for _, size := range []image.Point{{1600, 400}, {300, 900}} {
			camera.Frame(box, size)
			var furthest float32 // 1 at the picture's edge
			for _, corner := range corners(box) {
				pixel, _ := camera.Project(corner, size)
				furthest = max(furthest, geom.Abs(2*pixel.X/float32(size.X)-1), geom.Abs(2*pixel.Y/float32(size.Y)-1))
			}
			if furthest < 0.85 || furthest > 0.95 {
				t.Errorf("%s at %v: the box reaches %.2f of the way to the edge", name, size, furthest)
			}
		}
	}
}

func TestCameraLooksFromTheSideAskedFor(t *testing.T) {
	for name, test := range map[string]struct {
		move func(*Camera)
		want geom.Vec3
	}{
		"front":         {(*Camera).Front, geom.V(0, 0, 1)},
		"side":          {(*Camera).Side, geom.V(1, 0, 0)},
		"top":           {(*Camera).Top, geom.V(0, 1, 0)},
		"past the pole": {func(c *Camera) { c.Orbit(1, -4) }, geom.V(0, -1, 0)},
		"to the right":  {func(c *Camera) { c.Front(); c.Orbit(450*geom.Degree, 0) }, geom.V(1, 0, 0)},
	} {
		camera := NewCamera()
		test.move(&camera)
		if got := camera.Eye().Sub(camera.Target).Unit(); got.Distance(test.want) > 1e-5 {
			t.Errorf("%s: the camera is towards %v, want %v", name, got, test.want)
		}
	}
}

func TestZoomStopsAtItsLimits(t *testing.T) {
	for notches, want := range map[float32]float32{1000: minDistance, -1000: maxDistance} {
		camera := NewCamera()
		if camera.Zoom(notches); camera.Distance != want {
			t.Errorf("%g notches end at %g m, want %g", notches, camera.Distance, want)
		}
	}
}
