package render

import (
	"slices"

	"github.com/go-gl/gl/v4.3-core/gl"
)

// setPass switches on the given capabilities and puts the rest of the state
// that passes rely on back to this package's defaults, whatever another pass or
// the window's own drawing has left.
func setPass(capabilities ...uint32) {
	for _, capability := range [...]uint32{gl.BLEND, gl.CULL_FACE, gl.DEPTH_TEST, gl.SCISSOR_TEST} {
		if slices.Contains(capabilities, capability) {
			gl.Enable(capability)
		} else {
			gl.Disable(capability)
		}
	}
	gl.BlendEquation(gl.FUNC_ADD)
	gl.BlendFunc(gl.ONE, gl.ONE_MINUS_SRC_ALPHA) // colours are premultiplied
	gl.FrontFace(gl.CW)                          // pictures are drawn upside down
	gl.CullFace(gl.BACK)
	gl.DepthFunc(gl.LEQUAL)
	gl.ClearColor(0, 0, 0, 0)
}

// unbind hands the context back to the window. A program left in use would
// also outlive its deletion.
func unbind() {
	gl.BindFramebuffer(gl.FRAMEBUFFER, 0)
	gl.UseProgram(0)
}

// quad is the empty vertex array for a shader that makes four corners itself.
type quad uint32

func (q quad) draw() {
	gl.BindVertexArray(uint32(q))
	gl.DrawArrays(gl.TRIANGLE_STRIP, 0, 4)
}
