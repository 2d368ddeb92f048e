package depth

import (
	"cmp"
	"errors"
	"fmt"

	"maquette/internal/geom"
)

// Camera holds the intrinsics of a pinhole camera, in pixels from the centre of the top left one.
type Camera struct {
	Fx, Fy, Cx, Cy float32

	// Width and Height are those of the images that it was calibrated for, or zero for any.
	Width, Height int

	// Scale is the value of a pixel that is one metre away. Zero means 1000.
	Scale float32
}

// Check returns an error if no camera has these intrinsics.
func (c Camera) Check() error {
	const least, most = 10, 1e5
	switch {
	case !(min(c.Fx, c.Fy) >= least && max(c.Fx, c.Fy) <= most):
		return fmt.Errorf("the focal lengths are %g and %g: expected pixels, from %d to %g", c.Fx, c.Fy, least, most)
	case !(min(c.Cx, c.Cy) >= -most && max(c.Cx, c.Cy) <= most) || min(c.Width, c.Height) < 0:
		return errors.New("the centre and the size of the image must be in pixels")
	case c.Scale != 0 && !(c.Scale >= 1 && c.Scale <= most):
		return fmt.Errorf("the depth scale is %g: expected the value of a pixel one metre away, such as 1000", c.Scale)
	}
	return nil
}

// forImage returns the camera for images of some size, which may have been resized.
func (c Camera) forImage(width, height int) (Camera, error) {
	if err := c.Check(); err != nil {
		return c, err
	}
	if c.Width > 0 && c.Height > 0 {
		zoom := float32(width) / float32(c.Width)
		if geom.Abs(zoom*float32(c.Height)-float32(height)) > 1 {
			return c, fmt.Errorf("the image has %d x %d pixels, but the intrinsics are for %d x %d", width, height, c.Width, c.Height)
		}
		c.Fx, c.Fy, c.Cx, c.Cy = zoom*c.Fx, zoom*c.Fy, zoom*(c.Cx+0.5)-0.5, zoom*(c.Cy+0.5)-0.5
	}
	c.Width, c.Height, c.Scale = width, height, cmp.Or(c.Scale, 1000)
	if c.Cx < 0 || c.Cy < 0 || c.Cx > float32(width) || c.Cy > float32(height) {
		return c, fmt.Errorf("the intrinsics put the centre at (%g, %g), outside the image's %d x %d pixels", c.Cx, c.Cy, width, height)
	}
	return c, nil
}

// Ray returns the point that a pixel shows at a depth of one.
func (c *Camera) Ray(x, y int) geom.Vec3 {
	return geom.V((float32(x)-c.Cx)/c.Fx, (float32(y)-c.Cy)/c.Fy, 1)
}

// Project undoes [Camera.Ray].
func (c *Camera) Project(p geom.Vec3) (x, y float32) {
	return c.Cx + c.Fx*p.X/p.Z, c.Cy + c.Fy*p.Y/p.Z
}
