package ui_test

import (
	"strings"
	"testing"

	"maquette/latent"
)

func TestALookIsShownUndoneKeptAndSaved(t *testing.T) {
	t.Parallel()
	e := start(t)
	e.click("Shape/Look", "Shape/Outfit")
	e.checkControls()
	if share := changed(e.picture("Shape/Suit"), e.picture("Shape/Overalls")); share < 0.05 {
		t.Errorf("two thumbnails differ in %.1f%% of their pixels", 100*share)
	}
	bare := e.picture("Viewport/Picture")
	e.click("Shape/Overalls", "Shape/Hair", "Shape/Bob")
	want := latent.Look{latent.SlotOutfit: "overalls", latent.SlotHair: "bob"}
	if share := changed(bare, e.picture("Viewport/Picture")); e.avatar().Look != want || share < 0.03 {
		t.Errorf("the look is %q, and changed %.1f%% of the viewport", e.avatar().Look, 100*share)
	}
	if e.click("Shape/Back to clay"); e.avatar() != (latent.Avatar{}) {
		t.Errorf("clay wears %q", e.avatar().Look)
	}
	if e.key("ctrl+z"); e.avatar().Look != want {
		t.Errorf("after Undo the look is %q", e.avatar().Look)
	}

	e.click("Shape/Presets", "Shape/Heavy", "Tabs/Blend")
	e.waitIdle()
	if e.typeValue("Shape mix", "1"); e.avatar().Look != want {
		t.Errorf("after a preset and a blend the look is %q", e.avatar().Look)
	}
	e.key("ctrl+s")
	e.chooseFile("dressed.avatar")
	e.waitSaved("dressed.avatar")
	if saved := readAvatar(t, e.path("dressed.avatar")); saved != e.avatar() {
		t.Errorf("the file wears %q", saved.Look)
	}
}

func TestScreenshotOfTheLookPanel(t *testing.T) {
	forScreenshots(t)
	e := start(t)
	for _, person := range [][]string{
		{"Hero", "Dark, male", "Suit", "Black", "Afro", "Natural", "Walk"},
		{"Dancer", "Fair, female", "Sport", "Trainers", "Ponytail", "Fine", "Run"},
		{"Heavy", "Fair, male", "Overalls", "Brown", "Crop", "Thick", "Wave"},
		{"Curvy", "Dark, female", "Skirt", "Black", "Braid", "Fine", "Hands on hips"},
		{"Woman", "Tan, female", "Jacket", "Brown", "Long", "Natural", "Contrapposto"},
	} {
		e.click("Shape/Presets", "Shape/"+person[0], "Shape/Look")
		for i, slot := range []string{"Skin", "Outfit", "Shoes", "Hair", "Brows"} {
			e.click("Shape/"+slot, "Shape/"+person[1+i])
		}
		e.click("Tabs/Pose", "Presets/"+person[6], "Tabs/Shape", "Library/Add")
		e.waitIdle()
	}
	e.click("Shape/Outfit")
	e.key("f")
	e.parkMouse()
	e.screenshot("look")
}

func TestTheStatusBarNamesTheDecoderOfADressedBody(t *testing.T) {
	t.Parallel()
	e := start(t, "--decoder", "gpu")
	e.waitText("Drag to orbit")
	for _, step := range [][2]string{{"Look", "GPU"}, {"Tan, male", "CPU"}, {"Clay", "GPU"}} {
		e.click("Shape/" + step[0])
		if e.waitIdle(); !strings.HasPrefix(e.control("Status/Decoder").Value, step[1]) {
			t.Errorf("after %s the status bar says %q", step[0], e.control("Status/Decoder").Value)
		}
	}
}
