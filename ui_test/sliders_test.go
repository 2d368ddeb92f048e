package ui_test

import (
	"image"
	"strconv"
	"strings"
	"testing"

	"maquette/internal/geom"
	"maquette/latent"
)

// openCode shows the sliders of the Shape or the Pose code, however their section starts.
func (e *editor) openCode(half string) {
	e.t.Helper()
	if e.Workspace != half {
		e.click("Tabs/" + half)
	}
	if section := half + "/" + half + " code"; e.control(section).Value != "open" {
		e.click(section)
	}
}

// edit makes some unsaved work, and returns the body.
func (e *editor) edit(value float32) latent.Avatar {
	e.t.Helper()
	e.openCode("Shape")
	e.typeValue("Shape 1", strconv.FormatFloat(float64(value), 'f', -1, 32))
	if got := e.avatar().Shape[0]; got != value {
		e.t.Fatalf("typed %g, but the first shape number is %g", value, got)
	}
	return e.avatar()
}

func TestDraggingASliderChangesThePictureAndTheExportOnEachDecoder(t *testing.T) {
	t.Parallel()
	pictures := map[string]*image.RGBA{}
	for _, decoder := range []string{"cpu", "gpu"} {
		t.Run(decoder, func(t *testing.T) {
			e := start(t, "--decoder", decoder)
			if got := e.control("Status/Decoder").Value; !strings.HasPrefix(got, strings.ToUpper(decoder)) {
				t.Errorf("the status bar says %q", got)
			}
			for _, half := range []string{"Shape", "Pose"} {
				e.openCode(half)
				before, slider := e.picture("Viewport/Picture"), e.centre(half+" 1")
				e.press(slider, left)
				e.hover(slider.Add(image.Pt(95, 0)))
				if share := changed(before, e.crop(e.settled(), "Viewport/Picture")); share < 0.01 {
					t.Errorf("%s 1: %.2f%% of the picture has changed with the button still down", half, 100*share)
				}
				e.release(left)
			}
			dragged := e.avatar()
			want := latent.Avatar{Code: latent.Code{Shape: latent.Shape{dragged.Shape[0]}, Pose: latent.Pose{dragged.Pose[0]}}}
			if dragged != want || geom.Abs(dragged.Shape[0]-2) > 0.2 || geom.Abs(dragged.Pose[0]-2) > 0.2 {
				t.Errorf("a third of each slider should give about 2 and move nothing else: %v", dragged)
			}
			pictures[decoder] = e.picture("Viewport/Picture")

			exported := objVertices(t, e.export("body.obj", "OBJ"))
			if d := worstDistance(t, exported, dragged); d > 1e-4 {
				t.Errorf("the export is %g m from the dragged body", d)
			}
			if d := worstDistance(t, exported, latent.Avatar{}); d < 0.02 {
				t.Errorf("the export is only %g m from the body before the drag", d)
			}
		})
	}
	if len(pictures) == 2 {
		if share := changed(pictures["cpu"], pictures["gpu"]); share > 0.001 {
			t.Errorf("the decoders' pictures differ in %.2f%% of their pixels", 100*share)
		}
	}
}

func TestSlidersTypeResetAndFold(t *testing.T) {
	t.Parallel()
	e := start(t)
	e.openCode("Shape")
	for _, test := range []struct {
		typed string
		want  float32
	}{{"1.5", 1.5}, {"-0,25", -0.25}, {"tall", -0.25}, {"NaN", -0.25}, {"731", 3}} {
		if e.typeValue("Shape 2", test.typed); e.avatar().Shape[1] != test.want {
			t.Errorf("typing %q gave %g, want %g", test.typed, e.avatar().Shape[1], test.want)
		}
	}
	if e.Scene.Camera.Yaw == 0 {
		t.Error("the digits that were typed also moved the camera")
	}
	e.startTyping("Shape 2")
	e.typeText("1")
	if e.key("Escape"); e.avatar().Shape[1] != 3 {
		t.Errorf("Esc left %g", e.avatar().Shape[1])
	}
	e.send("keydown", "shift")
	e.drag("Shape 2", -95, 0)
	if e.send("keyup", "shift"); geom.Abs(e.avatar().Shape[1]-2.8) > 0.02 {
		t.Errorf("a third of the slider with Shift gave %g, want 2.8", e.avatar().Shape[1])
	}
	if e.doubleClick("Shape 2"); e.avatar() != (latent.Avatar{}) {
		t.Errorf("a double click left %g", e.avatar().Shape[1])
	}

	if !e.has("Shape 10") || e.has("Shape 11") {
		t.Error("exactly ten sliders should be shown at first")
	}
	e.click("Finer shape")
	e.drag("Shape 50", -150, 0)
	e.openCode("Pose")
	e.click("Finer pose")
	e.drag("Pose 72", 400, 0)
	if got := e.avatar(); got.Shape[49] != -3 || got.Pose[71] != 3 {
		t.Errorf("the last sliders, dragged past their ends, are at %g and %g", got.Shape[49], got.Pose[71])
	}
	if e.click("Reset pose"); e.avatar().Pose != (latent.Pose{}) || e.avatar().Shape[49] != -3 {
		t.Errorf("Reset pose left %v", e.avatar())
	}
}

func TestOneDragIsOneStepOfUndo(t *testing.T) {
	t.Parallel()
	e := start(t)
	e.openCode("Shape")
	average := e.picture("Viewport/Picture")
	e.drag("Shape 1", 80, 0)
	first := e.avatar()
	e.drag("Shape 1", -30, 0)
	second := e.avatar()
	if first.Shape[0] <= second.Shape[0] || second.Shape[0] <= 0 {
		t.Fatalf("the drags gave %g and %g", first.Shape[0], second.Shape[0])
	}
	for i, step := range []struct {
		key  string
		want latent.Avatar
	}{{"ctrl+z", first}, {"ctrl+z", latent.Avatar{}}, {"ctrl+shift+z", first}, {"ctrl+y", second}, {"ctrl+y", second}, {"ctrl+z", first}} {
		if e.key(step.key); e.avatar() != step.want {
			t.Fatalf("step %d, %s: got %g, want %g", i, step.key, e.avatar().Shape[0], step.want.Shape[0])
		}
	}
	e.click("Menu/Edit", "Undo Shape 1")
	if share := changed(average, e.picture("Viewport/Picture")); share != 0 || e.Unsaved {
		t.Errorf("with everything undone, %.2f%% of the picture differs and unsaved is %t", 100*share, e.Unsaved)
	}
}
