package ui_test

import (
	"image"
	"slices"
	"strings"
	"testing"

	"maquette/internal/geom"
	"maquette/latent"
)

// typeMeasurement types into a field of the Measure page and presses Enter.
func (e *editor) typeMeasurement(label, text string) {
	e.t.Helper()
	e.click("Shape/" + label)
	e.typeText(text)
	e.key("Return")
}

// expectMeasurements checks the document's body, and that these are its only pins.
func (e *editor) expectMeasurements(when string, want latent.Measurements) {
	e.t.Helper()
	got, _ := model(e.t).Measure(e.avatar().Shape)
	near := func(a, b float32) bool { return geom.Abs(a-b) < 1e-4 }
	if misses := got.Misses(want); misses != nil || !slices.EqualFunc(e.Document.Pins[:], want[:], near) {
		e.t.Errorf("%s: %v; pins %v, want %v", when, misses, e.Document.Pins, want)
	}
}

// strikePose leaves the body in a pose that is not the neutral one, in the Shape workspace.
func (e *editor) strikePose() latent.Pose {
	e.t.Helper()
	e.openCode("Pose")
	e.typeValue("Pose 1", "1")
	e.typeValue("Pose 3", "-1")
	e.click("Tabs/Shape")
	return e.avatar().Pose
}

func TestANamedSliderMovesAloneAndComesBack(t *testing.T) {
	t.Parallel()
	e := start(t)
	pose := e.strikePose()
	before, shown := e.avatar(), e.picture("Viewport/Picture")
	traits, slider := model(t).Traits(before.Shape), e.centre("Shape/Weight")

	e.press(slider, left)
	e.hover(slider.Add(image.Pt(100, 0)))
	if share := changed(shown, e.crop(e.settled(), "Viewport/Picture")); share < 0.01 {
		t.Errorf("%.2f%% of the picture has changed with the button still down", 100*share)
	}
	e.hover(slider)
	if e.release(left); e.avatar() != before || e.Undo == "Weight" {
		t.Errorf("dragging back left another body, or the step %q", e.Undo)
	}

	e.drag("Shape/Weight", 85, 0)
	e.typeValue("Shape/Gender", "1")
	e.drag("Shape/Belly", 35, 0)
	traits[latent.TraitWeight] += 0.3
	traits[latent.TraitGender] = 1
	traits[latent.TraitBelly] += 0.5
	for trait, got := range model(t).Traits(e.avatar().Shape) {
		if least, most := trait.Range(); geom.Abs(got-traits[trait]) > 0.03*(most-least) {
			t.Errorf("trait %d is %g, want %g", trait, got, traits[trait])
		}
	}
	if drift := model(t).Height(e.avatar().Shape) - model(t).Height(before.Shape); geom.Abs(drift) > 0.001 || e.avatar().Pose != pose {
		t.Errorf("the pose changed, or the height by %g m", drift)
	}
	if e.typeValue("Shape/Height", "190"); e.control("Status/Height").Value != "Height 190.0 cm" {
		t.Errorf("typing 190 gave %q", e.control("Status/Height").Value)
	}
	if e.key("ctrl+z", "ctrl+z", "ctrl+z", "ctrl+z"); e.avatar() != before {
		t.Error("four edits took more than four steps to undo")
	}
}

