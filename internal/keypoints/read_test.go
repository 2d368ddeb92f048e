package keypoints

import (
	"fmt"
	"image"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"maquette/internal/geom"
)

// standing returns a person who faces the camera, 100 pixels to a metre.
func standing() (p Person) {
	for n, at := range map[Name]geom.Vec2{
		Crown: {Y: 1}, Nose: {Y: 13}, Neck: {Y: 24}, MidShoulder: {Y: 30}, MidHip: {Y: 80}, LeftEye: {X: 3, Y: 10}, LeftEar: {X: 8, Y: 12},
		LeftShoulder: {X: 18, Y: 30}, LeftElbow: {X: 25, Y: 57}, LeftWrist: {X: 28, Y: 82}, LeftHip: {X: 11, Y: 80}, LeftKnee: {X: 12, Y: 122},
		LeftAnkle: {X: 13, Y: 164}, LeftBigToe: {X: 14, Y: 174}, LeftSmallToe: {X: 20, Y: 173}, LeftHeel: {X: 12, Y: 169},
	} {
		p[n], p[n.Mirror()] = Point{geom.Vec2{X: 200 + at.X, Y: at.Y}, 0.5}, Point{geom.Vec2{X: 200 - at.X, Y: at.Y}, 0.5}
	}
	return p
}

func triples(p Person, layout Layout) string {
	var numbers []string
	for _, n := range layout.Names() {
		numbers = append(numbers, fmt.Sprintf("%g,%g,%g", p[n].At.X, p[n].At.Y, p[n].Confidence))
	}
	return "[" + strings.Join(numbers, ",") + "]"
}

func openPose(lists ...string) string {
	return `{"version":1.3,"people":[{"pose_keypoints_2d":` + strings.Join(lists, `},{"pose_keypoints_2d":`) + `}]}`
}

func TestLayoutsHaveTheirPublishedOrders(t *testing.T) {
	for layout, places := range map[Layout]map[int]Name{
		Body25:  {1: MidShoulder, 4: RightWrist, 8: MidHip, 11: RightAnkle, 15: RightEye, 18: LeftEar, 19: LeftBigToe, 24: RightHeel},
		Body25B: {1: LeftEye, 9: LeftWrist, 17: Neck, 18: Crown, 21: LeftHeel, 22: RightBigToe},
		COCO18:  {1: MidShoulder, 7: LeftWrist, 8: RightHip, 13: LeftAnkle, 17: LeftEar},
		COCO17:  {4: RightEar, 5: LeftShoulder, 12: RightHip, 16: RightAnkle},
	} {
		for i, want := range places {
			if got := layout.Names()[i]; got != want {
				t.Errorf("point %d of %v is the %v, want the %v", i, layout, got, want)
			}
		}
	}
	for n := range Count {
		if want := strings.NewReplacer("left", "right", "right", "left").Replace(n.String()); n.Mirror().String() != want {
			t.Errorf("the %v mirrors to the %v", n, n.Mirror())
		}
	}
}

func TestEachLayoutIsToldFromItsPoints(t *testing.T) {
	whole, partial := standing(), standing()
	for _, n := range []Name{Nose, LeftEye, RightWrist, LeftAnkle, LeftHeel} {
		partial[n].Confidence = 0 // its place stays in the file
	}
	for layout := Body25; layout <= COCO17; layout++ {
		f, err := parse([]byte(openPose(triples(partial, layout), triples(whole, layout), triples(Person{}, layout))))
		if err != nil || f.Layout != layout || f.Unsure || len(f.People) != 3 {
			t.Fatalf("%v was read as %+v: %v", layout, f, err)
		}
		first, last := f.People[0].As(layout), f.People[2].As(layout)
		if first[LeftWrist] != whole[LeftWrist] || first[RightWrist] != (Point{}) || last.Found() != nil {
			t.Errorf("%v gave the wrists %v and %v, and for nobody %v", layout, first[LeftWrist], first[RightWrist], last.Found())
		}
	}
}

func TestCOCOFlagsAreNotConfidences(t *testing.T) {
	p := standing()
	p[Nose].Confidence, p[LeftEye].Confidence = 2, 1
	annotation := `{"image_id":7,"keypoints":` + triples(p, COCO17) + `}`
	f, err := parse([]byte(`{"images":[{"id":7,"file_name":"a b.jpg","width":640,"height":480}],"annotations":[` + annotation + `]}`))
	if err != nil {
		t.Fatal(err)
	}
	entry := f.People[0]
	if got := entry.As(f.Layout); got[Nose].Confidence != 1 || got[LeftEye].Confidence != 0.5 || entry.Photo != "a b.jpg" || entry.Size != image.Pt(640, 480) {
		t.Errorf("read %+v", entry)
	}
	if f, err = parse([]byte("[" + annotation + "]")); err != nil || f.People[0].As(COCO17)[LeftEye].Confidence != 1 {
		t.Errorf("a list of results gave %+v: %v", f, err)
	}
}

