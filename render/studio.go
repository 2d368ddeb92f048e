package render

import (
	"image"

	"github.com/go-gl/gl/v4.3-core/gl"

	"maquette/internal/geom"
	"maquette/internal/mesh"
)

// Directions to the lights: the key's in the world, the others' from the camera.
var (
	toKey  = geom.V(-0.56, 0.68, 0.52).Unit()
	toFill = geom.V(0.6, 0.48, 0.64).Unit()
	toRim  = geom.V(0.8, 0.25, -0.55).Unit()
)

// studio lights and draws its figures and meshes.
type studio struct {
	figures *figures
	canvas  *canvas
	quad    quad
	shadow  *shadowMap
	floor   *floorShadow
	pen     *linePen
	meshes  *meshPainter
	photo   *photoPainter

	backdrop, body, draftBody program

	openness []float32 // of each vertex of a body
	bounds   geom.Box  // of the figures when their shadows were cast
}

// newStudio prepares for meshes like the given one, which is the average body.
func newStudio(o *objects, topology *mesh.Mesh, positions, normals []geom.Vec3) *studio {
	s := &studio{
		figures:   newFigures(o, topology, positions),
		canvas:    newCanvas(o),
		quad:      quad(o.vertexArray()),
		shadow:    newShadowMap(o),
		floor:     newFloorShadow(o),
		pen:       newLinePen(o),
		meshes:    newMeshPainter(o),
		photo:     newPhotoPainter(o),
		backdrop:  o.program(nil, "screen.vert", "backdrop.frag"),
		body:      o.program([]string{"SHADOW_TAPS 28"}, "body.vert", "body.frag"),
		draftBody: o.program([]string{"SHADOW_TAPS 6", "DRAFT"}, "body.vert", "body.frag"),
	}
	if o.err == nil {
		setPass()
		s.openness = bakeOpenness(s.figures, s.shadow, positions, normals)
	}
	return s
}

// castShadows does all the work that depends on the figures but not on the camera.
func (s *studio) castShadows(bounds geom.Box, draft bool) {
	skin, texel := s.figures.surfaces[0], float32(shadowTexel)
	if draft {
		skin, texel = s.figures.proxy, 2*shadowTexel
	}
	drawShapes := func(prepare func(cutout uint32)) {
		s.figures.draw(skin)
		s.meshes.drawShapes(prepare)
	}
	s.bounds = bounds
	s.shadow.cast(func() { drawShapes(s.shadow.cutOut) }, viewFrom(toKey, bounds), texel)
	s.floor.cast(func() { drawShapes(func(uint32) {}) }, bounds, s.quad, draft) // too soft to show holes
}

func (s *studio) draw(target *Target, scene Scene) {
	s.canvas.paint(target, !scene.Draft, func() {
		if !scene.Transparent {
			s.drawBackdrop(scene.Camera, target.size)
			s.photo.draw(scene, 1, target.size, s.quad)
			s.floor.draw(scene.Camera.clipFromWorld(target.size), s.quad)
		}
		if scene.Draft {
			s.drawBodies(s.draftBody, scene.Camera, target.size)
		} else {
			s.drawBodies(s.body, scene.Camera, target.size)
		}
		s.meshes.draw(scene, s.shadow, target.size)
		s.photo.draw(scene, scene.Photo.Veil, target.size, s.quad)
		s.pen.draw(scene.Lines, scene.Camera, target.size)
	})
}

func (s *studio) drawBackdrop(camera Camera, size image.Point) {
	setPass()
	p := s.backdrop
	p.use()
	p.setMat3("rayFromScreen", camera.Axes().Mul(camera.viewFromScreen(size)))
	p.setVec3("eye", camera.Eye())
	p.setVec3("poolCentre", s.bounds.Centre())
	p.setFloat("poolRadius", 0.75*max(s.bounds.Size().X, s.bounds.Size().Z))
	s.quad.draw()
}

// light puts into use a program that includes studio.glsl, and aims its camera and lights.
func light(p program, camera Camera, size image.Point) {
	axes := camera.Axes()
	p.use()
	p.setTransform("clipFromWorld", camera.clipFromWorld(size))
	p.setVec3("eye", camera.Eye())
	p.setVec3("toKey", toKey)
	p.setVec3("toFill", axes.Apply(toFill))
	p.setVec3("toRim", axes.Apply(toRim))
	// The fill takes over as the camera goes round to the side that the key leaves dark.
	p.setFloat("fillStrength", geom.Lerp(0.9, 0.18, geom.Clamp(0.62+axes.Z.Dot(toKey), 0, 1)))
}

func (s *studio) drawBodies(p program, camera Camera, size image.Point) {
	setPass(gl.DEPTH_TEST, gl.CULL_FACE)
	light(p, camera, size)
	s.shadow.bind(p)
	for _, surface := range s.figures.surfaces {
		p.setVec3("albedo", surface.material.Colour)
		p.setFloat("roughness", surface.material.Roughness)
		s.figures.draw(surface)
	}
}
