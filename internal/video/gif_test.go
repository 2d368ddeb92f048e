package video

import (
	"image"
	"image/color"
	"image/draw"
	"image/gif"
	"os"
	"path/filepath"
	"slices"
	"testing"

	"maquette/internal/geom"
)

// playGIF returns the pictures that a GIF shows, and their delays.
func playGIF(t *testing.T, settings Settings, source Source) (shown []*image.NRGBA, delays []int) {
	t.Helper()
	path := filepath.Join(t.TempDir(), "clip.gif")
	check(t, Write(t.Context(), path, settings, source, ignore))
	file, err := os.Open(path)
	check(t, err)
	defer file.Close()
	decoded, err := gif.DecodeAll(file)
	check(t, err)
	screen := image.NewNRGBA(image.Rectangle{Max: settings.Size})
	for _, patch := range decoded.Image {
		draw.Draw(screen, patch.Rect, patch, patch.Rect.Min, draw.Over)
		shown = append(shown, &image.NRGBA{Pix: slices.Clone(screen.Pix), Stride: screen.Stride, Rect: screen.Rect})
	}
	return shown, decoded.Delay
}

func TestAGIFKeepsItsLengthAndItsEndsAtAnyRate(t *testing.T) {
	for rate, wantFrames := range map[int]int{24: 24, 30: 30, 50: 50, 60: 50, 240: 50} {
		shown, delays := playGIF(t, Settings{image.Pt(8, 8), float64(rate), rate}, cut(rate))
		total := 0
		for _, delay := range delays {
			total += delay
		}
		ends := shown[0].NRGBAAt(3, 3) == firstColour && shown[len(shown)-1].NRGBAAt(3, 3) == lastColour
		if len(shown) != wantFrames || total != 100 || slices.Min(delays) < 2 || !ends {
			t.Errorf("at %d a second: right ends %t, delays %v", rate, ends, delays)
		}
	}
}

// slidingShades moves a patch of 4,096 skin tones over a dark gradient.
func slidingShades(frame int, size image.Point) (*image.NRGBA, error) {
	picture := image.NewNRGBA(image.Rectangle{Max: size})
	for y := range size.Y {
		for x := range size.X {
			c := color.NRGBA{R: uint8(20 + y/4), G: uint8(21 + y/4), B: uint8(25 + y/4), A: 255}
			if u, v := x-4*frame, y-16; u >= 0 && u < 64 && v >= 0 && v < 64 {
				c = color.NRGBA{R: uint8(110 + 2*u), G: uint8(70 + u + v), B: uint8(60 + u), A: 255}
			}
			picture.SetNRGBA(x, y, c)
		}
	}
	return picture, nil
}

func TestEveryFrameOfAGIFIsCloseToItsSourceAndTheBackdropHoldsStill(t *testing.T) {
	size := image.Pt(128, 96)
	shown, _ := playGIF(t, Settings{size, 25, 12}, slidingShades)
	for frame, got := range shown {
		want, _ := slidingShades(frame, size)
		var squares, worst float32
		for i := 0; i < len(want.Pix); i += 4 {
			miss := rgbOf(got.Pix[i:]).vector().Distance(rgbOf(want.Pix[i:]).vector())
			squares, worst = squares+miss*miss, max(worst, miss)
		}
		if rms := geom.Sqrt(squares / float32(size.X*size.Y)); rms > 2.5 || worst > 12 {
			t.Errorf("frame %d is off by %.1f levels, and by %.1f at worst", frame, rms, worst)
		}
		if top := 16 * got.Stride; !slices.Equal(got.Pix[:top], shown[0].Pix[:top]) {
			t.Errorf("the backdrop changes in frame %d", frame)
		}
	}
}
