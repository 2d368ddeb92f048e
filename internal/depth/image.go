// Package depth reads the images of depth cameras, and tells the things in them
// from the room. A camera's frame has x to the right, y down and z ahead, in metres.
package depth

import (
	"bytes"
	"image"
	"io"

	"maquette/internal/geom"
	"maquette/internal/mesh"
	"maquette/internal/textfile"
)

// Recognise reports whether a file is a PNG with one channel of 16 bits.
func Recognise(path string) bool {
	file, err := textfile.Open(path)
	if err != nil {
		return false
	}
	defer file.Close()
	return isDepthPNG(file.Peek(headerLength))
}

const headerLength = 26 // up to the bits and the colour type of a PNG's first chunk

func isDepthPNG(head []byte) bool {
	return len(head) >= headerLength && bytes.HasPrefix(head, []byte("\x89PNG\r\n\x1a\n")) && head[24] == 16 && head[25] == 0
}

// Read reads a 16-bit grey PNG.
func Read(path string) (*image.Gray16, error) {
	file, err := textfile.Open(path)
	if err != nil {
		return nil, err
	}
	defer file.Close()
	if !isDepthPNG(file.Peek(headerLength)) {
		return nil, file.ErrorfAt(0, "expected a depth image, which is a PNG with one channel of 16 bits")
	}
	data, err := io.ReadAll(file)
	if err != nil {
		return nil, file.ErrorfAt(0, "%w", err)
	}
	var pixels image.Image
	picture, err := mesh.NewImage(path, data)
	if err == nil {
		pixels, err = picture.Decode()
	}
	if err != nil {
		return nil, file.ErrorfAt(0, "cannot decode the depth image: %w", err)
	}
	if grey, ok := pixels.(*image.Gray16); ok {
		return grey, nil
	}
	// A file that marks one value as transparent decodes to colour, with zero alpha there.
	grey := image.NewGray16(pixels.Bounds())
	for y := range grey.Rect.Dy() {
		for x := range grey.Rect.Dx() {
			grey.Set(x, y, pixels.At(x, y))
		}
	}
	return grey, nil
}

// Map holds the depth of each pixel in metres, or zero where there is none.
type Map struct {
	Camera
	depths []float32
}

// NewMap converts an image, leaving out pixels that are finer than a body needs.
func NewMap(pixels *image.Gray16, camera Camera) (*Map, error) {
	const finestFocal, mostPixels, saturated = 700, 500000, 0xffff
	size := pixels.Rect.Size()
	camera, err := camera.forImage(size.X, size.Y)
	if err != nil {
		return nil, err
	}
	stride := 1 + int(max(camera.Fx/finestFocal, geom.Sqrt(float32(size.X*size.Y)/mostPixels)))
	m := blankMap(camera, stride)
	for i := range m.depths {
		if value := pixels.Gray16At(pixels.Rect.Min.X+i%m.Width*stride, pixels.Rect.Min.Y+i/m.Width*stride).Y; value != saturated {
			m.depths[i] = float32(value) / m.Scale
		}
	}
	return m, nil
}

// Coarse returns a map with one pixel in so many along each side.
func (m *Map) Coarse(stride int) *Map {
	c := blankMap(m.Camera, stride)
	for i := range c.depths {
		c.depths[i] = m.depths[(i/c.Width*m.Width+i%c.Width)*stride]
	}
	return c
}

func blankMap(camera Camera, stride int) *Map {
	m, shrink := &Map{Camera: camera}, 1/float32(stride)
	m.Fx, m.Fy, m.Cx, m.Cy = m.Fx*shrink, m.Fy*shrink, m.Cx*shrink, m.Cy*shrink
	m.Width, m.Height = m.Width/stride, m.Height/stride
	m.depths = make([]float32, m.Width*m.Height)
	return m
}

// Sees reports whether p is in the picture, with nothing more than slack in front of it.
func (m *Map) Sees(p geom.Vec3, slack float32) bool {
	x, y := m.Project(p)
	if x, y = x+0.5, y+0.5; !(p.Z > 0 && x >= 0 && y >= 0 && x < float32(m.Width) && y < float32(m.Height)) {
		return false
	}
	z := m.depths[int(y)*m.Width+int(x)]
	return z == 0 || z > p.Z-slack
}

// tolerance returns how far along its ray a sample at some depth may stray from
// its surface. Sensors that triangulate err with the square of the distance.
func tolerance(z float32) float32 { return 0.008 + 0.003*z*z }
