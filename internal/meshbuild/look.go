package meshbuild

import (
	"fmt"
	"os"
	"path"
	"slices"
	"strings"

	"maquette/internal/geom"
	"maquette/internal/mesh"
	"maquette/internal/textfile"
)

const (
	// MaxUVSets is the most sets of texture coordinates that are kept.
	MaxUVSets = 8

	maxImageBytes = 256 << 20
	maxWarnings   = 8
)

// AddColour sets the colour of the next point. Points that get none are white.
func (b *Builder) AddColour(c mesh.Colour) {
	b.mesh.Colours = append(padded(b.mesh.Colours, b.Points(), mesh.White), c)
}

// AddMoreUV gives the next texture coordinate its partner in a further set, counted from 1.
func (b *Builder) AddMoreUV(set int, u, v float64) {
	b.mesh.MoreUVs = padded(b.mesh.MoreUVs, set, nil)
	b.mesh.MoreUVs[set-1] = append(padded(b.mesh.MoreUVs[set-1], b.UVs(), geom.Vec2{}), finiteUV(u, v))
}

// Warnf records a sentence about something that is missing from the look. The shape is good without it.
func (b *Builder) Warnf(format string, args ...any) {
	if warning := fmt.Sprintf(format, args...); len(b.mesh.Warnings) < maxWarnings && !slices.Contains(b.mesh.Warnings, warning) {
		b.mesh.Warnings = append(b.mesh.Warnings, warning)
	}
}

// Image returns the image in data, or nil and a warning if that could not be had or is no image.
func (b *Builder) Image(name string, data []byte, err error) *mesh.Image {
	var image *mesh.Image
	if b.imageBytes += int64(len(data)); err == nil && b.imageBytes > textfile.MaxSize {
		err = errTooManyImages
	} else if err == nil {
		image, err = mesh.NewImage(name, data)
	}
	if err != nil {
		b.Warnf("The texture %q is left out: %s.", name, strings.TrimPrefix(err.Error(), fmt.Sprintf("%q: ", name)))
	} else if err := image.CheckSize(); err != nil {
		b.Warnf("The texture %q is kept but cannot be shown: %v.", name, err)
	}
	return image
}

// ImageBeside is [Builder.Image] for the first of the names that is a file in the mesh's folder or below it.
// Failing that it tries the last name without its folders, which are often those of the author's machine.
func (b *Builder) ImageBeside(names ...string) *mesh.Image {
	name := names[len(names)-1]
	found, err := b.file.Beside(name)
	for _, other := range append(names[:len(names)-1:len(names)-1], path.Base(strings.ReplaceAll(name, `\`, "/"))) {
		if at, otherErr := b.file.Beside(other); otherErr == nil && (err != nil || slices.Contains(names, other)) {
			found, err = at, nil
			break
		}
	}
	if err != nil {
		return b.Image(name, nil, err)
	}
	if _, known := b.images[found]; !known {
		data, err := b.readImage(found)
		b.images[found] = b.Image(name, data, err)
	}
	return b.images[found]
}

var errTooManyImages = fmt.Errorf("it is past the limit of %d MiB for one texture or 2 GiB for all", maxImageBytes>>20)

func (b *Builder) readImage(path string) ([]byte, error) {
	if info, err := os.Stat(path); err == nil && info.Size() > min(maxImageBytes, textfile.MaxSize-b.imageBytes) {
		return nil, errTooManyImages
	}
	return os.ReadFile(path)
}

// completeLook gives every point a colour and every UV its partners, if any has, and drops what has no effect.
func completeLook(m *mesh.Mesh) {
	if !slices.ContainsFunc(m.Colours, func(c mesh.Colour) bool { return c != mesh.White }) {
		m.Colours = nil
	}
	for set := range m.MoreUVs {
		m.MoreUVs[set] = padded(m.MoreUVs[set], len(m.UVs), geom.Vec2{})
	}
	if len(m.UVs) == 0 {
		m.MoreUVs = nil
	}
	if len(m.Groups) == 1 && m.Groups[0].Name == "" && m.Groups[0].Material == Plain() {
		m.Groups = nil
	}
	for g, group := range m.Groups {
		if group.Material == Plain() && m.Colours != nil {
			m.Groups[g].Material.Colour = geom.V(1, 1, 1)
		}
	}
}

// TextColour reads the sRGB colour, with or without alpha, that is all of text.
// Its components run to 255 if any is above 1 or, where wholeMeansBytes, if none has a point.
func TextColour(text []byte, wholeMeansBytes bool) (c mesh.Colour, ok bool) {
	values, count, whole := [4]float64{3: 1}, 0, wholeMeansBytes
	for word, rest := textfile.Field(text); len(word) > 0 && word[0] != '#'; word, rest = textfile.Field(rest) {
		if count == len(values) {
			return c, false
		}
		if values[count], ok = textfile.Float(word); !ok {
			return c, false
		}
		count, whole = count+1, whole && !slices.Contains(word, '.')
	}
	if whole || slices.Max(values[:]) > 1.001 {
		for i := range count {
			values[i] /= 255
		}
	}
	return mesh.FromSRGB(values), count >= 3
}
