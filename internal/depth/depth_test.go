package depth

import (
	"bytes"
	"errors"
	"image"
	"image/color"
	"image/png"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"maquette/internal/geom"
)

func write(t *testing.T, path, text string) string {
	t.Helper()
	if err := errors.Join(os.MkdirAll(filepath.Dir(path), 0o700), os.WriteFile(path, []byte(text), 0o600)); err != nil {
		t.Fatal(err)
	}
	return path
}

func TestIntrinsicsAreReadAsCamerasSaveThem(t *testing.T) {
	plain := Camera{Fx: 525, Fy: 526, Cx: 319.5, Cy: 239.5}
	sized, scaled := plain, plain
	sized.Width, sized.Height, scaled.Scale = 640, 480, 4000
	for name, test := range map[string]struct {
		text string
		want Camera
	}{
		"bare":           {"# fx fy cx cy\n525 526 319.5 239.5\n", plain},
		"header row":     {"\ufefffx,fy,cx,cy\r\n525,526,319.5,239.5\r\n", plain},
		"other order":    {"Lab camera\ncy\tfy\tfx\tcx\twidth\theight\n239.5\t526\t525\t319.5\t640\t480", sized},
		"decimal commas": {"fx;fy;cx;cy\n525;526;319,5;239,5\n", plain},
		"more columns":   {"camera,fx,fy,cx,cy,note\nKinect 2,525,526,319.5,239.5,checked", plain},
		"named, commas":  {"fx = 525\nfy = 526\ncx = 319,5\ncy = 239,5", plain},
		"bare, commas":   {"525 526 319,5 239,5", plain},
		"matrix":         {"5.25e+002 0 319.5\r0 526 239.5\r0 0 1", plain},
		"ScanNet":        {"525 0 319.5 0\n0 526 239.5 0\n0 0 1 0\n0 0 0 1", plain},
		"Open3D":         {`{"width": 640, "height": 480, "intrinsic_matrix": [525, 0, 0, 0, 526, 0, 319.5, 239.5, 1]}`, sized},
		"RealSense":      {`{"ppx": 319.5, "ppy": 239.5, "fx": 525, "fy": 526, "depth_scale": 0.00025}`, scaled},
		"ROS":            {"image_width: 640\nimage_height: 480\ncamera_matrix:\n  rows: 3\n  cols: 3\n  data: [525, 0, 319.5, 0, 526, 239.5, 0, 0, 1]\ndistortion_coefficients:\n  data: [0, 0, 0, 0, 0]", sized},
	} {
		got, err := ReadCamera(write(t, filepath.Join(t.TempDir(), "camera.txt"), test.text))
		if geom.Abs(got.Scale-test.want.Scale) < 0.01 {
			got.Scale = test.want.Scale
		}
		if err != nil || got != test.want {
			t.Errorf("%s: got %+v and %v", name, got, err)
		}
	}
	for _, text := range []string{"", "525 526 319.5", "0.5 0.5 0.5 0.5", "525 526 1e999 2", "fx: 525", "fx: 525 fy: NaN cx: 319 cy: 239", "NaN NaN NaN NaN", "1 0 0 0 1 0 0 0 1"} {
		if got, err := ParseCamera(text); err == nil {
			t.Errorf("%q was read as %+v", text, got)
		}
	}
}

func TestIntrinsicsAreFoundBesideAnImageOrAbove(t *testing.T) {
	folder := t.TempDir()
	picture := write(t, filepath.Join(folder, "take", "depth", "1.png"), "")
	if _, err := FindCamera(picture); !errors.Is(err, ErrNoCamera) {
		t.Errorf("with no file the error is %v", err)
	}
	write(t, filepath.Join(folder, "take", "depth", "1.txt"), "a note")
	for fx, name := range []string{"Camera_Intrinsic.JSON", "depth/intrinsics.txt", "depth/1.json"} {
		write(t, filepath.Join(folder, "take", name), "50"+string(rune('0'+fx))+" 500 320 240")
		if got, err := FindCamera(picture); err != nil || got.Fx != float32(500+fx) {
			t.Errorf("with %s: %+v and %v", name, got, err)
		}
	}
}

