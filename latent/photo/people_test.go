package photo

import (
	"image"
	"image/png"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"maquette/internal/geom"
	"maquette/internal/keypoints"
)

func check(t testing.TB, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func writePNG(t *testing.T, path string, pixels image.Image) string {
	t.Helper()
	file, err := os.Create(path)
	check(t, err)
	check(t, png.Encode(file, pixels))
	check(t, file.Close())
	return path
}

func writeNose(t *testing.T, path string, x, y float32) string {
	t.Helper()
	var points Keypoints
	points.Place(keypoints.Nose, geom.Vec2{X: x, Y: y})
	check(t, keypoints.Write(path, &points))
	return path
}

func mainSubject(t *testing.T, paths ...string) (Subject, error) {
	t.Helper()
	people, err := Read(paths...)
	check(t, err)
	return people.Subject(people.Main())
}

func TestAPhotoAndItsKeypointsFindEachOther(t *testing.T) {
	folder := t.TempDir()
	picture := writePNG(t, filepath.Join(folder, "Café 1.PNG"), image.NewGray(image.Rect(0, 0, 30, 40)))
	points := writeNose(t, filepath.Join(folder, "Café 1_keypoints.json"), 0.5, 0.25)
	for _, paths := range [][]string{{picture}, {points}, {points, picture}} {
		s, err := mainSubject(t, paths...)
		if err != nil || s.Picture.Path != picture || s.Points[keypoints.Nose].At != (geom.Vec2{X: 15, Y: 10}) || s.Warnings != nil {
			t.Errorf("%q gave %+v: %v", paths, s, err)
		}
	}
	if s, _ := mainSubject(t, picture, writeNose(t, filepath.Join(folder, "large.json"), 300, 20)); len(s.Warnings) != 1 || !strings.Contains(s.Warnings[0], "30 x 40") {
		t.Errorf("keypoints outside the photo gave the warnings %q", s.Warnings)
	}
	if _, err := mainSubject(t, writeNose(t, filepath.Join(folder, "alone.json"), 0.5, 0.5)); err == nil {
		t.Error("shares of an unknown photo were taken for pixels")
	}
	if _, err := Read(points, points); err == nil {
		t.Error("two keypoint files were accepted")
	}
	if Recognise(writePNG(t, filepath.Join(folder, "depth.png"), image.NewGray16(image.Rect(0, 0, 4, 4)))) {
		t.Error("a depth image was taken for a photo")
	}
}

func TestLensIsTheNotedOneOrANormalOne(t *testing.T) {
	picture := Picture{Size: image.Pt(3600, 2400)} // 100 pixels to a millimetre of film
	for noted, want := range map[int]float32{0: 4000, 26: 2600, 65535: 4000} {
		picture.tags.Focal35 = noted
		if lens := picture.Lens(nil); geom.Abs(lens.Focal-want) > 1 || lens.Centre != (geom.Vec2{X: 1800, Y: 1200}) {
			t.Errorf("with %d mm noted the lens is %+v", noted, lens)
		}
	}
}
