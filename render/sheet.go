package render

import (
	"image"

	"github.com/go-gl/gl/v4.3-core/gl"
)

// sheet is a texture that a pass draws into and a later one reads.
type sheet struct {
	framebuffer, texture uint32
	depth                bool // 16-bit depth, where otherwise it holds 8-bit RGBA
	size                 image.Point
}

func (o *objects) sheet(depth bool) *sheet {
	s := &sheet{
		framebuffer: o.generate(gl.GenFramebuffers, gl.DeleteFramebuffers),
		texture:     o.generate(gl.GenTextures, gl.DeleteTextures),
		depth:       depth,
	}
	gl.BindFramebuffer(gl.FRAMEBUFFER, s.framebuffer)
	setSampling(s.texture)
	if depth {
		gl.TexParameteri(gl.TEXTURE_2D, gl.TEXTURE_COMPARE_MODE, gl.COMPARE_REF_TO_TEXTURE)
		gl.FramebufferTexture2D(gl.FRAMEBUFFER, gl.DEPTH_ATTACHMENT, gl.TEXTURE_2D, s.texture, 0)
		gl.DrawBuffer(gl.NONE)
		gl.ReadBuffer(gl.NONE)
	} else {
		gl.FramebufferTexture2D(gl.FRAMEBUFFER, gl.COLOR_ATTACHMENT0, gl.TEXTURE_2D, s.texture, 0)
	}
	return s
}

// begin gives the sheet a size, clears it and directs drawing to it.
func (s *sheet) begin(size image.Point) {
	width, height := int32(size.X), int32(size.Y)
	if size != s.size {
		s.size = size
		gl.BindTexture(gl.TEXTURE_2D, s.texture)
		if s.depth {
			gl.TexImage2D(gl.TEXTURE_2D, 0, gl.DEPTH_COMPONENT16, width, height, 0, gl.DEPTH_COMPONENT, gl.UNSIGNED_SHORT, nil)
		} else {
			gl.TexImage2D(gl.TEXTURE_2D, 0, gl.RGBA8, width, height, 0, gl.RGBA, gl.UNSIGNED_BYTE, nil)
		}
	}
	gl.BindFramebuffer(gl.FRAMEBUFFER, s.framebuffer)
	gl.Viewport(0, 0, width, height)
	gl.Clear(gl.COLOR_BUFFER_BIT | gl.DEPTH_BUFFER_BIT)
}

// setSampling binds a texture and gives it a bilinear filter, no mipmaps and no repeats.
func setSampling(texture uint32) {
	gl.BindTexture(gl.TEXTURE_2D, texture)
	gl.TexParameteri(gl.TEXTURE_2D, gl.TEXTURE_MIN_FILTER, gl.LINEAR)
	gl.TexParameteri(gl.TEXTURE_2D, gl.TEXTURE_MAG_FILTER, gl.LINEAR)
	gl.TexParameteri(gl.TEXTURE_2D, gl.TEXTURE_WRAP_S, gl.CLAMP_TO_EDGE)
	gl.TexParameteri(gl.TEXTURE_2D, gl.TEXTURE_WRAP_T, gl.CLAMP_TO_EDGE)
}
