package render

import (
	"image"

	"github.com/go-gl/gl/v4.3-core/gl"
)

const (
	shadowTexel  = 0.003 // metres
	maxSheetSide = 2048
)

// shadowMap holds the depth of the bodies as a distant light sees them.
type shadowMap struct {
	solid, holed program
	depths       *sheet
	view         parallelView
}

func newShadowMap(o *objects) *shadowMap {
	return &shadowMap{
		solid:  o.program(nil, "depth.vert", "depth.frag"),
		holed:  o.program([]string{"CUTOUT"}, "depth.vert", "depth.frag"),
		depths: o.sheet(true),
	}
}

// cast draws the map, with texels of so many metres if it can hold that many.
func (s *shadowMap) cast(drawShapes func(), view parallelView, texel float32) {
	s.view = view
	s.depths.begin(sheetSize(view.size.X, view.size.Y, texel))
	setPass(gl.DEPTH_TEST, gl.CULL_FACE)
	s.cutOut(0)
	drawShapes()
}

// cutOut lets light through what is cast next wherever a texture is clear. With 0, all is solid.
func (s *shadowMap) cutOut(texture uint32) {
	p := s.solid
	if texture != 0 {
		p = s.holed
	}
	gl.BindTexture(gl.TEXTURE_2D, texture)
	p.use()
	p.setTransform("clipFromWorld", s.view.clipFromWorld())
}

// bind gives the map to a program that includes shadow.glsl.
func (s *shadowMap) bind(p program) {
	p.setTexture("shadowMap", 0, s.depths)
	p.setTransform("shadowFromWorld", s.view.clipFromWorld())
	p.setVec3("shadowSize", s.view.size)
}

// sheetSize returns the texels that cover so many metres. They come in steps of
// 32, so that a sheet can be halved and seldom needs a new size.
func sheetSize(width, height, texel float32) image.Point {
	side := func(metres float32) int { return int(min(metres/texel, maxSheetSide-1))&^31 + 32 }
	return image.Pt(side(width), side(height))
}
