package mesh

import (
	"bytes"
	"errors"
	"fmt"
	"image"
	_ "image/gif" // the formats that textures come in
	_ "image/jpeg"
	_ "image/png"

	_ "golang.org/x/image/bmp"
	_ "golang.org/x/image/tiff"
	_ "golang.org/x/image/webp"
)

// maxPixels is the largest image that is decoded: 256 MiB at four bytes a pixel.
const maxPixels = 8192 * 8192

// Image is a picture file, kept as it was encoded so that writing it again loses nothing.
type Image struct {
	Name          string
	Data          []byte
	Format        string // such as "png" or "jpeg"
	Width, Height int
}

// NewImage reads only the header of a picture file.
func NewImage(name string, data []byte) (*Image, error) {
	config, format, err := image.DecodeConfig(bytes.NewReader(data))
	if err != nil || config.Width < 1 || config.Height < 1 {
		return nil, errors.New("expected a PNG, JPEG, WebP, TIFF, BMP or GIF image")
	}
	return &Image{Name: name, Data: data, Format: format, Width: config.Width, Height: config.Height}, nil
}

// CheckSize returns an error if the image is too large to decode.
func (i *Image) CheckSize() error {
	if i.Width > maxPixels/i.Height {
		return fmt.Errorf("%d x %d pixels are more than the limit of 8192 x 8192", i.Width, i.Height)
	}
	return nil
}

// Decode returns the pixels.
func (i *Image) Decode() (image.Image, error) {
	if err := i.CheckSize(); err != nil {
		return nil, err
	}
	pixels, _, err := image.Decode(bytes.NewReader(i.Data))
	return pixels, err
}

// Extension returns the usual ending of the file's name.
func (i *Image) Extension() string {
	if i.Format == "jpeg" {
		return ".jpg"
	}
	return "." + i.Format
}
