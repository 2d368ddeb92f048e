package render

import (
	"image"
	"slices"

	"github.com/go-gl/gl/v4.3-core/gl"

	"maquette/internal/geom"
	"maquette/internal/mesh"
)

// The vertex attributes that a mesh has besides positions and normals.
const (
	uvAttribute = iota + opennessAttribute + 1
	colourAttribute
)

// meshOpenness is the openness of whatever has none baked.
const meshOpenness = 0.95

// looksKept is how many looks stay on the device besides the scene's, so that
// thumbnails and the viewport can take turns without uploading textures again.
const looksKept = 6

// meshPainter holds a scene's meshes on the device, and draws them.
type meshPainter struct {
	fine, coarse program // lit at each pixel, and at each vertex
	vertices     buffer  // the positions and then the normals of each mesh in turn
	meshes       []*Mesh
	looks        []*heldLook // the last used last
}

// heldLook is a look on the device.
type heldLook struct {
	*Look
	objects  objects
	array    uint32
	textures map[*mesh.Image]uint32
}

func newMeshPainter(o *objects) *meshPainter {
	p := &meshPainter{
		fine:     o.program([]string{"SHADOW_TAPS 28"}, "mesh.vert", "mesh.frag"),
		coarse:   o.program([]string{"SHADOW_TAPS 6", "DRAFT"}, "mesh.vert", "mesh.frag"),
		vertices: o.buffer(),
	}
	o.releases = append(o.releases, func() { p.keepLooks(0) })
	return p
}

// hold uploads meshes, unless it holds them already, and reports whether that changes the shadows.
func (p *meshPainter) hold(meshes []*Mesh) (reshade bool) {
	if slices.Equal(meshes, p.meshes) {
		return false
	}
	reshade = !slices.Equal(solid(meshes), solid(p.meshes))
	p.meshes = slices.Clone(meshes)
	var vertices []geom.Vec3
	for _, m := range meshes {
		vertices = append(append(vertices, mesh.Gather(m.Positions, m.Look.vertices)...), mesh.Gather(m.Normals, m.Look.vertices)...)
		held := p.held(m.Look)
		p.looks = append(slices.DeleteFunc(p.looks, func(other *heldLook) bool { return other == held }), held)
	}
	p.vertices.reserve(len(vertices) * vec3Bytes)
	write(p.vertices, 0, vertices)
	p.keepLooks(len(meshes) + looksKept)
	return reshade
}

// solid returns the meshes that cast shadows.
func solid(meshes []*Mesh) []*Mesh {
	return slices.DeleteFunc(slices.Clone(meshes), func(m *Mesh) bool { return m.Guide })
}

func (p *meshPainter) keepLooks(count int) {
	for ; len(p.looks) > count; p.looks = p.looks[1:] {
		p.looks[0].objects.release()
		p.looks[0] = nil
	}
}

// held returns a look's copy on the device, which it makes if there is none.
func (p *meshPainter) held(look *Look) *heldLook {
	if i := slices.IndexFunc(p.looks, func(h *heldLook) bool { return h.Look == look }); i >= 0 {
		return p.looks[i]
	}
	h := &heldLook{Look: look, textures: map[*mesh.Image]uint32{}}
	h.array = h.objects.vertexArray()
	gl.BindBuffer(gl.ELEMENT_ARRAY_BUFFER, uint32(table(&h.objects, look.indices)))
	if look.uvs != nil {
		table(&h.objects, look.uvs).feed(uvAttribute, 2, 0)
	}
	if look.colours != nil {
		table(&h.objects, look.colours).feed(colourAttribute, 4, 0)
	}
	if look.openness != nil {
		table(&h.objects, look.openness).feed(opennessAttribute, 1, 0)
	}
	for file, picture := range look.pictures {
		if picture != nil {
			h.textures[file] = h.objects.generate(gl.GenTextures, gl.DeleteTextures)
			gl.BindTexture(gl.TEXTURE_2D, h.textures[file])
			gl.TexImage2D(gl.TEXTURE_2D, 0, gl.SRGB8_ALPHA8, int32(picture.Rect.Dx()), int32(picture.Rect.Dy()), 0, gl.RGBA, gl.UNSIGNED_BYTE, gl.Ptr(picture.Pix))
			gl.GenerateMipmap(gl.TEXTURE_2D)
		}
	}
	return h
}

