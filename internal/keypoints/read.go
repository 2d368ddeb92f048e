package keypoints

import (
	"bytes"
	"cmp"
	"encoding/json"
	"errors"
	"fmt"
	"image"
	"io"
	"math"
	"slices"
	"strings"

	"maquette/internal/geom"
	"maquette/internal/textfile"
)

// MaxCoordinate is the furthest that a point may be from the photo's corner, in pixels.
const MaxCoordinate = 1e6

// File is the people of a keypoint file, in its order.
type File struct {
	People []Entry
	Layout Layout
	Unsure bool // the file suits another layout about as well
}

// Entry is one person as a file has them.
type Entry struct {
	// The name and the size of the photo, where the file gives them.
	Photo string
	Size  image.Point

	points []Point
}

// EntryOf returns the points of a person that a layout has.
func EntryOf(person *Person, layout Layout) (e Entry) {
	for _, n := range layout.Names() {
		e.points = append(e.points, person[n])
	}
	return e
}

// As names the points by a layout, which must have as many.
func (e Entry) As(layout Layout) (person Person) {
	for i, point := range e.points {
		person[layout.Names()[i]] = point
	}
	return person
}

// record is a person in any of the formats.
type record struct {
	OpenPose    []number        `json:"pose_keypoints_2d"`
	OldOpenPose []number        `json:"pose_keypoints"`
	COCO        []number        `json:"keypoints"`
	ImageID     json.RawMessage `json:"image_id"` // a number, or a file's name
}

type document struct {
	Layout      json.RawMessage `json:"layout"` // as Write names it
	People      []record        `json:"people"`
	Annotations []record        `json:"annotations"`
	Images      []struct {
		ID            json.RawMessage
		Name          string `json:"file_name"`
		Width, Height float64
	} `json:"images"`
}

// Recognise reports whether a file is JSON with the words of keypoint files, or is named .json and is no glTF.
func Recognise(path string) bool {
	r, err := textfile.Open(path)
	if err != nil {
		return false
	}
	defer r.Close()
	head := bytes.TrimSpace(r.Peek(headLength))
	has := func(word string) bool { return bytes.Contains(head, []byte(word)) }
	if textfile.Extension(path) == ".json" {
		return !has(`"asset"`) && !has(`"accessors"`)
	}
	return startsJSON(head) && slices.ContainsFunc([]string{`"people"`, `"keypoints":`, `"annotations"`}, has)
}

// headLength is how much of a file is looked at to tell its kind.
const headLength = 4096

func startsJSON(head []byte) bool {
	return bytes.HasPrefix(head, []byte("{")) || bytes.HasPrefix(head, []byte("["))
}

// Read reads OpenPose's output for one photo, COCO annotations, or a list of COCO results.
func Read(path string) (*File, error) {
	r, err := textfile.Open(path)
	if err != nil {
		return nil, err
	}
	defer r.Close()
	if head := bytes.TrimSpace(r.Peek(headLength)); len(head) > 0 && !startsJSON(head) {
		return nil, r.ErrorfAt(0, "expected JSON, found a file that starts %s", textfile.Quote(head))
	}
	text, err := io.ReadAll(r)
	if err != nil {
		return nil, r.Err()
	}
	f, err := parse(text)
	if err != nil {
		return nil, fmt.Errorf("%s: %w", path, err)
	}
	return f, nil
}

func parse(text []byte) (*File, error) {
	if offset, err := textfile.CheckJSON(text); err != nil {
		return nil, fmt.Errorf("byte %d: %w", offset, err)
	}
	if bytes.Contains(text, []byte("NaN")) && !json.Valid(text) {
		text = withoutNaN(text)
	}
	var d document
	var err error
	if bytes.HasPrefix(bytes.TrimSpace(text), []byte("[")) {
		err = json.Unmarshal(text, &d.People)
	} else {
		err = json.Unmarshal(text, &d)
	}
	switch {
	case err != nil:
		return nil, explain(err)
	case d.People == nil && d.Annotations == nil:
		return nil, errors.New(`expected the "people" of an OpenPose file or the "annotations" of a COCO file`)
	}

	photos := map[string]Entry{}
	for _, photo := range d.Images {
		entry := Entry{Photo: photo.Name}
		if min(photo.Width, photo.Height) >= 1 && max(photo.Width, photo.Height) <= MaxCoordinate {
			entry.Size = image.Pt(int(photo.Width), int(photo.Height))
		}
		photos[string(photo.ID)] = entry
	}
	f, points := &File{}, 0
	for i, r := range slices.Concat(d.People, d.Annotations) {
		entry, listed := photos[string(r.ImageID)]
		if !listed {
			entry.Photo = strings.Trim(string(r.ImageID), `"`)
		}
		if entry.points, err = pointsOf(slices.Concat(r.OpenPose, r.OldOpenPose, r.COCO), i >= len(d.People)); err != nil {
			return nil, fmt.Errorf("person %d: %w", i+1, err)
		}
		if points = cmp.Or(points, len(entry.points)); len(entry.points) > 0 && len(entry.points) != points {
			return nil, fmt.Errorf("person %d has %d keypoints; expected %d, as those before have", i+1, len(entry.points), points)
		}
		f.People = append(f.People, entry)
	}
	if points == 0 {
		return nil, errors.New("the file lists no people with keypoints")
	}
	layouts := LayoutsOf(points)
	if f.Layout = layouts[0]; len(layouts) > 1 && !f.takeLayout(d.Layout, layouts) {
		var sure bool
		f.Layout, sure = guessLayout(f.People)
		f.Unsure = !sure
	}
	return f, nil
}

// takeLayout reports whether the file names one of some layouts.
func (f *File) takeLayout(name json.RawMessage, layouts []Layout) bool {
	return f.Layout.Set(strings.Trim(string(name), `"`)) == nil && slices.Contains(layouts, f.Layout)
}

// pointsOf reads triples. In annotations the third number is a flag: 1 if the point is hidden, and 2 if it shows.
func pointsOf(numbers []number, annotated bool) ([]Point, error) {
	if len(numbers)%3 != 0 || len(numbers) > 0 && LayoutsOf(len(numbers)/3) == nil {
		return nil, fmt.Errorf("found %d numbers; expected x, y and a confidence for 17 keypoints (COCO-17), 18 (COCO-18) or 25 (BODY_25, BODY_25B)", len(numbers))
	}
	points := make([]Point, len(numbers)/3)
	for i := range points {
		x, y, confidence := float64(numbers[3*i]), float64(numbers[3*i+1]), float64(numbers[3*i+2])
		if annotated {
			confidence /= 2
		}
		switch {
		case confidence <= 0 || x == 0 && y == 0 || math.IsNaN(x+y+confidence):
		case max(math.Abs(x), math.Abs(y)) > MaxCoordinate:
			return nil, fmt.Errorf("keypoint %d is at %g, %g; expected pixels", i, x, y)
		default:
			points[i] = Point{geom.Vec2{X: float32(x), Y: float32(y)}, float32(min(confidence, 1))}
		}
	}
	return points, nil
}

func explain(err error) error {
	if syntax, ok := errors.AsType[*json.SyntaxError](err); ok {
		return fmt.Errorf("byte %d: expected JSON: %w", syntax.Offset, err)
	}
	if wrong, ok := errors.AsType[*json.UnmarshalTypeError](err); ok {
		return fmt.Errorf("byte %d: an OpenPose or COCO file has no %s here", wrong.Offset, wrong.Value)
	}
	return err
}
