package render

import (
	"github.com/go-gl/gl/v4.3-core/gl"

	"maquette/internal/geom"
)

const footprintTexel = 0.008 // metres

// floorShadow is the bodies' shadow on the floor: sharp where they touch it,
// and softer and fainter as it falls from higher up.
type floorShadow struct {
	flatten, blur, shade program
	levels               [4]*sheet  // the footprint, then ever smaller and more blurred copies
	area                 [4]float32 // least x and z, then size
}

func newFloorShadow(o *objects) *floorShadow {
	s := &floorShadow{
		flatten: o.program(nil, "footprint.vert", "footprint.frag"),
		blur:    o.program(nil, "screen.vert", "blur.frag"),
		shade:   o.program(nil, "floor.vert", "floor.frag"),
	}
	for i := range s.levels {
		s.levels[i] = o.sheet(false)
	}
	return s
}

// cast makes the shadow of bodies that lie within bounds. A draft does without the finest level.
func (s *floorShadow) cast(drawShapes func(), bounds geom.Box, quad quad, draft bool) {
	slant := geom.V(toKey.X, 0, toKey.Z).Scale(-1 / toKey.Y)
	// Nothing is both as high and as far out as the bounds allow.
	fall := slant.Scale(0.6 * bounds.Max.Y)
	area := geom.Bounds([]geom.Vec3{bounds.Min, bounds.Max, bounds.Min.Add(fall), bounds.Max.Add(fall)})
	s.area = [4]float32{area.Min.X, area.Min.Z, area.Size().X, area.Size().Z}

	// Keep the lowest surface over each texel.
	levels, size := s.levels[:], sheetSize(s.area[2], s.area[3], footprintTexel)
	if draft {
		levels, size = levels[1:], size.Div(2)
	}
	levels[0].begin(size)
	setPass(gl.BLEND, gl.CULL_FACE)
	gl.BlendEquation(gl.MAX)
	s.flatten.use()
	s.flatten.setVec4("area", s.area)
	s.flatten.setVec3("slant", slant)
	gl.CullFace(gl.FRONT)
	drawShapes()

	setPass()
	s.blur.use()
	for i, level := range levels[1:] {
		size = size.Div(2)
		level.begin(size)
		s.blur.setTexture("source", 0, levels[i])
		quad.draw()
	}
}

func (s *floorShadow) draw(clipFromWorld transform, quad quad) {
	setPass(gl.BLEND, gl.CULL_FACE)
	s.shade.use()
	s.shade.setTransform("clipFromWorld", clipFromWorld)
	s.shade.setVec4("area", s.area)
	for i, name := range [...]string{"sharp", "soft", "softest"} {
		s.shade.setTexture(name, i, s.levels[1+i])
	}
	quad.draw()
}
