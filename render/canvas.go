package render

import (
	"image"

	"github.com/go-gl/gl/v4.3-core/gl"
)

const antialiasSamples = 4 // every OpenGL 3.3 device has as many

// canvas holds the buffers that a target needs only while it is being drawn,
// so that a gallery of thumbnails shares one set.
type canvas struct {
	direct, multisampled layers
}

// layers is a framebuffer and the renderbuffers attached to it.
type layers struct {
	framebuffer   uint32
	colour, depth uint32 // colour is 0 where a target's texture takes its place
	samples       int32
	size          image.Point
}

func newCanvas(o *objects) *canvas {
	framebuffer := func() uint32 { return o.generate(gl.GenFramebuffers, gl.DeleteFramebuffers) }
	renderbuffer := func() uint32 { return o.generate(gl.GenRenderbuffers, gl.DeleteRenderbuffers) }
	return &canvas{
		direct:       layers{framebuffer: framebuffer(), depth: renderbuffer()},
		multisampled: layers{framebuffer: framebuffer(), colour: renderbuffer(), depth: renderbuffer(), samples: antialiasSamples},
	}
}

// paint clears a target and directs to it whatever draw draws.
func (c *canvas) paint(target *Target, antialias bool, draw func()) {
	c.direct.bind(target.size)
	gl.FramebufferTexture2D(gl.FRAMEBUFFER, gl.COLOR_ATTACHMENT0, gl.TEXTURE_2D, target.texture, 0)
	if antialias {
		c.multisampled.bind(target.size)
	}
	width, height := int32(target.size.X), int32(target.size.Y)
	gl.Viewport(0, 0, width, height)
	gl.Clear(gl.COLOR_BUFFER_BIT | gl.DEPTH_BUFFER_BIT)

	draw()

	if antialias {
		gl.BindFramebuffer(gl.DRAW_FRAMEBUFFER, c.direct.framebuffer)
		gl.BlitFramebuffer(0, 0, width, height, 0, 0, width, height, gl.COLOR_BUFFER_BIT, gl.NEAREST)
	}
	// An attached texture would outlive its target's Close.
	gl.FramebufferTexture2D(gl.DRAW_FRAMEBUFFER, gl.COLOR_ATTACHMENT0, gl.TEXTURE_2D, 0, 0)
}

func (l *layers) bind(size image.Point) {
	gl.BindFramebuffer(gl.FRAMEBUFFER, l.framebuffer)
	if size == l.size {
		return
	}
	l.size = size
	l.attach(l.depth, gl.DEPTH_ATTACHMENT, gl.DEPTH_COMPONENT24)
	if l.colour != 0 {
		l.attach(l.colour, gl.COLOR_ATTACHMENT0, gl.RGBA8)
	}
}

func (l *layers) attach(renderbuffer, attachment, format uint32) {
	gl.BindRenderbuffer(gl.RENDERBUFFER, renderbuffer)
	gl.RenderbufferStorageMultisample(gl.RENDERBUFFER, l.samples, format, int32(l.size.X), int32(l.size.Y))
	gl.FramebufferRenderbuffer(gl.FRAMEBUFFER, attachment, gl.RENDERBUFFER, renderbuffer)
}