// each binds the vertices of each mesh in turn.
func (p *meshPainter) each(draw func(*Mesh, *heldLook)) {
	offset := 0
	for _, m := range p.meshes {
		held, bytes := p.held(m.Look), len(m.Look.vertices)*vec3Bytes
		gl.BindVertexArray(held.array)
		p.vertices.feed(positionAttribute, 3, offset)
		p.vertices.feed(normalAttribute, 3, offset+bytes)
		draw(m, held)
		offset += 2 * bytes
	}
}

// drawShapes draws both sides of what casts a shadow, since a mesh may be open or inside out.
// It calls prepare before each surface, with the texture that cuts holes in it or 0.
func (p *meshPainter) drawShapes(prepare func(cutout uint32)) {
	gl.Disable(gl.CULL_FACE)
	p.each(func(m *Mesh, look *heldLook) {
		for _, s := range look.surfaces {
			switch {
			case m.Guide:
				continue
			case s.material.Alpha == mesh.Opaque:
				prepare(0)
			case s.material.Transparency > 0.5:
				continue
			default:
				prepare(look.textures[s.material.Texture.Image])
			}
			s.draw()
		}
	})
}

// draw draws all that is opaque, and then blends in the rest, in no order.
func (p *meshPainter) draw(scene Scene, shadow *shadowMap, size image.Point) {
	gl.VertexAttrib4f(colourAttribute, 1, 1, 1, 1) // for a look without colours
	gl.VertexAttrib1f(opennessAttribute, meshOpenness)
	for _, blending := range []bool{false, true} {
		gl.DepthMask(!blending)
		p.each(func(m *Mesh, look *heldLook) {
			program := p.fine
			if scene.Draft || m.Guide {
				program = p.coarse
			}
			light(program, scene.Camera, size)
			shadow.bind(program)
			program.setBool("shadowed", !m.Guide)
			program.setFloat("grain", 0)
			for _, s := range look.surfaces {
				if blending && s.material.Alpha != mesh.Blended {
					continue
				}
				look.useMaterial(program, &s.material, blending)
				if len(look.indices) > 0 {
					s.draw()
					continue
				}
				program.setFloat("grain", m.Grain*scene.Camera.focalPixels(size))
				gl.Enable(gl.PROGRAM_POINT_SIZE)
				gl.DrawArrays(gl.POINTS, 0, int32(len(look.vertices)))
				gl.Disable(gl.PROGRAM_POINT_SIZE)
			}
		})
	}
	gl.DepthMask(true)
}

var wrapModes = [...]int32{mesh.Repeat: gl.REPEAT, mesh.Clamp: gl.CLAMP_TO_EDGE, mesh.Mirror: gl.MIRRORED_REPEAT}

func (h *heldLook) useMaterial(p program, m *mesh.Material, blending bool) {
	const opaque = 0.98 // the alpha from which a blended surface hides what is behind it
	setPass(gl.DEPTH_TEST)
	if !m.DoubleSided && m.Name != "" { // without a material from its file, a face may be wound either way
		gl.Enable(gl.CULL_FACE)
	}
	shown := geom.Vec2{X: [...]float32{mesh.Masked: m.Cutoff, mesh.Blended: opaque}[m.Alpha], Y: 2}
	if blending {
		gl.Enable(gl.BLEND)
		shown = geom.Vec2{Y: opaque}
	}
	p.setVec2("alphaRange", shown)
	p.setBool("blending", blending)
	p.setVec4("tint", [4]float32{m.Colour.X, m.Colour.Y, m.Colour.Z, 1 - m.Transparency})
	p.setFloat("roughness", m.Roughness)

	texture := h.textures[m.Texture.Image]
	p.setBool("textured", texture != 0)
	p.setInt("picture", 1)
	if texture == 0 {
		return
	}
	magnify := int32(gl.LINEAR)
	if m.Texture.Nearest {
		magnify = gl.NEAREST
	}
	gl.ActiveTexture(gl.TEXTURE1)
	gl.BindTexture(gl.TEXTURE_2D, texture)
	gl.TexParameteri(gl.TEXTURE_2D, gl.TEXTURE_MIN_FILTER, gl.LINEAR_MIPMAP_LINEAR)
	gl.TexParameteri(gl.TEXTURE_2D, gl.TEXTURE_MAG_FILTER, magnify)
	gl.TexParameteri(gl.TEXTURE_2D, gl.TEXTURE_WRAP_S, wrapModes[m.Texture.Wrap[0]])
	gl.TexParameteri(gl.TEXTURE_2D, gl.TEXTURE_WRAP_T, wrapModes[m.Texture.Wrap[1]])
	gl.ActiveTexture(gl.TEXTURE0)
}
