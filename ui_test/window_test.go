package ui_test

import (
	"bytes"
	"strings"
	"testing"
)

// checkControls fails for every control that has no tooltip or is cut off at a side.
func (e *editor) checkControls() {
	e.t.Helper()
	e.waitIdle()
	for _, c := range e.Controls {
		if c.Tip == "" {
			e.t.Errorf("%s has no tooltip", c.Name)
		}
		const slack = 1
		if c.Elided || c.Box.Min.X < c.Clip.Min.X-slack || c.Box.Max.X > c.Clip.Max.X+slack {
			e.t.Errorf("%s at %v does not fit in %v", c.Name, c.Box, c.Clip)
		}
	}
}

func TestEveryControlFitsAndHasATooltip(t *testing.T) {
	t.Parallel()
	e := start(t)
	for _, name := range e.names() {
		switch scope, _, _ := strings.Cut(name, "/"); scope {
		case "Tabs":
			e.click(name)
			e.checkControls()
		case "Menu":
			e.click(name)
			e.checkControls()
			e.click("Tabs/" + e.Workspace) // which only closes the menu
		}
	}
	for _, key := range []string{"ctrl+e", "ctrl+o", "ctrl+s", "F1"} {
		if e.key(key); e.Dialog == "" {
			t.Errorf("%s opened nothing", key)
		}
		e.checkControls()
		e.key("Escape")
	}

	e.hover(e.centre("Library/Add"))
	e.waitText(e.control("Library/Add").Tip)
	e.click("Menu/Help", "Workspaces")
	e.waitText("to a scan, to markers, to a photo, or to frames")
	e.key("Escape")
	e.click("Menu/Help", "About and Credits")
	e.waitText("MakeHuman", "CC0", "mocap.cs.cmu.edu", "NSF EIA-0196217")
}

func TestAtDoubleScaleTheLayoutIsTheSameInPoints(t *testing.T) {
	t.Parallel()
	small := start(t)
	large := newDesktop(t, 2560, 1440).start("--scale", "2")
	if large.Scale != 2 {
		t.Fatalf("the scale is %g", large.Scale)
	}
	large.checkControls()
	want, got := small.control("Viewport/Picture").Box, large.control("Viewport/Picture").Box
	if difference := got.Size().Sub(want.Size()); max(difference.X, -difference.X, difference.Y, -difference.Y) > 1 {
		t.Errorf("the viewport is %v at 200%% and %v at 100%%", got, want)
	}
	large.edit(1) // the mouse finds its way
}

// An editor that went on drawing would report frames between the test's own.
func TestAnIdleEditorDrawsNothing(t *testing.T) {
	t.Parallel()
	e := start(t)
	e.watch()
	e.edit(1)
	e.parkMouse()
	e.settled()
	before := e.Frame
	start(t) // takes long enough for hundreds of frames
	if e.waitIdle(); e.Frame > before+1 {
		t.Errorf("%d frames were drawn with no input", e.Frame-before)
	}
}

// A software renderer paints only what has changed. A new size has everything painted.
func TestPartialRepaintsLeaveThePictureOfAWholeOne(t *testing.T) {
	t.Parallel()
	e := newDesktop(t, 1280, 720).start("--scale", "1.25") // at which edges fall between pixels
	e.watch()
	e.hover(e.centre("Library/Add"))
	e.waitText(e.control("Library/Add").Tip)
	e.click("Menu/File", "Tabs/Shape")
	e.drag("Shape/Weight", 40, 0)
	e.wheel(e.centre("Shape/Weight"), -2)
	e.key("3")
	e.parkMouse()
	patched := e.settled()
	for _, change := range [][]string{
		{"getwindowfocus", "windowsize", "1200", "700"}, {"getwindowfocus", "windowsize", "1280", "720"},
		{"getwindowfocus", "windowmove", "400", "0"}, {"getwindowfocus", "windowmove", "0", "0"}, // which loses a part of the picture
	} {
		e.xdotool(change...)
		e.settled()
	}
	if whole := e.settled(); !bytes.Equal(patched.Pix, whole.Pix) {
		t.Errorf("the pictures differ, %.4f%% of them visibly", 100*changed(patched, whole))
	}
}

func TestWithoutADisplayOrOpenGLTheMessageSaysWhatToDo(t *testing.T) {
	t.Parallel()
	d := newDesktop(t, 1280, 720)
	for _, test := range []struct {
		env, args, want []string
	}{
		{[]string{"DISPLAY="}, nil, []string{"DISPLAY is not set", "maquette render"}},
		{[]string{"DISPLAY=", "WAYLAND_DISPLAY=wayland-0"}, nil, []string{"XWayland"}},
		{[]string{"DISPLAY=" + d.display + ".7"}, nil, []string{"cannot open the display", d.display + ".7"}}, // no such screen
		{[]string{"MESA_GL_VERSION_OVERRIDE=2.1"}, nil, []string{"found OpenGL 2.1", "3.3", "driver"}},
		{[]string{"MESA_GL_VERSION_OVERRIDE=3.3"}, []string{"--decoder", "gpu"}, []string{"OpenGL 3.3", "--decoder cpu"}},
		{nil, []string{"--model", "missing.model"}, []string{"missing.model"}},
	} {
		d.env = test.env
		command := d.command(test.args...)
		output, _ := command.CombinedOutput()
		for _, want := range test.want {
			if command.ProcessState.ExitCode() != 1 || !strings.Contains(string(output), want) || strings.Count(string(output), "\n") != 1 {
				t.Errorf("%q %q: %v, and one line should mention %q:\n%s", test.env, test.args, command.ProcessState, want, output)
			}
		}
	}

	d.env = []string{"MESA_GL_VERSION_OVERRIDE=3.3"}
	if got := d.start().control("Status/Decoder").Value; !strings.HasPrefix(got, "CPU") {
		t.Errorf("on OpenGL 3.3 the status bar says %q", got)
	}
}
