package ui_test

import (
	"image"
	"reflect"
	"slices"
	"testing"

	"maquette/editors/ui"
	"maquette/internal/geom"
	"maquette/latent"
	"maquette/latent/avatarfile"
	"maquette/latent/timeline"
)

// openBlend waits for the example bodies too.
func (e *editor) openBlend() {
	e.t.Helper()
	e.click("Tabs/Blend")
	e.waitFor("the examples", func() bool { return e.has("Timeline/Key 2") && e.Idle })
}

// padAt returns the pixel of the pad for two amounts.
func (e *editor) padAt(shape, pose float32) image.Point {
	e.t.Helper()
	square := e.control("Blend pad/Square").Box
	return e.pixel(square.Min.Add(ui.XY(pose*square.Size().X, shape*square.Size().Y)))
}

// blendAt clicks the pad, and returns the body that it gives.
func (e *editor) blendAt(shape, pose float32) latent.Avatar {
	e.t.Helper()
	e.clickAt(e.padAt(shape, pose), left)
	return e.avatar()
}

func (e *editor) keyTimes() (times []float32) {
	for _, key := range e.Document.Timeline.Keys {
		times = append(times, key.Time)
	}
	return times
}

func TestBlendPadMixesShapeAndPoseApartLiveAndInOneStep(t *testing.T) {
	t.Parallel()
	e := start(t)
	e.openBlend()
	b, a := e.blendAt(1, 1), e.blendAt(0, 0)
	if a.Shape == b.Shape || a.Pose == b.Pose || a.Shape == (latent.Shape{}) || a.Pose == (latent.Pose{}) || b.Pose == (latent.Pose{}) {
		t.Fatal("the examples are not two people in two poses")
	}
	before := e.picture("Viewport/Picture")

	e.press(e.padAt(0, 0), left)
	e.hover(e.padAt(0, 1))
	if want := (latent.Code{Shape: a.Shape, Pose: b.Pose}); e.avatar().Code != want || e.Scene.Bodies[0].Code != want {
		t.Error("during the drag, the top right corner is not A's shape in B's pose")
	}
	e.hover(e.padAt(1.8, -0.6))
	e.release(left)
	if e.avatar() != latent.Blend(a, b, 1.5, -0.5) {
		t.Errorf("dragged off the pad, it shows %s", e.control("Blend pad").Value)
	}
	if share := changed(before, e.picture("Viewport/Picture")); share < 0.02 {
		t.Errorf("only %.1f%% of the picture changed", 100*share)
	}
	if e.key("ctrl+z"); e.avatar() != a || e.control("Blend pad").Value != "0.00, 0.00" {
		t.Errorf("after one undo, the pad shows %s", e.control("Blend pad").Value)
	}

	e.typeValue("Shape mix", "0.25")
	own := e.avatar()
	e.click("Library/Add")
	e.control("Bodies/Body")
	e.click("Body B", "Saved/Body", "Swap")
	if own != latent.Blend(a, b, 0.25, 0) || e.blendAt(0, 0) != own || e.blendAt(1, 1) != a {
		t.Error("a body from the library, once swapped, is not A")
	}
}

func TestBlendGridShowsEveryMixAndAClickTakesOne(t *testing.T) {
	t.Parallel()
	e := start(t)
	e.openBlend()
	a, b, camera := e.blendAt(0, 0), e.blendAt(1, 1), e.Scene.Camera
	e.click("Grid", "Row 2, column 4")
	if len(e.Scene.Bodies) != 15 || e.avatar() != latent.Blend(a, b, 0.5, 0.75) {
		t.Errorf("the grid has %d bodies, and the click took another than the one under it", len(e.Scene.Bodies))
	}
	e.click("Go beyond A and B")
	e.typeValue("Shapes", "7")
	e.typeValue("Poses", "9")
	if e.click("Row 7, column 1"); len(e.Scene.Bodies) != 49 || e.avatar() != latent.Blend(a, b, 1.5, -0.5) {
		t.Errorf("the largest grid has %d bodies, or its corner is not extrapolated", len(e.Scene.Bodies))
	}
	e.waitText("Click a picture") // too many for one frame in software
	if e.click("Tabs/Shape"); e.Scene.Camera != camera || len(e.Scene.Bodies) != 1 {
		t.Error("leaving the workspace did not bring the camera back to the one body")
	}
}

