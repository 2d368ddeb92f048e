package depth

import (
	"bytes"
	"errors"
	"io/fs"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"

	"maquette/internal/textfile"
)

// ErrNoCamera is the error for an image with no intrinsics beside it.
var ErrNoCamera = errors.New("found no intrinsics for the depth camera: put a file intrinsics.txt that holds fx fy cx cy, in pixels, beside the images")

var cameraName = regexp.MustCompile(`^((depth|camera)[-_])?(intrinsics?|camera|camera_info)([-_]depth)?\.(json|txt|yaml|yml)$`)

// NamesCamera reports whether a file has a name such as intrinsics.json.
func NamesCamera(path string) bool {
	return cameraName.MatchString(strings.ToLower(filepath.Base(path)))
}

// FindCamera reads the intrinsics of an image from a file of its own name, or
// from one with a name such as intrinsics.json in its folder or the one above.
func FindCamera(image string) (Camera, error) {
	folder, err := filepath.Abs(filepath.Dir(image))
	if err != nil {
		return Camera{}, err
	}
	stem := strings.TrimSuffix(image, filepath.Ext(image))
	paths := []string{stem + ".json", stem + ".txt"}
	for _, place := range []string{folder, filepath.Dir(folder)} {
		entries, _ := os.ReadDir(place) // a folder that cannot be listed offers nothing
		for _, entry := range entries {
			if NamesCamera(entry.Name()) {
				paths = append(paths, filepath.Join(place, entry.Name()))
			}
		}
	}
	// A file of the image's name may hold something else, such as a pose, so the search goes on.
	failure := ErrNoCamera
	for _, path := range paths {
		if _, err := os.Stat(path); errors.Is(err, fs.ErrNotExist) {
			continue
		}
		var camera Camera
		if camera, failure = ReadCamera(path); failure == nil {
			return camera, nil
		}
	}
	return Camera{}, failure
}

// ReadCamera reads a file that [ParseCamera] understands.
func ReadCamera(path string) (Camera, error) {
	const longest = 1 << 20
	file, err := textfile.Open(path)
	if err != nil {
		return Camera{}, err
	}
	defer file.Close()
	var text strings.Builder
	for file.Scan() {
		line, _, _ := strings.Cut(string(file.Bytes()), "#")
		if text.WriteString(line + "\n"); text.Len() > longest {
			return Camera{}, file.Errorf("the file is too long to be a camera's intrinsics")
		}
	}
	if err := file.Err(); err != nil {
		return Camera{}, err
	}
	camera, err := ParseCamera(text.String())
	if err != nil {
		return Camera{}, file.ErrorfAt(0, "%w", err)
	}
	return camera, nil
}

var (
	token  = regexp.MustCompile(`[a-z_]\w*|[-+]?(\d+\.?\d*|\.\d+)(e[-+]?\d+)?`)
	fyWord = regexp.MustCompile(`\bfy\b`)

	// listSign matches what shows that commas part numbers, and decimalComma one that otherwise does not.
	listSign     = regexp.MustCompile(`\d\.\d|[\[{]|\d,\d+,\d`)
	decimalComma = regexp.MustCompile(`(\d),(\d)`)
)

// ParseCamera reads fx fy cx cy, or a 3 x 3 or 4 x 4 matrix. They may be bare,
// or named as in the JSON and YAML of Open3D, RealSense, ROS and OpenCV.
func ParseCamera(text string) (Camera, error) {
	text = strings.ToLower(text)
	named, isTable := numbersByColumn(text)
	if !isTable {
		var err error
		if named, err = numbersByName(withDecimalPoints(text)); err != nil {
			return Camera{}, err
		}
	}
	if !fyWord.MatchString(text) { // the pixels are square
		named["fy"] = named["fx"]
	}
	first := func(names ...string) float32 {
		for _, name := range names {
			if values := named[name]; len(values) > 0 {
				return values[0]
			}
		}
		return 0
	}
	c := Camera{
		Fx: first("fx"), Fy: first("fy"), Cx: first("cx", "ppx"), Cy: first("cy", "ppy"),
		Width: int(first("width", "image_width")), Height: int(first("height", "image_height")), Scale: first("depth_scale"),
	}
	if c.Scale > 0 && c.Scale < 1 { // RealSense gives the metres in a step
		c.Scale = 1 / c.Scale
	}
	found := c.Fx != 0 && c.Fy != 0 && c.Cx != 0 && c.Cy != 0
	for _, name := range []string{"intrinsic_matrix", "camera_matrix", "k", "data", ""} {
		found = found || c.take(named[name])
	}
	if !found {
		return Camera{}, errors.New("expected the four numbers fx fy cx cy, bare or named, or a camera matrix")
	}
	return c, c.Check()
}

func withDecimalPoints(text string) string {
	if listSign.MatchString(text) {
		return text
	}
	return decimalComma.ReplaceAllString(text, "$1.$2")
}

// numbersByColumn reads the first row under a header that names fx. Cells that are no numbers are left out.
func numbersByColumn(text string) (named map[string][]float32, isTable bool) {
	lines := bytes.FieldsFunc([]byte(text), func(r rune) bool { return r == '\n' })
	for i := 1; i < len(lines); i++ {
		separator := textfile.TabOrSeparatorOf(lines[i-1])
		header, row := separator.Split(nil, lines[i-1]), separator.Split(nil, lines[i])
		if len(row) < 4 || len(row) > len(header) || !slices.ContainsFunc(header, func(name []byte) bool { return string(name) == "fx" }) {
			continue
		}
		named = map[string][]float32{}
		for column, cell := range row {
			if value, ok := textfile.Float(cell); ok {
				named[string(header[column])] = []float32{float32(value)}
			}
		}
		if named["fx"] != nil {
			return named, true
		}
	}
	return nil, false
}

// numbersByName returns the numbers that follow the first use of each word.
// A row of numbers under a header with fx in it gives one to each word.
func numbersByName(text string) (map[string][]float32, error) {
	named, words := map[string][]float32{}, token.FindAllString(text, -1)
	isName := func(word string) bool { return word[0] >= '_' }
	for len(words) > 0 {
		names := []string{""} // for numbers that follow no word
		for ; len(words) > 0 && isName(words[0]); words = words[1:] {
			names = append(names, words[0])
		}
		var values []float32
		for ; len(words) > 0 && !isName(words[0]); words = words[1:] {
			value, ok := textfile.Float([]byte(words[0]))
			if !ok {
				return nil, errors.New(textfile.Quote([]byte(words[0])) + " is too large a number")
			}
			values = append(values, float32(value))
		}
		if header := names[max(len(names)-len(values), 0):]; len(header) == len(values) && slices.Contains(header, "fx") && header[0] != "" {
			for i, name := range header {
				named[name] = append(named[name], values[i])
			}
		} else if name := names[len(names)-1]; named[name] == nil {
			named[name] = values
		}
	}
	return named, nil
}

// take sets the intrinsics from a list, if it is one of four or a camera matrix in either order.
func (c *Camera) take(v []float32) bool {
	if len(v) == 16 {
		v = slices.Concat(v[0:3], v[4:7], v[8:11])
	}
	switch {
	case len(v) == 4:
		c.Fx, c.Fy, c.Cx, c.Cy = v[0], v[1], v[2], v[3]
	case len(v) == 9 && v[8] == 1:
		c.Fx, c.Fy, c.Cx, c.Cy = v[0], v[4], v[2]+v[6], v[5]+v[7]
	default:
		return false
	}
	return true
}
