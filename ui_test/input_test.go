package ui_test

import (
	"image"
	"strconv"
	"strings"

	"github.com/AllenDang/cimgui-go/imgui"

	"maquette/editors/ui"
)

// xdotool's names for the mouse's buttons.
const left, middle, right, wheelUp, wheelDown = "1", "2", "3", "4", "5"

func (e *editor) names() []string {
	var names []string
	for _, control := range e.Controls {
		names = append(names, control.Name)
	}
	return names
}

// lookUp finds a control by its label, with as many of its scopes as it takes:
// "Cancel" or "Dialog/Cancel". A whole name comes before the end of a longer one.
func (e *editor) lookUp(name string) (control ui.Control, found bool) {
	e.t.Helper()
	var matches []ui.Control
	for _, control := range e.Controls {
		if control.Name == name {
			return control, true
		}
		if strings.HasSuffix(control.Name, "/"+name) {
			matches = append(matches, control)
		}
	}
	if len(matches) > 1 {
		e.t.Fatalf("%q may be %q or %q", name, matches[0].Name, matches[1].Name)
	}
	if len(matches) == 0 {
		return ui.Control{}, false
	}
	return matches[0], true
}

// has reports whether the frame holds a control.
func (e *editor) has(name string) bool {
	e.t.Helper()
	_, found := e.lookUp(name)
	return found
}

// control waits for a control to be drawn, and returns it.
func (e *editor) control(name string) (control ui.Control) {
	e.t.Helper()
	e.waitFor("the control "+name, func() (found bool) {
		control, found = e.lookUp(name)
		return found && control.Clip.Size().Y > 0 // a new menu or dialog is hidden for a frame
	})
	return control
}

// pixel returns the pixel of the screen at a place in the window, which fills it.
func (e *editor) pixel(at imgui.Vec2) image.Point {
	return image.Pt(int(at.X*e.Scale), int(at.Y*e.Scale))
}

// centre scrolls a control into view, and returns the pixel in its middle.
func (e *editor) centre(name string) image.Point {
	e.t.Helper()
	for range 100 {
		control := e.control(name)
		at, clip := control.Box.Centre(), control.Clip
		switch {
		case at.Y < clip.Min.Y:
			e.wheel(e.pixel(ui.XY(at.X, clip.Centre().Y)), 2)
		case at.Y >= clip.Max.Y:
			e.wheel(e.pixel(ui.XY(at.X, clip.Centre().Y)), -2)
		default:
			return e.pixel(at)
		}
	}
	e.t.Fatalf("%s does not scroll into view", name)
	return image.Point{}
}

func moveTo(at image.Point, then ...string) []string {
	return append([]string{"mousemove", strconv.Itoa(max(at.X, 0)), strconv.Itoa(max(at.Y, 0))}, then...)
}

// hover moves the mouse to a pixel.
func (e *editor) hover(at image.Point) {
	e.t.Helper()
	e.send(moveTo(at)...)
}

// wheel turns the wheel away from the user by so many notches, or back if negative.
func (e *editor) wheel(at image.Point, notches int) {
	e.t.Helper()
	button := wheelUp
	if notches < 0 {
		button, notches = wheelDown, -notches
	}
	e.send(moveTo(at, "click", "--repeat", strconv.Itoa(notches), "--delay", "0", button)...)
}

// clickAt clicks a pixel with one of the buttons.
func (e *editor) clickAt(at image.Point, button string) {
	e.t.Helper()
	e.send(moveTo(at, "mousedown", button, "mouseup", button)...)
}

// click clicks each control in turn, such as a menu and then its item.
func (e *editor) click(names ...string) {
	e.t.Helper()
	for _, name := range names {
		e.clickAt(e.centre(name), left)
	}
}

func (e *editor) doubleClick(name string) {
	e.t.Helper()
	e.send(moveTo(e.centre(name), "mousedown", left, "mouseup", left, "mousedown", left, "mouseup", left)...)
}

// press begins a drag.
func (e *editor) press(at image.Point, button string) {
	e.t.Helper()
	e.send(moveTo(at, "mousedown", button)...)
}

// release ends a drag.
func (e *editor) release(button string) {
	e.t.Helper()
	e.send("mouseup", button)
}

// dragAt drags from a pixel by so many pixels, over several frames.
func (e *editor) dragAt(from, by image.Point, button string) {
	e.t.Helper()
	e.press(from, button)
	e.hover(from.Add(by.Div(2)))
	e.hover(from.Add(by))
	e.release(button)
}

// drag drags from the middle of a control.
func (e *editor) drag(name string, dx, dy int) {
	e.t.Helper()
	e.dragAt(e.centre(name), image.Pt(dx, dy), left)
}

// key presses keys or chords, named as xdotool names them: "ctrl+shift+z", "Return".
func (e *editor) key(chords ...string) {
	e.t.Helper()
	for _, chord := range chords {
		e.xdotool("key", chord)
		e.send()
	}
}

// typeText types into whatever has the keyboard.
func (e *editor) typeText(text string) {
	e.t.Helper()
	e.xdotool("type", "--delay", "2", "--", text)
	e.send()
}

// startTyping Ctrl+clicks a slider.
func (e *editor) startTyping(name string) {
	e.t.Helper()
	e.send(moveTo(e.centre(name), "keydown", "ctrl", "mousedown", left, "mouseup", left, "keyup", "ctrl")...)
}

// typeValue types into a slider and presses Enter.
func (e *editor) typeValue(name, text string) {
	e.t.Helper()
	e.startTyping(name)
	e.typeText(text)
	e.key("Return")
}

// chooseFile answers the file browser that is opening with a name or a path.
func (e *editor) chooseFile(name string) {
	e.t.Helper()
	e.control("File name")
	e.waitIdle()
	e.typeText(name)
	e.key("Return")
}
