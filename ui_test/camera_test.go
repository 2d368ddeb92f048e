package ui_test

import (
	"image"
	"math"
	"testing"
)

func TestCameraFollowsTheHabits(t *testing.T) {
	t.Parallel()
	e := start(t)
	home := e.picture("Viewport/Picture")
	// Beside the body, where no workspace has a handle.
	at, by := e.pixel(e.control("Viewport/Picture").Box.Min).Add(image.Pt(60, 200)), image.Pt(80, 20)

	before := e.Scene.Camera
	e.dragAt(at, by, left)
	if c := e.Scene.Camera; c.Yaw >= before.Yaw || c.Pitch <= before.Pitch || c.Target != before.Target {
		t.Errorf("a drag took the camera from %+v to %+v", before, c)
	}
	if share := changed(home, e.picture("Viewport/Picture")); share < 0.02 {
		t.Errorf("orbiting changed %.2f%% of the picture", 100*share)
	}

	for _, view := range []struct {
		key        string
		yaw, pitch float32
	}{{"3", math.Pi / 2, 0}, {"7", 0, math.Pi / 2}, {"1", 0, 0}} {
		if e.key(view.key); e.Scene.Camera.Yaw != view.yaw || e.Scene.Camera.Pitch != view.pitch {
			t.Errorf("%s gave %+v", view.key, e.Scene.Camera)
		}
	}
	e.key("f")
	framed := e.Scene.Camera

	for name, pan := range map[string]func(){
		"middle drag": func() { e.dragAt(at, by, middle) },
		"Shift-drag":  func() { e.send("keydown", "shift"); e.dragAt(at, by, left); e.send("keyup", "shift") },
	} {
		before = e.Scene.Camera
		if pan(); e.Scene.Camera.Target.X >= before.Target.X || e.Scene.Camera.Yaw != before.Yaw {
			t.Errorf("a %s took the camera from %+v to %+v", name, before, e.Scene.Camera)
		}
	}
	if e.wheel(e.centre("Tabs/Shape"), 3); e.Scene.Camera.Distance != framed.Distance {
		t.Error("the wheel zoomed from outside the viewport")
	}
	if e.wheel(at, 3); e.Scene.Camera.Distance >= framed.Distance {
		t.Error("the wheel did not zoom in")
	}
	if e.key("f"); e.Scene.Camera != framed {
		t.Errorf("F gave %+v, want %+v", e.Scene.Camera, framed)
	}
	if e.Unsaved || e.Undo != "" {
		t.Error("moving the camera edited the document")
	}
}
