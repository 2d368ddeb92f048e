package render

import (
	"bytes"
	"image"
	"image/color"
	"image/png"
	"slices"
	"testing"

	"maquette/internal/geom"
	"maquette/internal/mesh"
	"maquette/latent"
)

func TestAMeshIsDrawnWhereItsBodyWouldBeAndInItsColour(t *testing.T) {
	r := newRig(t, DecoderCPU)
	body := r.model.NewDecoder().Decode(latent.Avatar{})
	want := coverage(r.picture(Scene{Bodies: []latent.Avatar{{}}, Camera: NewCamera(), Transparent: true}, testSize))
	points := mesh.Mesh{Positions: body.Positions, Colours: slices.Repeat([]mesh.Colour{{0, 0, 0.8, 1}}, len(body.Positions))}
	triangles := points
	triangles.FaceStarts, triangles.Corners = r.model.Topology().FaceStarts, r.model.Topology().Corners
	for name, source := range map[string]*mesh.Mesh{"triangles": &triangles, "points": &points} {
		for _, guide := range []bool{false, true} {
			m := &Mesh{Look: NewLook(source), Positions: body.Positions, Normals: body.Normals, Grain: 0.02, Guide: guide}
			picture := r.picture(Scene{Meshes: []*Mesh{m}, Camera: NewCamera(), Transparent: true}, testSize)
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
}

// poster returns an upright square, a metre wide, whose texture is red at the top left, green at
// the top right, and below that white: half clear at the left and all clear at the right.
func poster(t *testing.T, alpha mesh.AlphaMode, doubleSided bool) *Mesh {
	pixels := image.NewNRGBA(image.Rect(0, 0, 2, 2))
	pixels.Pix = []uint8{255, 0, 0, 255, 0, 255, 0, 255, 255, 255, 255, 100, 255, 255, 255, 0}
	var file bytes.Buffer
	check(t, png.Encode(&file, pixels))
	picture, err := mesh.NewImage("", file.Bytes())
	check(t, err)
	m := &mesh.Mesh{
		Positions: []geom.Vec3{{X: -0.5}, {X: 0.5}, {X: 0.5, Y: 1}, {X: -0.5, Y: 1}}, UVs: []geom.Vec2{{}, {X: 1}, {X: 1, Y: 1}, {Y: 1}},
		Groups: []mesh.Group{{EndFace: 1, Material: mesh.Material{
			Name: "poster", Colour: geom.V(1, 1, 1), Roughness: 1, Alpha: alpha, Cutoff: 0.5, DoubleSided: doubleSided,
			Texture: mesh.Texture{Image: picture, Nearest: true},
		}}},
	}
	m.AddFace([]int32{0, 1, 2, 3}, []int32{0, 1, 2, 3})
	return &Mesh{Look: NewLook(m), Positions: m.Positions, Normals: m.ShadingNormals()}
}

func TestTexturesLieTheRightWayAndObeyTheirAlphaModeAndSidedness(t *testing.T) {
	r := newRig(t, DecoderCPU)
	modes := []mesh.AlphaMode{mesh.Opaque, mesh.Masked, mesh.Blended}
	scene := Scene{Camera: Camera{Target: geom.Vec3{Y: 0.5}, Distance: 14}, Transparent: true}
	for i, mode := range modes {
		scene.Meshes = append(scene.Meshes, poster(t, mode, mode == mesh.Masked).Moved(geom.Vec3{X: 1.2 * float32(i-1)}))
	}
	var picture *image.NRGBA
	at := func(i int, x, y float32) color.NRGBA {
		pixel, _ := scene.Camera.Project(geom.V(1.2*float32(i-1)+x, y, 0), testSize)
		return picture.NRGBAAt(int(pixel.X), int(pixel.Y))
	}
	for _, scene.Draft = range []bool{false, true} {
		picture = r.picture(scene, testSize)
		for i, want := range [][2]uint8{{255, 255}, {0, 0}, {100, 0}} {
			if red, green := at(i, -0.25, 0.75), at(i, 0.25, 0.75); red.R/2 < red.G || green.G/2 < green.R || red.A != 255 {
				t.Errorf("poster %d has %v and %v at the top", i, red, green)
			}
			if got := [2]uint8{at(i, -0.25, 0.25).A, at(i, 0.25, 0.25).A}; got != want {
				t.Errorf("poster %d has the alphas %v, want %v", i, got, want)
			}
		}
	}
	scene.Camera.Yaw = 180 * geom.Degree
	if picture = r.picture(scene, testSize); at(0, 0.25, 0.75).A != 0 || at(1, 0.25, 0.75).A != 255 {
		t.Error("from behind, only the double-sided poster should show")
	}
}

func TestAMeshCastsAShadowAndAGuideDoesNot(t *testing.T) {
	r := newRig(t, DecoderCPU)
	scene := Scene{Camera: NewCamera()}
	scene.Camera.Top()
	pixel, _ := scene.Camera.Project(geom.V(0.3, 0, -0.2), testSize)
	floor := func(guide bool) uint8 {
		m := poster(t, mesh.Opaque, true)
		m.Guide, scene.Meshes = guide, []*Mesh{m}
		return r.picture(scene, testSize).NRGBAAt(int(pixel.X), int(pixel.Y)).G
	}
	if lit, shaded := floor(true), floor(false); shaded > lit-8 {
		t.Errorf("the floor is %d behind a guide and %d behind a mesh", lit, shaded)
	}
	for range 2 * looksKept {
		floor(false)
	}
	if held := len(r.studio.meshes.looks); held > 1+looksKept {
		t.Errorf("%d looks are on the device", held)
	}
}