func TestTypedMeasurementsArePinnedDrawnAndUndone(t *testing.T) {
	t.Parallel()
	e := start(t)
	pose := e.strikePose()
	e.click("Shape/Measure")
	e.typeMeasurement("Waist", "76")
	e.typeMeasurement("Hips", "104")
	pins := latent.Measurements{latent.MeasureWaist: 0.76, latent.MeasureHips: 1.04}
	e.expectMeasurements("typed", pins)
	if e.parkMouse(); !e.has("Waist tape") || !e.has("Hips tape") || e.has("Chest tape") || e.avatar().Pose != pose {
		t.Errorf("the pose changed, or the wrong tapes are among %q", e.names())
	}
	_, tapes := model(t).Measure(e.avatar().Shape)
	if want := tapes[latent.MeasureWaist].On(model(t).NewDecoder().Decode(e.avatar()).Positions); !slices.Equal(e.Scene.Lines[0].Points, want) {
		t.Error("the waist's tape is not drawn on the posed body")
	}
	if e.hover(e.centre("Shape/Chest")); !e.has("Chest tape") {
		t.Error("pointing at a row does not show its tape")
	}

	e.typeMeasurement("Chest", "wide")
	e.waitText(`"wide" is no chest`)
	e.click("Shape/Chest")
	e.typeText("120")
	e.key("Escape")
	e.expectMeasurements("after nonsense and Esc", pins)

	e.click("Shape/Sliders")
	e.typeValue("Shape/Weight", "0.35")
	e.expectMeasurements("after a slider", pins)
	e.click("Shape/Measure", "Pin waist")
	e.expectMeasurements("unpinned", latent.Measurements{latent.MeasureHips: 1.04})
	e.key("ctrl+z", "ctrl+z", "ctrl+z")
	e.expectMeasurements("undone", latent.Measurements{latent.MeasureWaist: 0.76})

	e.openCode("Shape")
	e.typeValue("Shape 1", "3")
	e.typeValue("Shape 2", "3")
	e.click("Fit to pins")
	e.expectMeasurements("fitted again", latent.Measurements{latent.MeasureWaist: 0.76})
	e.click("Unpin all")
	e.expectMeasurements("with none", latent.Measurements{})
}

func TestAnImpossibleMeasurementIsNamedUntilItIsLetGo(t *testing.T) {
	t.Parallel()
	e := start(t)
	e.click("Shape/Measure")
	e.typeMeasurement("Hips", "95")
	sound := e.avatar()
	e.typeMeasurement("Waist", "250")
	e.waitText("Waist is", "not 250.0 cm", "nearest body")
	if e.click("Pin waist"); e.shows("Waist is") || e.avatar() != sound {
		t.Error("unpinning the waist left its warning, or its mark on the body")
	}
}

func TestInchesAreTypedShownAndRemembered(t *testing.T) {
	t.Parallel()
	e := start(t)
	e.click("Shape/Measure", "Shape/in")
	e.click("Shape/Height")
	e.typeText("72")
	e.key("Tab")
	e.key("Tab") // past the chest, which stays unpinned
	e.typeText("34")
	e.click("Shape/Hips")
	e.expectMeasurements("in inches", latent.Measurements{latent.MeasureHeight: 72 * 0.0254, latent.MeasureWaist: 34 * 0.0254})
	e.kill()
	e = e.start()
	if e.click("Shape/Measure"); !strings.HasSuffix(e.control("Shape/Height").Value, " in") || !strings.HasSuffix(e.control("Shape/Mass").Value, " lb") {
		t.Errorf("after a restart the height is %q", e.control("Shape/Height").Value)
	}
}

func TestAPresetKeepsThePoseAndThePins(t *testing.T) {
	t.Parallel()
	e := start(t)
	pose := e.strikePose()
	e.click("Shape/Presets")
	if share := changed(e.picture("Shape/Dancer"), e.picture("Shape/Heavy")); share < 0.05 {
		t.Errorf("two thumbnails differ in %.1f%% of their pixels", 100*share)
	}
	for _, preset := range latent.ShapePresets() {
		want, _ := model(t).NewShape(preset.Goal)
		if e.click("Shape/" + preset.Name); e.avatar().Shape != want || e.avatar().Pose != pose {
			t.Errorf("%s gave another shape, or changed the pose", preset.Name)
		}
	}
	e.click("Shape/Measure")
	e.typeMeasurement("Height", "180")
	e.click("Shape/Presets", "Shape/Dancer")
	e.expectMeasurements("a dancer", latent.Measurements{latent.MeasureHeight: 1.8})
	if gender := model(t).Traits(e.avatar().Shape)[latent.TraitGender]; gender > 0.1 {
		t.Errorf("the dancer's gender is %g", gender)
	}
}

func TestScreenshotOfTheShapeWorkspace(t *testing.T) {
	forScreenshots(t)
	e := start(t)
	shoot := func(name string) {
		e.parkMouse()
		e.screenshot(name)
	}
	e.click("Shape/Presets", "Shape/Curvy")
	shoot("shape-presets")
	e.click("Shape/Measure")
	for _, typed := range [][2]string{{"Height", "172"}, {"Chest", "98"}, {"Waist", "74"}, {"Hips", "104"}} {
		e.typeMeasurement(typed[0], typed[1])
	}
	e.click("Pin neck", "Pin upper arm", "Pin thigh", "Pin inseam", "Pin arm length", "Pin shoulder width")
	shoot("shape-measurements")
}
