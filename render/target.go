package render

import (
	"fmt"
	"image"
	"image/draw"

	"github.com/go-gl/gl/v4.3-core/gl"
)

// MaxSide is the most pixels along either side of a target.
const MaxSide = 4096

// Target is an offscreen picture.
type Target struct {
	size    image.Point
	texture uint32 // sRGB, with premultiplied alpha

	// What the texture shows, and who drew it; nil if nobody has.
	scene  Scene
	author *Renderer
}

// CheckSize reports why a target cannot have a size, or nil if it can.
func CheckSize(size image.Point) error {
	if min(size.X, size.Y) < 1 || max(size.X, size.Y) > MaxSide {
		return fmt.Errorf("a picture cannot be %dx%d: each side must be from 1 to %d pixels", size.X, size.Y, MaxSide)
	}
	return nil
}

// NewTarget returns a target of so many pixels.
func NewTarget(size image.Point) (*Target, error) {
	t := &Target{}
	gl.GenTextures(1, &t.texture)
	setSampling(t.texture)
	if err := t.Resize(size); err != nil {
		t.Close()
		return nil, err
	}
	return t, nil
}

// Resize discards the picture if size is a new one, and otherwise costs nothing.
func (t *Target) Resize(size image.Point) error {
	if err := CheckSize(size); err != nil || size == t.size {
		return err
	}
	t.size, t.author = size, nil
	gl.BindTexture(gl.TEXTURE_2D, t.texture)
	gl.TexImage2D(gl.TEXTURE_2D, 0, gl.RGBA8, int32(size.X), int32(size.Y), 0, gl.RGBA, gl.UNSIGNED_BYTE, nil)
	return deviceError("making a picture")
}

// Unfiltered promises that the texture is only shown pixel for pixel, which a software renderer then does faster.
func (t *Target) Unfiltered() {
	gl.BindTexture(gl.TEXTURE_2D, t.texture)
	gl.TexParameteri(gl.TEXTURE_2D, gl.TEXTURE_MIN_FILTER, gl.NEAREST)
	gl.TexParameteri(gl.TEXTURE_2D, gl.TEXTURE_MAG_FILTER, gl.NEAREST)
}

// Size returns the width and height in pixels.
func (t *Target) Size() image.Point { return t.size }

// Texture returns the OpenGL texture that holds the picture, the same one for
// the target's whole life. Its top left corner is at (0, 0), as ImGui expects.
func (t *Target) Texture() uint32 { return t.texture }

// Image reads the picture back.
func (t *Target) Image() *image.NRGBA {
	premultiplied := image.NewRGBA(image.Rectangle{Max: t.size})
	gl.BindTexture(gl.TEXTURE_2D, t.texture)
	gl.GetTexImage(gl.TEXTURE_2D, 0, gl.RGBA, gl.UNSIGNED_BYTE, gl.Ptr(premultiplied.Pix))
	straight := &image.NRGBA{Pix: premultiplied.Pix, Stride: premultiplied.Stride, Rect: premultiplied.Rect}
	if !premultiplied.Opaque() {
		straight = image.NewNRGBA(premultiplied.Rect)
		draw.Draw(straight, straight.Rect, premultiplied, image.Point{}, draw.Src)
	}
	return straight
}

// Close releases the texture.
func (t *Target) Close() {
	gl.DeleteTextures(1, &t.texture)
	*t = Target{}
}
