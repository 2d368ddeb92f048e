package render

import (
	"image"
	"image/color"
	"math"
	"slices"
	"testing"

	"github.com/go-gl/gl/v4.3-core/gl"

	"maquette/internal/geom"
	"maquette/latent"
)

var testSize = image.Pt(240, 320)

// coverage returns the mean alpha of a picture.
func coverage(picture *image.NRGBA) float64 {
	sum := 0
	for i := 3; i < len(picture.Pix); i += 4 {
		sum += int(picture.Pix[i])
	}
	return float64(sum) / 255 / float64(len(picture.Pix)/4)
}

// difference returns the mean distance between the bytes of two pictures.
func difference(a, b *image.NRGBA) float64 {
	var sum float64
	for i := range a.Pix {
		sum += math.Abs(float64(a.Pix[i]) - float64(b.Pix[i]))
	}
	return sum / float64(len(a.Pix))
}

func colourAt(picture *image.NRGBA, camera Camera, p geom.Vec3) color.NRGBA {
	pixel, _ := camera.Project(p, picture.Rect.Size())
	return picture.NRGBAAt(int(pixel.X), int(pixel.Y))
}

func TestEveryBodyAppearsWhereTheCameraProjectsIt(t *testing.T) {
	r := newRig(t, DecoderCPU)
	scene := Scene{Bodies: make([]latent.Avatar, 3), Camera: NewCamera(), Transparent: true}
	scene.Bodies[1].Placement.Position, scene.Bodies[2].Placement.Position = geom.V(-1.5, 0, 0), geom.V(1.5, 0.3, -2)
	scene.Camera.Zoom(-4)
	picture := r.picture(scene, image.Pt(640, 360))

	var drawn, projected image.Rectangle
	for i := 0; i < len(picture.Pix); i += 4 {
		if x, y := i%picture.Stride/4, i/picture.Stride; picture.Pix[i+3] > 0 {
			drawn = drawn.Union(image.Rect(x, y, x+1, y+1))
		}
	}
	for i, avatar := range scene.Bodies {
		positions := r.model.NewDecoder().Decode(avatar).Positions
		for _, p := range positions {
			pixel, _ := scene.Camera.Project(p, picture.Rect.Size())
			projected = projected.Union(image.Rect(0, 0, 1, 1).Add(image.Pt(int(pixel.X), int(pixel.Y))))
		}
		if c := colourAt(picture, scene.Camera, geom.Centroid(positions)); c.A != 255 || c.R <= c.B {
			t.Errorf("the middle of body %d is %v, want opaque clay", i, c)
		}
	}
	if !drawn.In(projected) || !projected.Inset(1).In(drawn) {
		t.Errorf("the bodies fill %v, but project to %v", drawn, projected)
	}
}

func TestTransparentPictureOverTheBackdropIsTheOpaqueOne(t *testing.T) {
	r := newRig(t, DecoderCPU)
	scene := averageBody()
	scene.Camera.Target.Y, scene.Camera.Distance, scene.Camera.Pitch = 1.3, 2, -0.7 // no floor in sight
	opaque := r.picture(scene, testSize)
	backdrop := r.picture(Scene{Camera: scene.Camera}, testSize)
	scene.Transparent = true
	cutOut := r.picture(scene, testSize)

	edges := 0
	for i := 0; i < len(cutOut.Pix); i += 4 {
		alpha := float32(cutOut.Pix[i+3]) / 255
		if alpha > 0 && alpha < 1 {
			edges++
		}
		red := geom.Lerp(float32(backdrop.Pix[i]), float32(cutOut.Pix[i]), alpha)
		if geom.Abs(red-float32(opaque.Pix[i])) > 3 {
			t.Fatalf("pixel %d, of alpha %.2f, composites to %.0f, want %d", i/4, alpha, red, opaque.Pix[i])
		}
	}
	if edges < 100 || !opaque.Opaque() {
		t.Errorf("%d antialiased pixels; the opaque picture is opaque: %t", edges, opaque.Opaque())
	}
}

func TestShadowFallsAwayFromTheKeyLightAndFollowsTheBody(t *testing.T) {
	r := newRig(t, DecoderCPU)
	scene := averageBody()
	scene.Camera.Top()
	scene.Camera.Zoom(-6)
	for _, place := range []geom.Vec3{{}, {X: -0.7, Z: 0.9}} {
		scene.Bodies[0].Placement.Position = place
		picture := r.picture(scene, image.Pt(300, 300))
		fall := geom.V(toKey.X, 0, toKey.Z).Scale(-1.1 / toKey.Y) // of the belly
		shaded, lit := colourAt(picture, scene.Camera, place.Add(fall)), colourAt(picture, scene.Camera, place.Sub(fall))
		if int(shaded.G)+4 > int(lit.G) {
			t.Errorf("body at %v: the floor is %v behind it and %v before it", place, shaded, lit)
		}
	}
}

func TestBodiesHideLinesBehindThemOnly(t *testing.T) {
	r := newRig(t, DecoderCPU)
	scene := averageBody()
	scene.Camera.Front()
	ink := color.NRGBA{G: 255, A: 255}
	for _, test := range []struct {
		z       float32
		visible bool
	}{{0.4, true}, {-0.4, false}} {
		left, middle, right := geom.V(-0.7, 1.1, test.z), geom.V(0, 1.1, test.z), geom.V(0.7, 1.1, test.z)
		scene.Lines = []Line{{}, {Points: []geom.Vec3{left, left, right}, Colour: ink, Width: 4}}
		picture := r.picture(scene, image.Pt(320, 320))
		atBody, beside := colourAt(picture, scene.Camera, middle), colourAt(picture, scene.Camera, middle.Lerp(right, 0.95))
		if (atBody == ink) != test.visible || beside != ink {
			t.Errorf("line at z = %g: %v at the body, %v beside it", test.z, atBody, beside)
		}
	}
}

