package render

import (
	"image"

	"github.com/go-gl/gl/v4.3-core/gl"

	"maquette/internal/geom"
)

// Photo is a picture and the camera that took it. Its lengths are in the pixels
// of the original, from the top left corner.
type Photo struct {
	Pixels *image.RGBA // perhaps fewer than the original's. They must not change.
	Size   image.Point

	Pose   geom.Rigid // from the camera's frame, which has +Y up and looks along -Z, to the world's
	Focal  float32
	Centre geom.Vec2

	// Veil is how much the photo shows through the bodies, from 0 to 1.
	Veil float32
}

// Camera returns the camera that sees a part of the photo.
func (p Photo) Camera(crop Crop) Camera {
	axes, eye, half := p.Pose.Rotation.Mat3(), p.Pose.Translation, crop.Height/2
	c := Camera{
		Distance: max(eye.Dot(axes.Z), minDistance),
		Yaw:      geom.Atan2(axes.Z.X, axes.Z.Z),
		Pitch:    geom.Atan2(axes.Z.Y, geom.V(axes.Z.X, 0, axes.Z.Z).Length()),
		Lens:     p.Focal / half,
		Shift:    geom.Vec2{X: (p.Centre.X - crop.Middle.X) / half, Y: (p.Centre.Y - crop.Middle.Y) / half},
	}
	level := c.Axes()
	c.Target, c.Roll = eye.AddScaled(axes.Z, -c.Distance), geom.Atan2(axes.X.Dot(level.Y), axes.X.Dot(level.X))
	return c
}

// Crop is the part of a photo that a picture shows, in the photo's pixels.
type Crop struct {
	Middle geom.Vec2
	Height float32
}

// Frame fits a part of the photo into the picture.
func (c *Crop) Frame(part image.Rectangle, size image.Point) {
	c.Middle = geom.Vec2{X: float32(part.Min.X+part.Max.X) / 2, Y: float32(part.Min.Y+part.Max.Y) / 2}
	c.Height = max(float32(part.Dy()), float32(part.Dx())*float32(size.Y)/float32(size.X), 1)
}

// Fill slides a photo of some width sideways until it fills the picture, or else is in its middle.
func (c *Crop) Fill(width int, size image.Point) {
	half := min(c.Height*float32(size.X)/float32(size.Y), float32(width)) / 2
	c.Middle.X = geom.Clamp(c.Middle.X, half, float32(width)-half)
}

// Pan moves the photo with a drag of so many of the picture's pixels.
func (c *Crop) Pan(drag geom.Vec2, size image.Point) {
	c.Middle = c.ToPhoto(geom.Vec2{X: float32(size.X)/2 - drag.X, Y: float32(size.Y)/2 - drag.Y}, size)
}

// Zoom enlarges the photo by so many notches of a mouse wheel, while one of its pixels stays put.
func (c *Crop) Zoom(notches float32, about geom.Vec2) {
	const least, most = 16, 1e5
	share := geom.Clamp(c.Height*shrinkage(notches), least, most) / c.Height
	*c = Crop{geom.Vec2{X: geom.Lerp(about.X, c.Middle.X, share), Y: geom.Lerp(about.Y, c.Middle.Y, share)}, c.Height * share}
}

// FromPhoto returns the pixel of the picture that shows one of the photo.
func (c Crop) FromPhoto(pixel geom.Vec2, size image.Point) geom.Vec2 {
	scale := float32(size.Y) / c.Height
	return geom.Vec2{X: float32(size.X)/2 + (pixel.X-c.Middle.X)*scale, Y: float32(size.Y)/2 + (pixel.Y-c.Middle.Y)*scale}
}

// ToPhoto undoes [Crop.FromPhoto].
func (c Crop) ToPhoto(pixel geom.Vec2, size image.Point) geom.Vec2 {
	scale := c.Height / float32(size.Y)
	return geom.Vec2{X: c.Middle.X + (pixel.X-float32(size.X)/2)*scale, Y: c.Middle.Y + (pixel.Y-float32(size.Y)/2)*scale}
}

// photoPainter holds the last photo on the device, and draws it.
type photoPainter struct {
	program program
	texture sheet
	held    *image.RGBA
}

func newPhotoPainter(o *objects) *photoPainter {
	p := &photoPainter{program: o.program(nil, "screen.vert", "photo.frag")}
	p.texture.texture = o.generate(gl.GenTextures, gl.DeleteTextures)
	setSampling(p.texture.texture)
	gl.TexParameteri(gl.TEXTURE_2D, gl.TEXTURE_MIN_FILTER, gl.LINEAR_MIPMAP_LINEAR)
	return p
}

// draw blends the scene's photo, if it has one, over all that has been drawn.
func (p *photoPainter) draw(scene Scene, opacity float32, size image.Point, screen quad) {
	photo := scene.Photo
	if photo.Pixels == nil || opacity == 0 {
		return
	}
	if photo.Pixels != p.held {
		p.held = photo.Pixels
		gl.BindTexture(gl.TEXTURE_2D, p.texture.texture)
		gl.TexImage2D(gl.TEXTURE_2D, 0, gl.RGBA8, int32(p.held.Rect.Dx()), int32(p.held.Rect.Dy()), 0, gl.RGBA, gl.UNSIGNED_BYTE, gl.Ptr(p.held.Pix))
		gl.GenerateMipmap(gl.TEXTURE_2D)
	}
	width, height := float32(photo.Size.X), float32(photo.Size.Y)
	photoFromView := geom.Mat3{X: geom.Vec3{X: photo.Focal / width}, Y: geom.Vec3{Y: -photo.Focal / height}, Z: geom.V(-photo.Centre.X/width, -photo.Centre.Y/height, -1)}
	setPass(gl.BLEND)
	p.program.use()
	p.program.setTexture("photo", 0, &p.texture)
	p.program.setMat3("photoFromScreen", photoFromView.Mul(scene.Camera.viewFromScreen(size)))
	p.program.setFloat("opacity", opacity)
	screen.draw()
}
