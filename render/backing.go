package render

import (
	"image"

	"github.com/go-gl/gl/v4.3-core/gl"
)

// Backing keeps a window's picture from one frame to the next, which the
// window's own framebuffer need not do, so that it can be painted in part.
type Backing struct {
	objects objects
	layers  layers
}

// NewBacking returns a backing for the current context's window.
func NewBacking() *Backing {
	b := &Backing{}
	b.layers.framebuffer = b.objects.generate(gl.GenFramebuffers, gl.DeleteFramebuffers)
	b.layers.colour = b.objects.generate(gl.GenRenderbuffers, gl.DeleteRenderbuffers)
	return b
}

// Paint directs to the backing whatever draw draws, and then copies all of it to
// the window's framebuffer. The earlier picture is lost if size is a new one.
func (b *Backing) Paint(size image.Point, draw func()) {
	gl.BindFramebuffer(gl.FRAMEBUFFER, b.layers.framebuffer)
	if size != b.layers.size {
		b.layers.size = size
		b.layers.attach(b.layers.colour, gl.COLOR_ATTACHMENT0, gl.RGBA8)
	}
	draw()
	setPass()
	width, height := int32(size.X), int32(size.Y)
	gl.BindFramebuffer(gl.DRAW_FRAMEBUFFER, 0)
	gl.BlitFramebuffer(0, 0, width, height, 0, 0, width, height, gl.COLOR_BUFFER_BIT, gl.NEAREST)
	unbind()
}

// Close releases the backing's OpenGL objects.
func (b *Backing) Close() { b.objects.release() }
