package ui_test

import (
	"fmt"
	"image"
	"os"
	"strconv"
	"strings"
	"testing"

	"github.com/AllenDang/cimgui-go/imgui"

	"maquette/internal/cloud"
	"maquette/internal/geom"
	"maquette/latent"
	"maquette/latent/fit"
)

// residual waits for a fit of markers, and reads its mean in millimetres.
func (e *editor) residual() float64 {
	e.t.Helper()
	e.waitIdle()
	mean, err := strconv.ParseFloat(strings.TrimSuffix(e.control("Residual").Value, " mm"), 64)
	check(e.t, err)
	return mean
}

// clickOn clicks a point of the viewport's world.
func (e *editor) clickOn(p geom.Vec3) {
	e.t.Helper()
	box := e.control("Viewport/Picture").Box
	at, _ := e.Scene.Camera.Project(p, image.Pt(int(box.Size().X), int(box.Size().Y)))
	e.clickAt(e.pixel(box.Min.Add(imgui.Vec2(at))), left)
}

func TestTheExampleTrialIsFittedScrubbedAndSentToMotion(t *testing.T) {
	t.Parallel()
	e := start(t)
	work := e.edit(1)
	e.click("Tabs/Fit", "Input/Markers", "Try an example", "Fit/Cancel")
	if e.waitIdle(); e.avatar() != work || e.Dialog != "" || e.has("Residual") {
		t.Fatalf("Cancel changed the body, or left the dialog %q", e.Dialog)
	}
	e.click("Try an example")
	mean, fitted := e.residual(), e.avatar()
	if mean > 5 || fitted.Shape == work.Shape || !e.has("Unit/mm") || !e.has("Up/+Z") || e.control("Markers/Belt").Value != "no place" || len(e.Meshes) != 1 {
		t.Errorf("the fit is %g mm off, with the controls %q and the texts %q", mean, e.names(), e.Texts)
	}
	e.checkControls()

	first, atFirst := e.Scene.Bodies[0], e.Meshes[0]
	e.click("Timeline/Track")
	middle, balls := e.Scene.Bodies[0], e.Meshes[0]
	if under := balls.Min.Lerp(balls.Max, 0.5).Sub(middle.Placement.Position); middle.Pose == first.Pose || balls == atFirst ||
		under.X*under.X+under.Z*under.Z > 0.1 || e.avatar() != fitted {
		t.Errorf("scrubbing shows the body at %v and the markers in %v, or changed the document", middle.Placement.Position, balls)
	}
	if e.key("Right"); e.Scene.Bodies[0] == middle {
		t.Error("the arrow did not step")
	}
	if e.key("Left"); e.Scene.Bodies[0] != middle {
		t.Error("the other arrow did not step back")
	}
	if e.click("Take pose"); e.avatar().Pose != middle.Pose {
		t.Error("Take pose did not take it")
	}
	if e.key("ctrl+z", "ctrl+z"); e.avatar() != work {
		t.Error("two undos did not take back the pose and the fit")
	}
	if e.click("Send to Motion"); e.Workspace != "Motion" || e.Clip.Frames < 60 || e.avatar().Shape != fitted.Shape {
		t.Errorf("%s has a clip of %d frames, or another person", e.Workspace, e.Clip.Frames)
	}
}

func TestUnknownMarkersArePlacedByClickingAndTheSetIsKept(t *testing.T) {
	t.Parallel()
	e := start(t)
	work := e.edit(1)

	// Markers on the front of the average body.
	body := model(t).NewDecoder().Decode(latent.Avatar{})
	var vertices []int
	labels, row := "Frame#\tTime", "1\t0"
	for i, spot := range []geom.Vec2{{X: 0.1, Y: 0.97}, {X: -0.1, Y: 0.97}, {X: 0, Y: 1.36}, {X: 0.13, Y: 0.5}, {X: -0.13, Y: 0.5}, {X: 0, Y: 1.67}} {
		v, _ := cloud.Pick(body.Positions, geom.V(spot.X, spot.Y, 2), geom.Vec3{Z: -1}, 0.02)
		p := body.Positions[v].AddScaled(body.Normals[v], 0.01)
		vertices, labels, row = append(vertices, v), fmt.Sprint(labels, "\tM", i, "\t\t"), fmt.Sprintf("%s\t%g\t%g\t%g", row, p.X, p.Y, p.Z)
	}
	check(t, os.WriteFile(e.path("own.dat"), []byte("PathFileType\nDataRate\n60\n"+labels+"\tWand\n"+row+"\t0.5\t1\t0\n"), 0o644))
	e.drop(e.path("own.dat"))
	e.waitText("Not recognised: M0, M1")
	if e.waitIdle(); e.avatar() != work || e.Dialog != "" {
		t.Fatalf("the refusal changed the body, or showed the dialog %q", e.Dialog)
	}
	e.checkControls()
	for i, v := range vertices {
		if got := e.control("Recorded").Value; got != fmt.Sprint("M", i) {
			t.Fatalf("marker %d is called %s", i, got)
		}
		e.clickOn(body.Positions[v].Add(e.Scene.Bodies[0].Placement.Position))
	}
	e.click("Leave out", "Save set…")
	e.chooseFile("own.csv")
	e.waitText("Saved ")
	set, err := fit.ReadMarkerSet(e.path("own.csv"), model(t))
	check(t, err)
	for i, v := range vertices {
		if miss := body.Positions[set[fmt.Sprint("M", i)].Vertex].Distance(body.Positions[v]); miss > 0.025 || set["Wand"].Vertex != -1 {
			t.Errorf("marker %d is %.3f m from the click, in %v", i, miss, set)
		}
	}

	if e.click("Set/Clear"); e.control("Markers/M0").Value != "no place" {
		t.Error("Clear left a place")
	}
	e.click("Load set…")
	e.chooseFile("own.csv")
	e.waitIdle()
	e.click("Fit again")
	if mean := e.residual(); mean > 8 || e.avatar() == work || e.has("Recorded") || !e.shows("left arm, right arm") {
		t.Errorf("the fit is %g mm off, with the texts %q", mean, e.Texts)
	}

	fitted := e.avatar()
	check(t, os.WriteFile(e.path("broken.c3d"), []byte("nothing"), 0o644))
	e.drop(e.path("broken.c3d"))
	if e.waitText("expected the header of a C3D file"); e.avatar() != fitted || !e.has("Residual") {
		t.Error("a broken file lost the fit")
	}
}

func TestScreenshotOfMarkers(t *testing.T) {
	forScreenshots(t)
	e := start(t)
	e.click("Tabs/Fit", "Input/Markers", "Try an example")
	e.residual()
	e.click("Timeline/Track")
	e.parkMouse()
	e.screenshot("fit-markers")
	e.click("Markers/Belt")
	e.dragAt(e.centre("Viewport/Picture").Sub(image.Pt(0, 250)), image.Pt(390, 0), left)
	e.key("f")
	e.parkMouse()
	e.screenshot("fit-markers-place")
}
