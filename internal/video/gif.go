package video

import (
	"bytes"
	"compress/lzw"
	"context"
	"errors"
	"image"
	"io"
	"math"
	"slices"

	"maquette/internal/atomicfile"
)

const (
	// maxGIFRate is a frame in two hundredths of a second. Browsers slow down anything faster.
	maxGIFRate = 50

	// paletteFrames are looked at to choose the colours.
	paletteFrames = 6

	// unchanged is the palette's last entry, which lets the frame before show through.
	unchanged = paletteSize
)

// writeGIF writes GIF89a itself, because package gif needs every frame in memory.
// One palette serves all frames, so that nothing flickers.
func writeGIF(ctx context.Context, path string, r reel) error {
	return atomicfile.Write(path, func(w io.Writer) error {
		seen, samples := histogram{}, min(paletteFrames, r.Frames)
		for i := range samples {
			picture, err := r.picture(ctx, spread(i, samples, r.Frames))
			if err != nil {
				return err
			}
			seen.add(picture)
		}
		colours := newPalette(seen)
		if _, err := w.Write(gifHeader(r.Size, colours)); err != nil {
			return err
		}

		// Each frame's end is rounded, and not its length, so that no error builds up.
		hundredths := func(frames int) int { return int(math.Round(100 * float64(frames) / r.Rate)) }
		var shown *image.Gray
		err := r.play(ctx, func(frame int, picture *image.NRGBA) error {
			indices := colours.dither(picture, shown)
			block, err := gifFrame(difference(shown, indices), hundredths(frame+1)-hundredths(frame))
			if shown = indices; err == nil {
				_, err = w.Write(block)
			}
			return err
		})
		if err == nil {
			_, err = w.Write([]byte{';'})
		}
		return err
	})
}

func gifHeader(size image.Point, p *palette) []byte {
	const globalTableOf256 = 0xf7
	header := append(appendWords([]byte("GIF89a"), size.X, size.Y), globalTableOf256, 0, 0)
	for _, c := range p.colours {
		header = append(header, uint8(c.X), uint8(c.Y), uint8(c.Z))
	}
	header = append(header, make([]byte, 3*(256-len(p.colours)))...)
	return append(header, "\x21\xff\x0bNETSCAPE2.0\x03\x01\x00\x00\x00"...) // repeat for ever
}

// gifFrame returns the blocks that lay a patch of palette indices over the picture.
func gifFrame(patch *image.Gray, delay int) ([]byte, error) {
	const keepBeneath, hasTransparency, indexBits = 1 << 2, 1, 8
	var packed bytes.Buffer
	compressor := lzw.NewWriter(&packed, lzw.LSB, indexBits)
	_, err := compressor.Write(patch.Pix)
	if err := errors.Join(err, compressor.Close()); err != nil {
		return nil, err
	}
	area := patch.Rect
	block := append(appendWords([]byte{0x21, 0xf9, 4, keepBeneath | hasTransparency}, delay), unchanged, 0)
	block = append(appendWords(append(block, ','), area.Min.X, area.Min.Y, area.Dx(), area.Dy()), 0, indexBits)
	for chunk := range slices.Chunk(packed.Bytes(), 255) {
		block = append(append(block, byte(len(chunk))), chunk...)
	}
	return append(block, 0), nil
}

// difference returns the smallest patch that turns one picture of indices, which may be nil, into another.
func difference(before, after *image.Gray) *image.Gray {
	if before == nil {
		return after
	}
	var area image.Rectangle
	for i, index := range after.Pix {
		if index != before.Pix[i] {
			x, y := i%after.Stride, i/after.Stride
			area = area.Union(image.Rect(x, y, x+1, y+1))
		}
	}
	if area.Empty() {
		area = image.Rect(0, 0, 1, 1)
	}
	patch := image.NewGray(area)
	for y := area.Min.Y; y < area.Max.Y; y++ {
		for x := area.Min.X; x < area.Max.X; x++ {
			index := after.GrayAt(x, y)
			if index == before.GrayAt(x, y) {
				index.Y = unchanged
			}
			patch.SetGray(x, y, index)
		}
	}
	return patch
}

func appendWords(data []byte, words ...int) []byte {
	for _, word := range words {
		data = append(data, byte(word), byte(word>>8))
	}
	return data
}
