package ui_test

import (
	"image"
	"image/png"
	"os"
	"strings"
	"testing"

	"maquette/internal/skeleton"
	"maquette/latent"
)

// jointPixel returns where the viewport shows a joint of the document's body.
func (e *editor) jointPixel(j latent.Joint) image.Point {
	box := e.control("Viewport/Picture").Box
	at, _ := e.Scene.Camera.Project(model(e.t).NewDecoder().Decode(e.avatar()).Joints[j], e.pixel(box.Size()))
	return e.pixel(box.Min).Add(image.Pt(int(at.X), int(at.Y)))
}

func (e *editor) checkOnKeypoint(j latent.Joint, keypoint string) {
	e.t.Helper()
	e.waitIdle()
	if miss := e.jointPixel(j).Sub(e.centre("Keypoint/" + keypoint)); miss.X*miss.X+miss.Y*miss.Y > 10*10 {
		e.t.Errorf("the body's %s is %v pixels from its keypoint", keypoint, miss)
	}
}

func TestTheExamplePhotoIsFittedCorrectedAndUndone(t *testing.T) {
	t.Parallel()
	e := start(t)
	e.click("Tabs/Fit", "Input/Photo", "Try an example")
	e.waitText("Fitted Example photo")
	e.checkOnKeypoint(skeleton.LeftLowerLeg, "left knee")
	e.checkControls()

	e.click("Viewport/Person 2")
	e.control("Person 2 of 2")
	e.checkOnKeypoint(skeleton.LeftHand, "left wrist")
	fitted, wrist := e.avatar(), e.centre("Keypoint/left wrist")
	e.drag("Keypoint/left wrist", 50, -40)
	if e.checkOnKeypoint(skeleton.LeftHand, "left wrist"); e.centre("Keypoint/left wrist").X < wrist.X+45 {
		t.Error("the keypoint did not follow the mouse")
	}
	e.key("ctrl+z")
	if e.waitIdle(); e.avatar() != fitted || e.centre("Keypoint/left wrist") != wrist {
		t.Error("one undo did not take back the body and the keypoint")
	}
	e.waitText("Drag to move the photo")
	if e.key("3"); e.Scene.Photo.Focal != 0 || e.has("Keypoint/left wrist") {
		t.Error("the side view still shows the photo")
	}
}

func TestJointsClickedOnAPhotoPoseTheBody(t *testing.T) {
	t.Parallel()
	e := start(t)
	work := e.edit(1)
	file, err := os.Create(e.path("me.png"))
	check(t, err)
	check(t, png.Encode(file, image.NewGray(image.Rect(0, 0, 300, 400))))
	check(t, file.Close())
	e.drop(e.path("me.png"))
	if prompt := e.control("Prompt").Value; !strings.Contains(prompt, "nose") {
		t.Errorf("the prompt is %q", prompt)
	}
	e.click("Keep shape", "Skip")
	middle := e.centre("Viewport/Picture")
	for i, at := range []image.Point{{45, -150}, {-45, -150}, {28, 0}, {-28, 0}, {120, -170}, {-75, -80}} {
		if i == 2 {
			if e.waitText("found left shoulder and right shoulder; a fit needs 6"); e.avatar() != work {
				t.Error("two keypoints changed the body")
			}
		}
		e.clickAt(middle.Add(at), left)
	}
	if e.checkOnKeypoint(skeleton.LeftLowerArm, "left elbow"); e.avatar().Shape != work.Shape {
		t.Error("the shape was not kept")
	}

	e.click("Save…")
	e.waitDialog("Save Keypoints")
	e.key("Return")
	e.waitText("Saved me_keypoints.json")
	posed := e.avatar()
	check(t, os.WriteFile(e.path("torn.json"), []byte(`{"people": [`), 0o644))
	e.drop(e.path("torn.json"))
	e.waitDialog("Fitting torn.json failed")
	if e.key("Return"); e.avatar() != posed || !e.has("Keypoint/left elbow") {
		t.Error("a torn file cost the body or the keypoints")
	}
	e.drop(e.path("me.png"))
	if e.waitText("Fitted me.png"); e.avatar() != posed {
		t.Error("the saved keypoints gave another pose")
	}
}

func TestScreenshotOfFittingAPhoto(t *testing.T) {
	forScreenshots(t)
	e := start(t)
	e.click("Tabs/Fit", "Input/Photo", "Try an example")
	e.waitText("Fitted Example photo")
	e.parkMouse()
	e.screenshot("fit-photo")
}
