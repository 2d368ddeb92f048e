package render

import (
	"image"
	"math"

	"maquette/internal/geom"
)

const (
	focalLength   = 4.5 // in half heights of the picture: 25 degrees, a portrait lens
	minDistance   = 0.25
	maxDistance   = 200
	framingMargin = 1.12
)

// Camera looks at a point from a distance, and never rolls. Pixels count from
// the top left corner of a picture of the given size.
type Camera struct {
	Target   geom.Vec3
	Distance float32 // metres
	Yaw      float32 // radians about +Y; at 0 the camera is on +Z and sees a body's front
	Pitch    float32 // radians above the horizon
}

// NewCamera returns a three-quarter view of a standing adult.
func NewCamera() Camera {
	return Camera{Target: geom.V(0, 0.86, 0), Distance: 4.6, Yaw: 18 * geom.Degree, Pitch: 7 * geom.Degree}
}

// Orbit carries the camera round its target, to the right and upwards, in radians.
func (c *Camera) Orbit(yaw, pitch float32) {
	c.Yaw = float32(math.Remainder(float64(c.Yaw+yaw), 2*math.Pi))
	c.Pitch = geom.Clamp(c.Pitch+pitch, -math.Pi/2, math.Pi/2)
}

// Pan moves the camera so that its target follows a drag of so many pixels.
func (c *Camera) Pan(drag geom.Vec2, size image.Point) {
	axes, metres := c.Axes(), c.Distance/focalPixels(size)
	c.Target = c.Target.AddScaled(axes.X, -drag.X*metres).AddScaled(axes.Y, drag.Y*metres)
}

// Zoom moves closer by so many notches of a mouse wheel, or away if negative.
func (c *Camera) Zoom(notches float32) {
	c.Distance = geom.Clamp(c.Distance*float32(math.Pow(0.88, float64(notches))), minDistance, maxDistance)
}

// Front looks at a body's face.
func (c *Camera) Front() { c.Yaw, c.Pitch = 0, 0 }

// Side looks at a body's left side, from +X.
func (c *Camera) Side() { c.Yaw, c.Pitch = math.Pi/2, 0 }

// Top looks straight down.
func (c *Camera) Top() { c.Yaw, c.Pitch = 0, math.Pi/2 }

// Frame keeps the direction of view and fits box into the picture.
func (c *Camera) Frame(box geom.Box, size image.Point) {
	toView := c.Axes().Transpose()
	aspect := float32(max(size.X, 1)) / float32(max(size.Y, 1))
	c.Target, c.Distance = box.Centre(), minDistance
	for _, corner := range corners(box) {
		p := toView.Apply(corner.Sub(c.Target))
		reach := max(geom.Abs(p.X)/aspect, geom.Abs(p.Y))
		c.Distance = max(c.Distance, p.Z+framingMargin*focalLength*reach)
	}
}

// Axes returns the directions right, up and towards the viewer, as columns.
func (c Camera) Axes() geom.Mat3 {
	sinYaw, cosYaw := geom.Sincos(c.Yaw)
	sinPitch, cosPitch := geom.Sincos(c.Pitch)
	right, back := geom.V(cosYaw, 0, -sinYaw), geom.V(sinYaw*cosPitch, sinPitch, cosYaw*cosPitch)
	return geom.Mat3{X: right, Y: back.Cross(right), Z: back}
}

// Eye returns the camera's position.
func (c Camera) Eye() geom.Vec3 { return c.Target.AddScaled(c.Axes().Z, c.Distance) }

// Project returns the pixel that shows p, and whether p is in front of the camera.
func (c Camera) Project(p geom.Vec3, size image.Point) (pixel geom.Vec2, inFront bool) {
	view := c.Axes().Transpose().Apply(p.Sub(c.Eye()))
	if view.Z >= 0 {
		return geom.Vec2{}, false
	}
	scale := focalPixels(size) / -view.Z
	return geom.Vec2{X: float32(size.X)/2 + view.X*scale, Y: float32(size.Y)/2 - view.Y*scale}, true
}

// Ray returns the start and the unit direction of the ray through a pixel.
func (c Camera) Ray(pixel geom.Vec2, size image.Point) (origin, direction geom.Vec3) {
	view := geom.V(pixel.X-float32(size.X)/2, float32(size.Y)/2-pixel.Y, -focalPixels(size))
	return c.Eye(), c.Axes().Apply(view).Unit()
}

// clipFromWorld returns the perspective transform, with no far plane. It turns
// the picture over, so that a target's first row is its top one.
func (c Camera) clipFromWorld(size image.Point) transform {
	axes, eye := c.Axes(), c.Eye()
	near := c.Distance / 50
	w := planeThrough(eye, axes.Z.Scale(-1))
	z := w
	z[3] -= 2 * near
	return transform{
		planeThrough(eye, axes.X.Scale(focalLength*float32(size.Y)/float32(size.X))),
		planeThrough(eye, axes.Y.Scale(-focalLength)),
		z, w,
	}
}

func focalPixels(size image.Point) float32 { return focalLength * float32(max(size.Y, 1)) / 2 }