func TestBlendTimelineIsEditedPlayedUndoneAndSaved(t *testing.T) {
	t.Parallel()
	e := start(t)
	e.openBlend()
	var bodies []latent.Avatar
	for _, corner := range [][2]float32{{0, 0}, {0, 1}, {1, 1}} {
		bodies = append(bodies, e.blendAt(corner[0], corner[1]))
		e.click("Add key")
	}
	if !reflect.DeepEqual(e.Document.Timeline, timeline.Through(bodies...)) {
		t.Fatalf("three keys were added at %v", e.keyTimes())
	}

	second := e.centre("Timeline/Key 2").Sub(e.centre("Timeline/Key 1")).Div(2)
	e.dragAt(e.centre("Timeline/Key 3"), second.Mul(-3), left)
	if !slices.Equal(e.keyTimes(), []float32{0, 1, 2}) || e.Document.Timeline.Keys[1].Avatar != bodies[2] {
		t.Errorf("dragging the last key past the second gave times %v", e.keyTimes())
	}
	if e.key("ctrl+z"); !slices.Equal(e.keyTimes(), []float32{0, 2, 4}) {
		t.Errorf("one undo gave times %v", e.keyTimes())
	}
	e.click("Timeline/Key 2", "Key/Remove", "Timeline/Key 1", "Key/Linear")
	e.clickAt(e.centre("Timeline/Key 1").Add(second), left)
	if shape, _ := latent.BlendAmounts(bodies[0], bodies[2], e.Scene.Bodies[0].Code); geom.Abs(shape-0.25) > 0.01 || e.avatar() != bodies[2] {
		t.Errorf("a quarter of the way along, the viewport shows %g of the change, or scrubbing edited the body", shape)
	}

	e.click("Timeline/Key 2")
	e.typeValue("Key/Time", "0.5")
	e.click("Timeline/Key 1")
	e.key("space")
	e.waitFor("playback to stop on the last key", func() bool { return e.Idle && e.Scene.Bodies[0].Code == bodies[2].Code })
	e.click("Ping-pong", "Turntable")
	e.key("space")
	e.waitFor("the turntable to show the back", func() bool { return e.Scene.Bodies[0].Placement.Rotation.Angle() > 2 })
	e.key("space")
	e.waitIdle()
	moment := e.Scene.Bodies[0]
	if e.click("Take this body"); e.avatar() != moment {
		t.Error("the paused moment was not taken")
	}

	e.key("ctrl+s")
	e.chooseFile("dance")
	e.waitFor("the save", func() bool { return e.Path != "" && e.Idle })
	want := timeline.Timeline{Repeat: timeline.PingPong, Turntable: true,
		Keys: []timeline.Key{{Avatar: bodies[0], Easing: timeline.Linear}, {Time: 0.5, Avatar: bodies[2]}}}
	saved, err := avatarfile.Load(e.path("dance.avatar"), model(t))
	if err != nil || !reflect.DeepEqual(saved.Timeline, want) {
		t.Errorf("the saved timeline differs; error %v", err)
	}
}

func TestScreenshotOfBlend(t *testing.T) {
	forScreenshots(t)
	e := start(t)
	e.openBlend()
	for _, amounts := range [][2]float32{{0, 0}, {1, 0}, {1, 1}} {
		e.blendAt(amounts[0], amounts[1])
		e.click("Add key", "Library/Add")
	}
	e.click("Loop", "Timeline/Key 2")
	e.blendAt(0.3, 0.8)
	e.parkMouse()
	e.screenshot("blend")
	e.click("Grid", "Row 2, column 4")
	e.parkMouse()
	e.screenshot("blend-grid")
	e.click("Record…")
	e.screenshot("record")
}
