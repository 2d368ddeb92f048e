package render

import (
	"image"

	"github.com/go-gl/gl/v4.3-core/gl"

	"maquette/internal/geom"
)

// linePen draws polylines of any width, which core OpenGL cannot.
type linePen struct {
	program program
	array   uint32
	points  buffer
}

func newLinePen(o *objects) *linePen {
	pen := &linePen{o.program(nil, "line.vert", "line.frag"), o.vertexArray(), o.buffer()}
	// Segment i is one instance, which reads points i and i+1.
	for end := range uint32(2) {
		pen.points.feed(end, 3, int(end)*vec3Bytes)
		gl.VertexAttribDivisor(end, 1)
	}
	return pen
}

func (pen *linePen) draw(lines []Line, camera Camera, size image.Point) {
	setPass(gl.BLEND, gl.DEPTH_TEST)
	gl.DepthMask(false)
	defer gl.DepthMask(true)
	gl.BindVertexArray(pen.array)
	p := pen.program
	p.use()
	p.setTransform("clipFromWorld", camera.clipFromWorld(size))
	p.setVec3("eye", camera.Eye())
	p.setVec2("halfSize", geom.Vec2{X: float32(size.X) / 2, Y: float32(size.Y) / 2})
	for _, line := range lines {
		if len(line.Points) < 2 {
			continue
		}
		r, g, b, a := line.Colour.RGBA()
		p.setVec4("ink", [4]float32{float32(r) / 0xffff, float32(g) / 0xffff, float32(b) / 0xffff, float32(a) / 0xffff})
		p.setFloat("width", line.Width)
		pen.points.reserve(len(line.Points) * vec3Bytes)
		write(pen.points, 0, line.Points)
		gl.DrawArraysInstanced(gl.TRIANGLE_STRIP, 0, 4, int32(len(line.Points)-1))
	}
}
