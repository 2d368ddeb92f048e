package cli

import (
	"errors"
	"fmt"
	"strconv"
	"strings"

	"maquette/internal/geom"
	"maquette/latent/fit"
	"maquette/latent/photo"
)

const layoutChoices = "body25, body25b, coco18 or coco17"

// layoutFlag is the value of --layout.
type layoutFlag struct{ photo.Layout }

func (*layoutFlag) Type() string { return "LAYOUT" }

// lensFlags override what is known or guessed of a photo's lens.
type lensFlags struct {
	focal  focalFlag
	centre centreFlag
}

func (f *lensFlags) of(subject *photo.Subject) (fit.Lens, error) {
	lens := subject.Picture.Lens(&subject.Points)
	switch {
	case f.focal.onFilm && subject.Picture.Millimetre() == 0:
		return lens, usagef("--focal in mm needs the photo's size: name the photo too, or give the length in pixels")
	case f.focal.onFilm:
		lens.Focal = f.focal.length * subject.Picture.Millimetre()
	case f.focal.length > 0:
		lens.Focal = f.focal.length
	}
	if f.centre.given {
		lens.Centre = f.centre.Vec2
	}
	return lens, nil
}

// focalFlag is the value of --focal.
type focalFlag struct {
	length float32
	onFilm bool // in millimetres, and not pixels
}

func (f *focalFlag) String() string { return fmt.Sprint(f.length) }
func (f *focalFlag) Type() string   { return "LENGTH" }

func (f *focalFlag) Set(value string) (err error) {
	value, f.onFilm = strings.CutSuffix(strings.ToLower(value), "mm")
	if f.length, err = finiteNumber(strings.TrimSuffix(value, "px")); err != nil || f.length <= 0 {
		return errors.New("give pixels, such as 1680, or millimetres, such as 28mm")
	}
	if !f.onFilm && f.length < 100 {
		return fmt.Errorf("that is too few pixels for a photo: write %gmm if it is in millimetres", f.length)
	}
	return nil
}

// centreFlag is the value of --centre.
type centreFlag struct {
	geom.Vec2
	given bool
}

func (c *centreFlag) String() string {
	if !c.given {
		return ""
	}
	return fmt.Sprintf("%g,%g", c.X, c.Y)
}

func (c *centreFlag) Type() string { return "X,Y" }

func (c *centreFlag) Set(value string) error {
	before, after, _ := strings.Cut(value, ",")
	x, xErr := finiteNumber(before)
	y, yErr := finiteNumber(after)
	if xErr != nil || yErr != nil {
		return errors.New("give pixels from the top left corner, such as 540,960")
	}
	*c = centreFlag{geom.Vec2{X: x, Y: y}, true}
	return nil
}

func finiteNumber(text string) (float32, error) {
	x, err := strconv.ParseFloat(strings.TrimSpace(text), 32)
	if err == nil && !geom.Finite(float32(x)) {
		err = strconv.ErrRange
	}
	return float32(x), err
}
