package render

import (
	"cmp"
	"image"
	"math"

	"maquette/internal/geom"
)

const (
	portraitLens  = 4.5 // a focal length in half heights of the picture: 25 degrees
	minDistance   = 0.25
	maxDistance   = 200
	framingMargin = 1.12
)

// Camera looks at a point from a distance. Pixels count from the top left corner
// of a picture of the given size.
type Camera struct {
	Target   geom.Vec3
	Distance float32 // metres
	Yaw      float32 // radians about +Y; at 0 the camera is on +Z and sees a body's front
	Pitch    float32 // radians above the horizon

	// Only a [Photo]'s camera needs the rest. Lengths are in half heights of the picture.
	Roll  float32   // radians that its right side is raised
	Lens  float32   // the focal length; zero is a portrait lens
	Shift geom.Vec2 // from the middle of the picture to the target, rightwards and down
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
	axes, metres := c.Axes(), c.Distance/c.focalPixels(size)
	c.Target = c.Target.AddScaled(axes.X, -drag.X*metres).AddScaled(axes.Y, drag.Y*metres)
}

// Zoom moves closer by so many notches of a mouse wheel, or away if negative.
func (c *Camera) Zoom(notches float32) {
	c.Distance = geom.Clamp(c.Distance*shrinkage(notches), minDistance, maxDistance)
}

func shrinkage(notches float32) float32 { return float32(math.Pow(0.88, float64(notches))) }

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
		c.Distance = max(c.Distance, p.Z+framingMargin*c.focalLength()*reach)
	}
}

// Axes returns the directions right, up and towards the viewer, as columns.
func (c Camera) Axes() geom.Mat3 {
	sinYaw, cosYaw := geom.Sincos(c.Yaw)
	sinPitch, cosPitch := geom.Sincos(c.Pitch)
	right, back := geom.V(cosYaw, 0, -sinYaw), geom.V(sinYaw*cosPitch, sinPitch, cosYaw*cosPitch)
	sinRoll, cosRoll := geom.Sincos(c.Roll)
	right = right.Scale(cosRoll).AddScaled(back.Cross(right), sinRoll)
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
	centre, scale := c.centre(size), c.focalPixels(size)/-view.Z
	return geom.Vec2{X: centre.X + view.X*scale, Y: centre.Y - view.Y*scale}, true
}

// Ray returns the start and the unit direction of the ray through a pixel.
func (c Camera) Ray(pixel geom.Vec2, size image.Point) (origin, direction geom.Vec3) {
	centre := c.centre(size)
	view := geom.V(pixel.X-centre.X, centre.Y-pixel.Y, -c.focalPixels(size))
	return c.Eye(), c.Axes().Apply(view).Unit()
}

// viewFromScreen takes (x, y, 1), which runs from 0 to 1 across and down the
// picture, to the point that it shows at a depth of 1 in the camera's frame.
func (c Camera) viewFromScreen(size image.Point) geom.Mat3 {
	centre, focal := c.centre(size), c.focalPixels(size)
	return geom.Mat3{X: geom.Vec3{X: float32(size.X) / focal}, Y: geom.Vec3{Y: -float32(size.Y) / focal}, Z: geom.V(-centre.X/focal, centre.Y/focal, -1)}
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
		planeThrough(eye, axes.X.Scale(c.focalLength()).AddScaled(axes.Z, -c.Shift.X).Scale(float32(size.Y)/float32(size.X))),
		planeThrough(eye, axes.Y.Scale(-c.focalLength()).AddScaled(axes.Z, -c.Shift.Y)),
		z, w,
	}
}

func (c Camera) focalLength() float32 { return cmp.Or(c.Lens, portraitLens) }

func (c Camera) focalPixels(size image.Point) float32 {
	return c.focalLength() * float32(max(size.Y, 1)) / 2
}

// centre returns the pixel that shows the target.
func (c Camera) centre(size image.Point) geom.Vec2 {
	half := float32(size.Y) / 2
	return geom.Vec2{X: float32(size.X)/2 + c.Shift.X*half, Y: half + c.Shift.Y*half}
}
