package render

import (
	"slices"
	"testing"

	"maquette/internal/geom"
	"maquette/latent"
)

func TestAScanIsDrawnWhereItsBodyWouldBeAndInItsColour(t *testing.T) {
	r := newRig(t, DecoderCPU)
	body := r.model.NewDecoder().Decode(latent.Avatar{})
	want := coverage(r.picture(Scene{Bodies: []latent.Avatar{{}}, Camera: NewCamera(), Transparent: true}, testSize))
	blue := slices.Repeat([]geom.Vec3{{Z: 0.8}}, len(body.Positions))
	for name, scan := range map[string]*Scan{
		"triangles": {Positions: body.Positions, Normals: body.Normals, Colours: blue, Triangles: r.model.Topology().Triangles()},
		"points":    {Positions: body.Positions, Normals: body.Normals, Colours: blue, Grain: 0.02},
	} {
		picture := r.picture(Scene{Scan: scan, Camera: NewCamera(), Transparent: true}, testSize)
		if got := coverage(picture); got < 0.85*want || got > 1.3*want {
			t.Errorf("%s cover %.3f of the picture, and the body %.3f", name, got, want)
		}
		var red, blue int
		for pixel := range slices.Chunk(picture.Pix, 4) {
			red, blue = red+int(pixel[0]), blue+int(pixel[2])
		}
		if blue < 2*red {
			t.Errorf("%s have %d of blue and %d of red", name, blue, red)
		}
	}
}
