package ui_test

import "testing"

func TestScreenshotOfTheFrame(t *testing.T) {
	forScreenshots(t)
	for _, screen := range []struct {
		suffix, scale string
		width, height int
	}{{"", "1", 1280, 720}, {"-200", "2", 2560, 1440}} {
		e := newDesktop(t, screen.width, screen.height).start("--scale", screen.scale)
		e.openCode("Shape")
		for _, shape := range [][2]string{{"1.5", "-1"}, {"-1.4", "1.2"}, {"0.4", "1.8"}, {"-0.8", "-0.6"}} {
			e.typeValue("Shape 1", shape[0])
			e.typeValue("Shape 2", shape[1])
			e.click("Library/Add")
			e.waitIdle()
		}
		e.key("f")
		e.parkMouse()
		e.screenshot("editor" + screen.suffix)
		if screen.suffix == "" {
			e.key("ctrl+e")
			e.screenshot("export")
		}
	}
}