func TestDraftLooksLikeTheFinishedPicture(t *testing.T) {
	r := newRig(t, DecoderCPU)
	r.software = true
	scene, other := averageBody(), Scene{Camera: NewCamera()}
	finished := r.picture(scene, testSize)
	r.picture(other, testSize) // so that the draft casts its own shadows
	scene.Draft = true
	if d := difference(finished, r.picture(scene, testSize)); d == 0 || d > 1 {
		t.Errorf("they differ by %.2f levels on average", d)
	}
	scene.Draft = false
	if difference(finished, r.picture(scene, testSize)) != 0 {
		t.Error("the draft's shadows stay in the finished picture")
	}
}

func TestDrawWorksOnlyAfterAChange(t *testing.T) {
	r := newRig(t, DecoderCPU)
	r.software = true
	target, scene := r.target(testSize), averageBody()
	scene.Lines = []Line{{Points: make([]geom.Vec3, 2)}}
	for _, step := range []struct {
		name   string
		change func()
		want   bool
	}{
		{"first call", func() {}, true},
		{"no change", func() {}, false},
		{"same size", func() { check(t, target.Resize(testSize)) }, false},
		{"draft of a finished picture", func() { scene.Draft = true }, false},
		{"code changed in place", func() { scene.Bodies[0].Shape[0] = 1 }, true},
		{"end of a drag", func() { scene.Draft = false }, true},
		{"line changed in place", func() { scene.Lines[0].Points[1].Y = 1 }, true},
		{"camera", func() { scene.Camera.Zoom(1) }, true},
		{"new size", func() { check(t, target.Resize(image.Pt(33, 17))) }, true},
		{"another target drawn", func() { r.picture(averageBody(), testSize) }, false},
	} {
		step.change()
		if drawn, err := r.Draw(target, scene); drawn != step.want || err != nil {
			t.Errorf("%s: drawn %t, error %v", step.name, drawn, err)
		}
	}
}

func TestPictureDoesNotDependOnWhatCameBefore(t *testing.T) {
	r := newRig(t, DecoderCPU)
	first := r.picture(averageBody(), testSize)
	crowd := Scene{Bodies: make([]latent.Avatar, 2), Camera: NewCamera(), Draft: true}
	crowd.Bodies[1].Placement.Position.X = 3
	r.picture(crowd, image.Pt(50, 40))
	gl.Enable(gl.SCISSOR_TEST) // as an interface might leave it
	gl.Scissor(0, 0, 1, 1)
	if !slices.Equal(first.Pix, r.picture(averageBody(), testSize).Pix) {
		t.Error("the same scene gave two pictures")
	}
}

func TestImpossibleRequestsAreRefusedAndKeepThePicture(t *testing.T) {
	r := newRig(t, DecoderCPU)
	target := r.target(testSize)
	_, err := r.Draw(target, averageBody())
	check(t, err)
	before := target.Image()
	for _, size := range []image.Point{{0, 10}, {10, -1}, {MaxSide + 1, 10}} {
		if target.Resize(size) == nil {
			t.Errorf("resized to %v", size)
		}
	}
	if _, err := r.Draw(target, Scene{Bodies: make([]latent.Avatar, MaxBodies+1)}); err == nil {
		t.Error("drew too many bodies")
	}
	broken := averageBody()
	broken.Bodies[0].Pose[7] = float32(math.NaN())
	if _, err := r.Draw(target, broken); err == nil {
		t.Error("drew a code that is not a number")
	}
	if !slices.Equal(before.Pix, target.Image().Pix) {
		t.Error("the picture changed")
	}
}

func TestCloseReleasesEveryObject(t *testing.T) {
	r := newRig(t, DecoderGPU)
	target := r.target(testSize)
	_, err := r.Draw(target, averageBody())
	check(t, err)
	kinds := map[string]func(uint32) bool{
		"buffer": gl.IsBuffer, "texture": gl.IsTexture, "framebuffer": gl.IsFramebuffer, "renderbuffer": gl.IsRenderbuffer,
		"vertex array": gl.IsVertexArray, "program": gl.IsProgram, "shader": gl.IsShader,
	}
	count := func(exists func(uint32) bool) (n int) {
		for name := range uint32(1000) {
			if exists(name) {
				n++
			}
		}
		return n
	}
	for kind, exists := range kinds {
		if count(exists) == 0 {
			t.Errorf("found no %s before Close", kind)
		}
	}
	target.Close()
	r.Close()
	for kind, exists := range kinds {
		if n := count(exists); n > 0 {
			t.Errorf("%d of kind %s outlive Close", n, kind)
		}
	}
}

func BenchmarkFrame(b *testing.B) {
	for _, test := range []struct {
		name           string
		draft, reshape bool
	}{{"orbit draft", true, false}, {"reshape draft", true, true}, {"orbit", false, false}, {"reshape", false, true}} {
		b.Run(test.name, func(b *testing.B) {
			r := newRig(b, DecoderAuto)
			target, scene := r.target(image.Pt(900, 700)), averageBody()
			scene.Draft = test.draft
			for b.Loop() {
				scene.Camera.Orbit(0.01, 0)
				if test.reshape {
					scene.Bodies[0].Shape[0] = scene.Camera.Yaw / 2
				}
				_, err := r.Draw(target, scene)
				check(b, err)
				r.context.Finish()
			}
		})
	}
}
