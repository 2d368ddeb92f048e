package render

import (
	"image"
	"image/color"
	"image/draw"
	"testing"

	"maquette/internal/geom"
)

// tiltedPhoto is red on the left and blue on the right, and was taken askew, with a wide lens that is off centre.
func tiltedPhoto() Photo {
	pixels := image.NewRGBA(image.Rect(0, 0, 60, 80))
	draw.Draw(pixels, pixels.Rect, image.NewUniform(color.RGBA{B: 200, A: 255}), image.Point{}, draw.Src)
	draw.Draw(pixels, image.Rect(0, 0, 30, 80), image.NewUniform(color.RGBA{R: 200, A: 255}), image.Point{}, draw.Src)
	turn := geom.Exp(geom.V(-0.2, 0.4, 0.3))
	pose := geom.Rigid{Rotation: turn, Translation: turn.Apply(geom.Vec3{Z: 3}).Add(geom.Vec3{Y: 0.9})}
	return Photo{Pixels: pixels, Size: image.Pt(600, 800), Pose: pose, Focal: 900, Centre: geom.Vec2{X: 220, Y: 430}}
}

func (p Photo) pixelOf(point geom.Vec3) geom.Vec2 {
	view := p.Pose.Inverse().Apply(point)
	return geom.Vec2{X: p.Centre.X - p.Focal*view.X/view.Z, Y: p.Centre.Y + p.Focal*view.Y/view.Z}
}

func TestPhotoCameraSeesPointsWhereThePhotoDoes(t *testing.T) {
	photo, size, crop := tiltedPhoto(), image.Pt(900, 500), Crop{geom.Vec2{X: 350, Y: 200}, 640}
	camera := photo.Camera(crop)
	for _, point := range []geom.Vec3{{}, {X: 0.5, Y: 1.7}, {X: -0.4, Y: 1, Z: 0.8}} {
		want := crop.FromPhoto(photo.pixelOf(point), size)
		if got, _ := camera.Project(point, size); apart(got, want) > 0.01 {
			t.Errorf("%v projects to %v, want %v", point, got, want)
		}
		if origin, direction := camera.Ray(want, size); direction.Distance(point.Sub(origin).Unit()) > 1e-4 {
			t.Errorf("the ray through %v misses %v", want, point)
		}
	}
}

func TestCropKeepsThePixelUnderThePointer(t *testing.T) {
	size, crop, pointer := image.Pt(900, 500), Crop{geom.Vec2{X: 350, Y: 200}, 640}, geom.Vec2{X: 100, Y: 420}
	held := crop.ToPhoto(pointer, size)
	crop.Zoom(3, held)
	crop.Pan(geom.Vec2{X: 40, Y: -25}, size)
	if got := crop.FromPhoto(held, size); apart(got, geom.Vec2{X: 140, Y: 395}) > 0.01 || crop.Height >= 640 {
		t.Errorf("the pixel is at %v, in a crop %g high", got, crop.Height)
	}
}

func TestPhotoLiesBehindTheBodyAndVeilsIt(t *testing.T) {
	r, size, crop := newRig(t, DecoderCPU), image.Pt(240, 200), Crop{geom.Vec2{X: 330, Y: 380}, 800}
	scene := averageBody()
	scene.Photo = tiltedPhoto()
	scene.Camera = scene.Photo.Camera(crop)
	at := func(picture *image.NRGBA, pixel geom.Vec2) color.NRGBA {
		p := crop.FromPhoto(pixel, size)
		return picture.NRGBAAt(int(p.X), int(p.Y))
	}
	plain := r.picture(scene, size)
	for pixel, want := range map[geom.Vec2]color.NRGBA{{X: 285, Y: 15}: {200, 0, 0, 255}, {X: 315, Y: 15}: {0, 0, 200, 255}, {X: 615, Y: 15}: {27, 29, 33, 255}} {
		if got := at(plain, pixel); got != want {
			t.Errorf("pixel %v of the photo is %v, want %v", pixel, got, want)
		}
	}
	chest := scene.Photo.pixelOf(geom.Vec3{Y: 1.25})
	scene.Photo.Veil = 0.5
	if clay, veiled := at(plain, chest).G, at(r.picture(scene, size), chest).G; clay < 60 || max(clay/2, veiled)-min(clay/2, veiled) > 1 {
		t.Errorf("the chest's green is %d, and %d under half a veil", clay, veiled)
	}
}
