package wardrobe

import (
	"bytes"
	"image"
	"image/color"
	"image/draw"
	"image/jpeg"
	"image/png"
	"slices"

	"maquette/internal/makehuman"
)

// encodePicture returns an asset's one texture: a PNG if it has holes, or else a JPEG.
func encodePicture(source *makehuman.Asset, holes bool, tint []float32) ([]byte, error) {
	picture := image.NewNRGBA(source.Colour.Bounds())
	draw.Draw(picture, picture.Rect, source.Colour, image.Point{}, draw.Src)
	if source.Occlusion != nil {
		shade(picture, source.Occlusion)
	}
	for pixel := range slices.Chunk(picture.Pix, 4) {
		for c, factor := range tint {
			pixel[c] = uint8(float32(pixel[c])*factor + 0.5)
		}
	}
	bleed(picture)
	var file bytes.Buffer
	if holes {
		err := (&png.Encoder{CompressionLevel: png.BestCompression}).Encode(&file, picture)
		return file.Bytes(), err
	}
	// Taken as premultiplied, the colours are written whatever their alpha.
	err := jpeg.Encode(&file, (*image.RGBA)(picture), &jpeg.Options{Quality: 96})
	return file.Bytes(), err
}

// shade darkens a picture by its ambient occlusion, so that folds show in every program that it is exported to.
func shade(picture *image.NRGBA, occlusion image.Image) {
	const strength = 0.6
	size, other := picture.Rect.Size(), occlusion.Bounds().Size()
	for y := range size.Y {
		for x := range size.X {
			open := color.NRGBAModel.Convert(occlusion.At(x*other.X/size.X, y*other.Y/size.Y)).(color.NRGBA)
			light := 1 - strength*(1-float32(open.G)/255)*float32(open.A)/255
			rgb := picture.Pix[picture.PixOffset(x, y):][:3]
			for c := range rgb {
				rgb[c] = uint8(float32(rgb[c])*light + 0.5)
			}
		}
	}
}

// bleed gives each clear pixel the colour of the nearest that shows. Filtering
// mixes the two, which would otherwise put a fringe around every strand.
func bleed(picture *image.NRGBA) {
	const faint = 24
	coloured := make([]bool, len(picture.Pix)/4)
	var queue []image.Point
	for i := range coloured {
		if coloured[i] = picture.Pix[4*i+3] > faint; coloured[i] {
			queue = append(queue, image.Pt(i%picture.Rect.Dx(), i/picture.Rect.Dx()))
		}
	}
	for ; len(queue) > 0; queue = queue[1:] {
		from := picture.PixOffset(queue[0].X, queue[0].Y)
		for _, step := range [...]image.Point{{X: 1}, {X: -1}, {Y: 1}, {Y: -1}} {
			p := queue[0].Add(step)
			if to := picture.PixOffset(p.X, p.Y); p.In(picture.Rect) && !coloured[to/4] {
				copy(picture.Pix[to:][:3], picture.Pix[from:])
				coloured[to/4], queue = true, append(queue, p)
			}
		}
	}
}