func TestOnlySixteenBitGreyIsADepthImage(t *testing.T) {
	saved := func(picture image.Image, cut int) string {
		var file bytes.Buffer
		if err := png.Encode(&file, picture); err != nil {
			t.Fatal(err)
		}
		return write(t, filepath.Join(t.TempDir(), "a.png"), file.String()[:file.Len()-cut])
	}
	deep := image.NewGray16(image.Rect(0, 0, 4, 3))
	deep.SetGray16(2, 1, color.Gray16{Y: 1234})
	if got, err := Read(saved(deep, 0)); err != nil || got.Gray16At(2, 1).Y != 1234 {
		t.Errorf("reading gave %v", err)
	}
	for _, path := range []string{saved(image.NewGray(deep.Rect), 0), saved(image.NewRGBA64(deep.Rect), 0), saved(deep, 20)} {
		if _, err := Read(path); err == nil || !strings.Contains(err.Error(), path) {
			t.Errorf("a wrong or cut file gave %v", err)
		}
	}
	for _, camera := range []Camera{{}, {Fx: 500, Fy: 500, Cx: 320, Cy: 240}, {Fx: 500, Fy: 500, Cx: 1, Cy: 1, Width: 400, Height: 400}} {
		if _, err := NewMap(deep, camera); err == nil {
			t.Errorf("%+v was taken for the image's camera", camera)
		}
	}
}

func TestABallIsToldFromTheFloorAndTheWall(t *testing.T) {
	const floor, wall, radius = 1.2, 4, 0.4
	// The intrinsics are for an image twice the size, and in another scale.
	camera, centre := Camera{Fx: 400, Fy: 400, Cx: 239.5, Cy: 179.5, Width: 480, Height: 360, Scale: 5000}, geom.V(0.3, floor-radius, 3)
	small, pixels := Camera{Fx: 200, Fy: 200, Cx: 119.5, Cy: 89.5}, image.NewGray16(image.Rect(0, 0, 240, 180))
	for i := range 240 * 180 {
		ray := small.Ray(i%240, i/240)
		z, along := 1/max(1.0/wall, ray.Y/floor), centre.Dot(ray.Unit())
		if inside := radius*radius - centre.Dot(centre) + along*along; inside > 0 {
			z = (along - geom.Sqrt(inside)) / ray.Length()
		}
		if i%37 != 0 {
			pixels.SetGray16(i%240, i/240, color.Gray16{Y: uint16(z * camera.Scale)})
		}
	}
	m, err := NewMap(pixels, camera)
	if err != nil {
		t.Fatal(err)
	}
	things, room := m.Things()
	if len(things) != 1 || len(room) != 2 || len(things[0].Points) < 1800 {
		t.Fatalf("found %d things in the room %v", len(things), room)
	}
	for i, p := range things[0].Points {
		if out := p.Sub(centre); geom.Abs(out.Length()-radius) > 0.015 || out.Unit().Dot(things[0].Normals[i]) < 0.8 {
			t.Fatalf("%v with the normal %v is not on the ball", p, things[0].Normals[i])
		}
	}
	if geom.Abs(room[0].Level+wall) > 0.005 || geom.Abs(room[1].Level+floor) > 0.005 || room[1].Normal.Y > -0.999 {
		t.Errorf("the room is %v", room)
	}
	if coarse := m.Coarse(3); !coarse.Sees(centre.Scale(0.7), 0) || coarse.Sees(centre, 0.1) || coarse.Sees(geom.V(5, 0, 1), 0) {
		t.Error("the camera sees through the ball or beyond its frame, or not in front of the ball")
	}
}

func FuzzParseCamera(f *testing.F) {
	for _, text := range []string{"525 525 319.5 239.5", "fx;fy;cx;cy\n5e2;500;319,5;239", `{"width": 640, "height": 480, "K": [525, 0, 320, 0, 525, 240, 0, 0, 1]}`} {
		f.Add(text)
	}
	pixels := image.NewGray16(image.Rect(0, 0, 32, 24))
	for i := range pixels.Pix {
		pixels.Pix[i] = 7
	}
	f.Fuzz(func(t *testing.T, text string) {
		camera, err := ParseCamera(text)
		if err != nil {
			return
		}
		if m, err := NewMap(pixels, camera); err == nil {
			if things, _ := m.Things(); len(things) > 0 && !geom.Centroid(things[0].Points).Finite() {
				t.Errorf("%+v gives points that are not finite", camera)
			}
		}
	})
}
