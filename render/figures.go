package render

import (
	"github.com/go-gl/gl/v4.3-core/gl"

	"maquette/internal/geom"
	"maquette/internal/mesh"
)

// The vertex attributes of a body.
const (
	positionAttribute = iota
	normalAttribute
	opennessAttribute
)

// figures holds the meshes of a scene's bodies on the device. They share their
// triangles, and their vertices follow one another in the buffers.
type figures struct {
	positions, normals buffer
	vertices           int // in each body
	count, capacity    int // bodies

	array    uint32
	openness buffer // for each vertex of one body; see bakeOpenness
	surfaces []surface
	proxy    surface // stands in for the skin in a draft's shadows
}

// surface is a run of the index buffer that has one material.
type surface struct {
	first, count int
	material     mesh.Material
}

func (s surface) draw() {
	gl.DrawElementsWithOffset(gl.TRIANGLES, int32(s.count), gl.UNSIGNED_INT, uintptr(4*s.first))
}

func newFigures(o *objects, topology *mesh.Mesh, positions []geom.Vec3) *figures {
	vertices := len(positions)
	f := &figures{positions: o.buffer(), normals: o.buffer(), vertices: vertices, array: o.vertexArray()}
	var indices []int32
	firstFace := 0
	for _, group := range topology.Groups {
		first := len(indices)
		for _, t := range topology.TriangleCorners(firstFace, group.EndFace) {
			indices = append(indices, topology.Corners[t[0]], topology.Corners[t[1]], topology.Corners[t[2]])
		}
		f.surfaces = append(f.surfaces, surface{first, len(indices) - first, group.Material})
		firstFace = group.EndFace
	}
	proxy := proxyTriangles(indices[:f.surfaces[0].count], positions)
	f.proxy, indices = surface{first: len(indices), count: len(proxy)}, append(indices, proxy...)
	gl.BindBuffer(gl.ELEMENT_ARRAY_BUFFER, uint32(table(o, indices)))
	f.openness = table(o, make([]float32, vertices))
	f.openness.feed(opennessAttribute, 1, 0)
	return f
}

// resize makes room for so many bodies, whose vertices must then be written.
func (f *figures) resize(count int) {
	f.count = count
	if count > f.capacity {
		f.capacity = count
		f.positions.reserve(count * f.vertices * vec3Bytes)
		f.normals.reserve(count * f.vertices * vec3Bytes)
	}
}

// draw draws one surface of every body.
func (f *figures) draw(s surface) {
	gl.BindVertexArray(f.array)
	for body := range f.count {
		f.positions.feed(positionAttribute, 3, body*f.vertices*vec3Bytes)
		f.normals.feed(normalAttribute, 3, body*f.vertices*vec3Bytes)
		s.draw()
	}
}

// drawSkin leaves out the eyes, which cast no shadow that the head does not.
func (f *figures) drawSkin() { f.draw(f.surfaces[0]) }
