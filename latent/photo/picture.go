package photo

import (
	"bytes"
	"errors"
	"fmt"
	"image"
	"image/color"
	"io"
	"math"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"golang.org/x/image/draw"

	"maquette/internal/exif"
	"maquette/internal/geom"
	"maquette/internal/mesh"
	"maquette/internal/textfile"
	"maquette/latent/fit"
)

// Extensions lists the endings of photos' names.
func Extensions() []string { return []string{".jpg", ".jpeg", ".png"} }

// isPhoto goes by the name, except that a PNG of 16-bit grey is a depth image.
func isPhoto(path string) bool {
	if !slices.Contains(Extensions(), strings.ToLower(filepath.Ext(path))) {
		return false
	}
	file, err := os.Open(path)
	if err != nil {
		return true // reading it will say why
	}
	defer file.Close()
	config, _, err := image.DecodeConfig(file)
	return err != nil || config.ColorModel != color.Gray16Model
}

// Picture is a photo the right way up. The zero value is a photo of which nothing is known.
type Picture struct {
	Path string
	Size image.Point

	file *mesh.Image
	tags exif.Tags
}

// Open reads a photo, without decoding it yet.
func Open(path string) (*Picture, error) {
	file, err := os.Open(path)
	if err != nil {
		return nil, err
	}
	defer file.Close()
	data, err := readPhoto(file)
	if err != nil {
		return nil, fmt.Errorf("%s: %w", path, err)
	}
	p := &Picture{Path: path, tags: exif.Read(data)}
	if p.file, err = mesh.NewImage(path, data); err == nil {
		err = p.file.CheckSize()
	}
	if err != nil {
		return nil, fmt.Errorf("%s: %w", path, err)
	}
	p.Size = p.tags.Orientation.Size(image.Pt(p.file.Width, p.file.Height))
	return p, nil
}

// readPhoto returns a file's bytes, or only the first of them if it is no image.
func readPhoto(file *os.File) ([]byte, error) {
	if info, err := file.Stat(); err == nil && info.Size() > textfile.MaxSize {
		return nil, fmt.Errorf("the file is larger than the limit of %d GiB", textfile.MaxSize>>30)
	}
	var data bytes.Buffer
	rest := io.LimitReader(file, textfile.MaxSize)
	_, _, err := image.DecodeConfig(io.TeeReader(rest, &data))
	if errors.Is(err, image.ErrFormat) {
		return data.Bytes(), nil
	}
	_, err = data.ReadFrom(rest)
	return data.Bytes(), err
}

// Pixels decodes the photo, shrunk until no side is longer than some pixels. It returns nil if there is no file.
func (p *Picture) Pixels(longest int) (*image.RGBA, error) {
	if p.file == nil {
		return nil, nil
	}
	stored, err := p.file.Decode()
	if err != nil {
		return nil, fmt.Errorf("%s: %w", p.Path, err)
	}
	size := stored.Bounds().Size()
	if side := max(size.X, size.Y); side > longest {
		size = image.Pt(max(size.X*longest/side, 1), max(size.Y*longest/side, 1))
	}
	pixels := image.NewRGBA(image.Rectangle{Max: size})
	draw.ApproxBiLinear.Scale(pixels, pixels.Rect, stored, stored.Bounds(), draw.Src, nil)
	return p.tags.Orientation.Upright(pixels), nil
}

// filmDiagonal is that of a frame of 35 mm film, in millimetres.
const filmDiagonal = 43.27

// knowsLens reports whether the camera noted its focal length.
func (p *Picture) knowsLens() bool { return p.tags.Focal35 >= 8 && p.tags.Focal35 <= 2000 }

// Millimetre returns the focal length in pixels that a millimetre on 35 mm film amounts to.
func (p *Picture) Millimetre() float32 {
	return float32(math.Hypot(float64(p.Size.X), float64(p.Size.Y))) / filmDiagonal
}

// Lens returns the lens that the camera noted, or else a normal one. If not even
// the photo's size is known, it looks straight at a person from about 4 metres.
func (p *Picture) Lens(person *Keypoints) fit.Lens {
	const normal = 40 // millimetres
	if p.Size == (image.Point{}) {
		middle, size := person.Extent()
		return fit.Lens{Focal: 2.5 * size, Centre: middle}
	}
	lens := fit.Lens{Focal: normal * p.Millimetre(), Centre: geom.Vec2{X: float32(p.Size.X) / 2, Y: float32(p.Size.Y) / 2}}
	if p.knowsLens() {
		lens.Focal = float32(p.tags.Focal35) * p.Millimetre()
	}
	return lens
}

// stem returns a file's name without its folder, its extensions and the ending that OpenPose adds.
func stem(path string) string {
	name := strings.TrimSuffix(strings.ToLower(filepath.Base(path)), ".gz")
	return strings.TrimSuffix(strings.TrimSuffix(name, filepath.Ext(name)), "_keypoints")
}

// beside returns the file in a folder that has the stem of a name and one of some extensions, or "".
func beside(folder, name string, extensions ...string) string {
	entries, _ := os.ReadDir(folder) // what cannot be listed is not there
	for _, entry := range entries {
		if stem(entry.Name()) == stem(name) && slices.Contains(extensions, strings.ToLower(filepath.Ext(entry.Name()))) {
			return filepath.Join(folder, entry.Name())
		}
	}
	return ""
}
