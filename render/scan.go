package render

import (
	"image"
	"slices"

	"github.com/go-gl/gl/v4.3-core/gl"

	"maquette/internal/geom"
)

// Scan is a coloured mesh or cloud of points. It must not change once it has been drawn.
type Scan struct {
	// Positions, Normals and Colours have one entry for each vertex. A normal
	// may face either way, and colours are in linear RGB.
	Positions, Normals, Colours []geom.Vec3

	// Without Triangles, each vertex is drawn as a disc, Grain metres across.
	Triangles [][3]int32
	Grain     float32
}

// scanPainter draws scans, and keeps the last one on the device.
type scanPainter struct {
	program           program
	array             uint32
	vertices, indices buffer
	held              *Scan
}

func newScanPainter(o *objects) *scanPainter {
	p := &scanPainter{program: o.program(nil, "scan.vert", "scan.frag"), array: o.vertexArray(), vertices: o.buffer(), indices: o.buffer()}
	gl.BindBuffer(gl.ELEMENT_ARRAY_BUFFER, uint32(p.indices))
	return p
}

// draw needs the painter's program to be in use.
func (p *scanPainter) draw(scan *Scan, size image.Point) {
	setPass(gl.DEPTH_TEST)
	gl.BindVertexArray(p.array)
	if scan != p.held {
		p.upload(scan)
	}
	p.program.setFloat("roughness", 0.7)
	if len(scan.Triangles) > 0 {
		p.program.setFloat("grain", 0)
		gl.DrawElementsWithOffset(gl.TRIANGLES, int32(3*len(scan.Triangles)), gl.UNSIGNED_INT, 0)
		return
	}
	p.program.setFloat("grain", scan.Grain*focalPixels(size))
	gl.Enable(gl.PROGRAM_POINT_SIZE)
	gl.DrawArrays(gl.POINTS, 0, int32(len(scan.Positions)))
	gl.Disable(gl.PROGRAM_POINT_SIZE)
}

func (p *scanPainter) upload(scan *Scan) {
	p.held = scan
	bytes := len(scan.Positions) * vec3Bytes
	p.vertices.reserve(3 * bytes)
	write(p.vertices, 0, slices.Concat(scan.Positions, scan.Normals, scan.Colours))
	for attribute := range 3 {
		p.vertices.feed(uint32(attribute), 3, attribute*bytes)
	}
	p.indices.reserve(3 * 4 * len(scan.Triangles))
	write(p.indices, 0, scan.Triangles)
}
