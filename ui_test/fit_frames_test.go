package ui_test

import (
	"bytes"
	"fmt"
	"image/png"
	"math/rand/v2"
	"os"
	"testing"

	"maquette/internal/geom"
	"maquette/latent"
	"maquette/latent/scansim"
)

func TestAFolderOfDepthImagesIsFittedAndPlayedOnThePreviousBody(t *testing.T) {
	t.Parallel()
	e := start(t)
	work := e.edit(1)
	e.click("Tabs/Fit", "Input/Frames", "Try an example", "Fit/Cancel")
	if e.waitIdle(); e.avatar() != work || e.Dialog != "" || e.has("Fit again") {
		t.Fatalf("Cancel changed the body, or left the dialog %q", e.Dialog)
	}

	mover := make([]latent.Avatar, 3)
	for k := range mover {
		mover[k].Shape[0], mover[k].Placement.Position.X = -1, 0.05*float32(k)
	}
	simulator := scansim.New(model(t))
	check(t, os.Mkdir(e.path("take"), 0o700))
	for k, picture := range simulator.Depth(rand.New(rand.NewPCG(1, 1)), simulator.Moments(mover), scansim.Conditions{Looseness: 0.01}, geom.Vec3{Z: 1}).Images {
		var file bytes.Buffer
		check(t, png.Encode(&file, picture))
		check(t, os.WriteFile(e.path(fmt.Sprintf("take/%d.png", k)), file.Bytes(), 0o600))
	}
	e.click("Open frames…")
	e.chooseFile(e.path("take"))
	e.waitText("No intrinsics were found")
	e.click("Intrinsics") // the example has left Clothed on
	e.typeText("525 525 319.5 239.5")
	e.click("Fit again")
	e.control("Fit/Cancel")
	if steps := e.waitFit(); steps < 2 {
		t.Errorf("the viewport showed %d bodies during the fit", steps)
	}
	fitted := e.avatar()
	if geom.Abs(fitted.Shape[0]+1) > 0.3 || fitted.Detail.Strength != 1 || e.ScanPoints == 0 {
		t.Fatalf("the body has the shape %v, or no clothes, or the viewport shows %d points", fitted.Shape[:3], e.ScanPoints)
	}
	e.checkControls()
	first := e.Scene.Bodies[0].Placement.Position
	if e.key("Right", "Right"); geom.Abs(e.Scene.Bodies[0].Placement.Position.Distance(first)-0.1) > 0.02 {
		t.Errorf("two frames on, the body has gone from %v to %v", first, e.Scene.Bodies[0].Placement.Position)
	}

	e.click("Play on the previous body")
	if e.waitText("take"); e.Workspace != "Motion" || e.Clip.Frames != 3 || e.avatar().Shape != work.Shape || e.avatar().Detail.Strength != 0 {
		t.Errorf("the %s workspace has %d frames, on the shape %v", e.Workspace, e.Clip.Frames, e.avatar().Shape)
	}
	e.key("ctrl+z")
	e.click("Tabs/Fit", "Send to Motion")
	if e.waitText("take"); e.Clip.Frames != 3 || e.avatar().Shape != fitted.Shape || e.avatar().Detail.Strength != 1 {
		t.Error("Send to Motion lost the person, their clothes or their movement")
	}
}

func TestScreenshotOfAFitToDepthImages(t *testing.T) {
	forScreenshots(t)
	e := start(t)
	e.click("Tabs/Fit", "Input/Frames", "Try an example")
	e.waitText("Fitted Example depth images")
	e.key("Right", "Right", "Right", "Right")
	e.parkMouse()
	e.screenshot("fit-frames")
}
