package ui_test

import (
	"image"
	"image/draw"
	"image/png"
	"os"
	"path/filepath"
	"testing"
)

// screenshotFolder names the variable that asks for screenshots, and says where they go.
const screenshotFolder = "MAQUETTE_SCREENSHOTS"

// watch has every frame painted, as for a user, until stop is called.
func (e *editor) watch() (stop func()) {
	e.t.Helper()
	if _, err := os.Stat(e.watchFile); err == nil {
		return func() {}
	}
	check(e.t, os.WriteFile(e.watchFile, nil, 0o644))
	e.send()
	return func() { check(e.t, os.Remove(e.watchFile)) }
}

// settled returns the screen once the editor has nothing more to draw.
func (e *editor) settled() *image.RGBA {
	e.t.Helper()
	e.waitIdle()
	defer e.watch()()
	e.waitIdle()
	e.send() // the marker's round trip outlasts the last picture's way to the screen
	e.waitIdle()
	return e.capture()
}

// picture returns the pixels of a control, such as "Viewport/Picture", with the
// mouse moved where it raises no tooltip.
func (e *editor) picture(name string) *image.RGBA {
	e.t.Helper()
	e.parkMouse()
	return e.crop(e.settled(), name)
}

func (e *editor) parkMouse() {
	e.t.Helper()
	e.hover(e.pixel(e.control("Viewport/Picture").Box.Inset(2, 2).Min))
}

func (e *editor) crop(screen *image.RGBA, name string) *image.RGBA {
	e.t.Helper()
	box := e.control(name).Box
	area := image.Rectangle{e.pixel(box.Min), e.pixel(box.Max)}
	part := image.NewRGBA(image.Rectangle{Max: area.Size()})
	draw.Draw(part, part.Rect, screen, area.Min, draw.Src)
	return part
}

// changed returns the share of the pixels that differ visibly between two pictures of one size.
func changed(a, b *image.RGBA) float64 {
	const visible = 12
	count := 0
	for i := 0; i < len(a.Pix); i += 4 {
		for c := i; c < i+3; c++ {
			if max(a.Pix[c], b.Pix[c])-min(a.Pix[c], b.Pix[c]) > visible {
				count++
				break
			}
		}
	}
	return float64(count) / float64(len(a.Pix)/4)
}

// forScreenshots skips a test unless screenshots were asked for. Such a test
// has Screenshot in its name, which is how make screenshots finds it.
func forScreenshots(t *testing.T) {
	t.Helper()
	if os.Getenv(screenshotFolder) == "" {
		t.Skip("make screenshots runs this")
	}
}

// screenshot writes the screen as name.png, if screenshots were asked for.
func (e *editor) screenshot(name string) {
	e.t.Helper()
	folder := os.Getenv(screenshotFolder)
	if folder == "" {
		return
	}
	check(e.t, os.MkdirAll(folder, 0o755))
	file, err := os.Create(filepath.Join(folder, name+".png"))
	check(e.t, err)
	check(e.t, png.Encode(file, e.settled()))
	check(e.t, file.Close())
}