func TestGapsThatScriptsLeaveAreMissingPoints(t *testing.T) {
	for _, gap := range []string{"NaN", " null", `"NaN"`, `""`} {
		list := strings.Replace(triples(standing(), COCO17), "[200,13,0.5,203,", "["+gap+`,13,0.5,"203",`, 1)
		f, err := parse([]byte(openPose("[]", list)))
		if err != nil {
			t.Fatalf("%s: %v", gap, err)
		}
		if nobody, p := f.People[0].As(f.Layout), f.People[1].As(f.Layout); nobody.Found() != nil || p[Nose].Found() || p[LeftEye].At.X != 203 {
			t.Errorf("%s gave the nose %v and the eye %v", gap, p[Nose], p[LeftEye])
		}
	}
}

func TestBadFilesSayWhatWasExpected(t *testing.T) {
	far := standing()
	far[LeftEye].At.X = 1e30
	for text, want := range map[string]string{
		`{"people": [`:                 "byte 12",
		`{"people": 3}`:                "has no number",
		`{"fx": 525}`:                  `"annotations"`,
		`{"people": []}`:               "no people",
		strings.Repeat("[", 257):       "byte 256: the JSON is nested deeper",
		openPose(`["N/A"]`):            `found "N/A"`,
		openPose("[1,2,3]"):            "person 1: found 3 numbers",
		openPose(triples(far, COCO17)): "keypoint 1 is at 1e+30",
		openPose(triples(Person{}, Body25), triples(Person{}, COCO18)): "person 2 has 18",
	} {
		if _, err := parse([]byte(text)); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%.40s: the error is %v, want %q", text, err, want)
		}
	}
}

func TestAFewWrittenPointsAreReadBackInTheirOrder(t *testing.T) {
	var p Person
	p.Place(Crown, geom.Vec2{X: 10.25, Y: 3})
	p.Place(LeftHeel, geom.Vec2{X: 40, Y: 300})
	path := filepath.Join(t.TempDir(), "few.txt")
	if err := Write(path, &p); err != nil {
		t.Fatal(err)
	}
	if f, err := Read(path); err != nil || f.Unsure || f.People[0].As(f.Layout) != p || !Recognise(path) {
		t.Errorf("read %+v: %v", f, err)
	}
	if err := os.WriteFile(path, []byte(`{"asset":{"version":"2.0"},"nodes":[{"name":"keypoints"}]}`), 0o600); err != nil || Recognise(path) {
		t.Errorf("glTF was taken for keypoints: %v", err)
	}
}

func TestReadingUndoesWritingInEveryLayout(t *testing.T) {
	path, pixel := filepath.Join(t.TempDir(), "a.json"), rapid.Float32Range(1, MaxCoordinate)
	rapid.Check(t, func(rt *rapid.T) {
		var want Person
		for _, n := range rapid.SampledFrom([]Layout{COCO17, COCO18, Body25, Body25B}).Draw(rt, "layout").Names() {
			if rapid.Bool().Draw(rt, "found") {
				want[n] = Point{geom.Vec2{X: pixel.Draw(rt, "x"), Y: pixel.Draw(rt, "y")}, rapid.Float32Range(0.5, 1).Draw(rt, "confidence")}
			}
		}
		if err := Write(path, &want); err != nil {
			rt.Fatal(err)
		}
		if f, err := Read(path); err != nil || f.People[0].As(f.Layout) != want {
			rt.Fatalf("read %+v: %v", f, err)
		}
	})
}

func FuzzParse(f *testing.F) {
	f.Add([]byte(openPose(triples(standing(), Body25))))
	f.Add([]byte(`{"images":[{"id":1,"width":9,"height":9}],"annotations":[{"image_id":1,"keypoints":` + triples(standing(), COCO17) + `}]}`))
	f.Add([]byte(`{"layout":"coco18","people":[{"pose_keypoints":` + triples(standing(), Body25B) + `}]}`))
	f.Fuzz(func(t *testing.T, text []byte) {
		file, err := parse(text)
		if err != nil {
			return
		}
		for _, entry := range file.People {
			for n, p := range entry.As(file.Layout) {
				if !(max(geom.Abs(p.At.X), geom.Abs(p.At.Y)) <= MaxCoordinate && p.Confidence >= 0 && p.Confidence <= 1) {
					t.Fatalf("the %v is %v", Name(n), p)
				}
			}
		}
	})
}
