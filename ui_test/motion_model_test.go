package ui_test

import (
	"image"
	"testing"

	"maquette/latent"
	"maquette/latent/motion/h4d"
)

// selectFrames drags in the timeline's lowest lane.
func (e *editor) selectFrames(first, last int) {
	e.t.Helper()
	from := e.onTrack("Selection", first)
	e.dragAt(from, e.onTrack("Selection", last).Sub(from), left)
}

func TestAnExampleClipIsFilledContinuedAndStyled(t *testing.T) {
	t.Parallel()
	m, err := h4d.Default()
	check(t, err)
	name := h4d.ExampleNames()[1]
	example, err := m.Example(name)
	check(t, err)
	e := start(t)
	e.click("Tabs/Motion")
	if e.waitIdle(); e.Scene.Bodies[0].Pose == e.avatar().Pose || e.Unsaved || !e.control("Fill the gap").Disabled {
		t.Fatalf("with no clip of its own, the body stands still or the document has changed (%t)", e.Unsaved)
	}
	expect := func(step string, want clipSummary) {
		t.Helper()
		e.waitFor("the step "+step, func() bool { return e.Undo == step && len(e.Jobs) == 0 })
		if e.pause(); e.Clip != want {
			t.Fatalf("after %s the clip is %v, not %v", step, e.Clip, want)
		}
	}
	e.click("Motion/" + name)
	expect("Example "+name, summarise(example))

	filled, err := m.Fill(t.Context(), example, 20, 34)
	check(t, err)
	e.selectFrames(20, 34)
	e.click("Fill the gap")
	expect("Fill the gap", summarise(filled))

	kept := *filled
	kept.Frames = kept.Frames[:60]
	continued, err := m.Continue(t.Context(), &kept, 30)
	check(t, err)
	e.typeValue("Motion/End", "60")
	e.click("Motion/Continue")
	expect("Continue", summarise(continued))

	// The new frames are selected, so they are the ones that the sliders change.
	slider := "Motion/" + m.Components()[0].Name
	e.click("Motion/Style")
	e.control(slider)
	e.checkControls()
	e.clickAt(e.onTrack("Track", 75), left)
	plain, grip := e.Scene.Bodies[0].Pose, e.centre(slider)
	e.press(grip, left)
	e.hover(grip.Add(image.Pt(60, 0)))
	e.waitFor("the body to follow the slider", func() bool { return e.Scene.Bodies[0].Pose != plain })
	e.hover(grip.Add(image.Pt(400, 0)))
	e.release(left)
	expect("Style", summarise(m.Adjust(continued, 60, 89, []float32{1})))
	e.typeValue(slider, "-0.5")
	e.waitIdle()
	expect("Style", summarise(m.Adjust(continued, 60, 89, []float32{-0.5})))
	for _, want := range []string{"1.00", "0.00"} {
		if e.key("ctrl+z"); e.control(slider).Value != want {
			t.Errorf("after undo the slider is at %s, not %s", e.control(slider).Value, want)
		}
	}
	expect("Continue", summarise(continued))
}

func TestScreenshotOfMotion(t *testing.T) {
	forScreenshots(t)
	d := newDesktop(t, 1280, 720)
	runner := latent.Avatar{Look: latent.Look{"tan-female", "sport", "trainers", "ponytail", "natural"}}
	runner.Shape, _ = model(t).NewShape(latent.Goal{Traits: latent.Traits{latent.TraitGender: 0}})
	writeAvatar(t, d.path("Runner.avatar"), runner)
	e := d.start("Runner.avatar")
	e.click("Tabs/Motion", "Motion/Run")
	e.waitIdle()
	e.typeValue("Motion/Start", "5")
	e.selectFrames(50, 64)
	e.clickAt(e.onTrack("Track", 20), left)
	e.drag("Viewport/Picture", -110, 0)
	e.wheel(e.centre("Viewport/Picture"), 1)
	e.parkMouse()
	e.screenshot("motion")
}
