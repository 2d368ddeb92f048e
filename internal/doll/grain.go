package doll

import (
	"bytes"
	"image"
	"image/color"
	"image/png"
	"math"

	"maquette/internal/mesh"
)

// grain returns a picture of pale wood that repeats both ways.
func grain() *mesh.Image {
	const side = 256
	early, late := [3]float64{226, 184, 128}, [3]float64{186, 132, 78}
	picture := image.NewNRGBA(image.Rect(0, 0, side, side))
	for y := range side {
		for x := range side {
			u, v := 2*math.Pi*float64(x)/side, 2*math.Pi*float64(y)/side
			// Growth rings that wander, darken slowly and end sharply, with fine fibres over them.
			years := 13*u/(2*math.Pi) + 1.1*math.Sin(2*u+math.Sin(v)) + 0.35*math.Sin(5*u-v+1) + 0.12*math.Sin(3*u+2*v)
			season := years - math.Floor(years)
			dark := 0.75*season*season*math.Min(1, 8*(1-season)) + 0.12*(1+math.Sin(53*u+3*math.Sin(7*u+v))) + 0.1*(1+math.Sin(u))
			mix := func(c int) uint8 { return uint8(early[c] + dark*(late[c]-early[c])) }
			picture.SetNRGBA(x, y, color.NRGBA{mix(0), mix(1), mix(2), math.MaxUint8})
		}
	}
	var file bytes.Buffer
	_ = png.Encode(&file, picture) // writing to memory cannot fail
	return &mesh.Image{Name: "Grain", Data: file.Bytes(), Format: "png", Width: side, Height: side}
}
