package exif

import "image"

// Orientation says how stored pixels are turned or mirrored. Any value but 2 to 8 means that they are not.
type Orientation int

func (o Orientation) transposed() bool { return o >= 5 && o <= 8 }

// Size returns the size at which a stored picture is shown.
func (o Orientation) Size(stored image.Point) image.Point {
	if o.transposed() {
		return image.Pt(stored.Y, stored.X)
	}
	return stored
}

// Upright returns a stored picture, whose corner is at the origin, as it is meant to be seen.
func (o Orientation) Upright(stored *image.RGBA) *image.RGBA {
	if o < 2 || o > 8 {
		return stored
	}
	size := o.Size(stored.Rect.Size())
	shown := image.NewRGBA(image.Rectangle{Max: size})
	for y := range stored.Rect.Dy() {
		for x := range stored.Rect.Dx() {
			to := image.Pt(x, y)
			if o.transposed() {
				to = image.Pt(y, x)
			}
			if o == 2 || o == 3 || o == 6 || o == 7 {
				to.X = size.X - 1 - to.X
			}
			if o == 3 || o == 4 || o == 7 || o == 8 {
				to.Y = size.Y - 1 - to.Y
			}
			shown.SetRGBA(to.X, to.Y, stored.RGBAAt(x, y))
		}
	}
	return shown
}
