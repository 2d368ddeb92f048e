package ui_test

import (
	"fmt"
	"image"
	"math/rand/v2"
	"os"
	"strings"
	"testing"

	"maquette/internal/geom"
	"maquette/internal/skeleton"
	"maquette/latent"
	"maquette/latent/export"
	"maquette/latent/pose"
	"maquette/latent/scansim"
)

// sitter returns the person whom the tests scan, in one of the preset poses.
func sitter(t *testing.T, preset string) latent.Avatar {
	t.Helper()
	p, found := pose.Named(preset)
	if !found {
		t.Fatalf("no preset is called %q", preset)
	}
	return p.Apply(model(t), latent.Avatar{Code: latent.Code{Shape: latent.Shape{0.8, -1, 0.7}}})
}

// writeDressedScan writes a cloud, in millimetres, of someone in a skirt, and returns the top of the head.
func writeDressedScan(t *testing.T, path string, body latent.Avatar) (crown geom.Vec3) {
	t.Helper()
	m, c := model(t), scansim.Clean()
	c.Points, c.Looseness, c.Skirt, c.Frame.Scale = 20000, 0.015, 1.3, 1000
	subject := scansim.Subject{Skin: m.NewDecoder().Skin(body.Code), Angles: m.Angles(body.Pose), Hips: body.Placement.Rotation}
	scan := scansim.New(m).Scan(rand.New(rand.NewPCG(1, 1)), subject, c)
	var text strings.Builder
	for _, p := range scan.Cloud.Positions {
		fmt.Fprintln(&text, p.X, p.Y, p.Z)
	}
	check(t, os.WriteFile(path, []byte(text.String()), 0o644))
	for _, p := range scan.Truth {
		if p.Y > crown.Y {
			crown = p
		}
	}
	return crown
}

// pixelOf returns where a point of the scene is on the screen.
func (e *editor) pixelOf(p geom.Vec3) image.Point {
	e.t.Helper()
	box := e.control("Viewport/Picture").Box
	at, _ := e.Scene.Camera.Project(p, e.pixel(box.Size()))
	return e.pixel(box.Min).Add(image.Pt(int(at.X), int(at.Y)))
}

// pickPair clicks a joint on the scan, where the fitted body has it, and then on the figure beside it.
func (e *editor) pickPair(joint latent.Joint) {
	e.t.Helper()
	e.waitIdle()
	for _, body := range []latent.Avatar{e.avatar(), e.Scene.Bodies[0]} {
		e.clickAt(e.pixelOf(model(e.t).NewDecoder().Decode(body).Joints[joint]), left)
	}
}

func TestADressedScanIsRefittedWithLandmarksAndAsClothed(t *testing.T) {
	t.Parallel()
	d, truth := newDesktop(t, 1280, 720), sitter(t, "Contrapposto")
	crown := writeDressedScan(t, d.path("ada.xyz"), truth)
	e := d.start("ada.xyz")
	if e.Workspace != "Fit" || e.Undo != "Fit ada.xyz" || !e.has("Unit/mm") || !e.has("Up/+Y") {
		t.Fatalf("the %s workspace has the step %q and the controls %q", e.Workspace, e.Undo, e.names())
	}
	e.waitText("The fit is poor", "as clothed", "ada.xyz is doubtful")
	onClothes := e.avatar()

	load := func(content string) {
		check(t, os.WriteFile(e.path("marks.txt"), []byte(content), 0o644))
		e.drop(e.path("marks.txt"))
		e.waitIdle()
	}
	load("crown 0 900000 0\n")
	e.click("Fit again")
	e.waitDialog("Fitting ada.xyz failed")
	e.waitText("andmark 1 is far from the scan")
	e.key("Return")
	load("tail 0 0 0\n")
	e.waitText("marks.txt", `"tail"`)
	if e.key("Return"); e.avatar() != onClothes || !e.shows("1 pair") {
		t.Error("bad landmarks cost the body or the earlier ones")
	}

	check(t, os.WriteFile(e.path("crown.txt"), fmt.Appendln(nil, "crown", crown.X, crown.Y, crown.Z), 0o644))
	e.click("Clear", "Load…")
	e.chooseFile("crown.txt")
	e.control("Landmark 1/Body")
	for _, joint := range []latent.Joint{skeleton.LeftLowerLeg, skeleton.Hips, skeleton.RightLowerLeg} {
		e.pickPair(joint)
	}
	e.waitText("4 pairs")
	e.checkControls()
	e.click("Landmark 3/Scan")
	e.waitText("3 pairs")

	e.click("Clothed", "Fit again")
	e.waitFit()
	waistError := func(body latent.Avatar) float32 {
		got, _ := model(t).Measure(body.Shape)
		want, _ := model(t).Measure(truth.Shape)
		return geom.Abs(got[latent.MeasureWaist] - want[latent.MeasureWaist])
	}
	if before, after := waistError(onClothes), waistError(e.avatar()); after >= before {
		t.Errorf("the waist was %.3f m out, and as clothed is %.3f m out", before, after)
	}
}

// These meshes have the model's own vertices, so they fit quickly, and each vertex is its own partner.
func TestScansOfOnePersonShareAShapeAndCorrespond(t *testing.T) {
	t.Parallel()
	e := start(t)
	for name, preset := range map[string]string{"flex.obj": "Flex", "walk.ply": "Walk"} {
		check(t, export.Write(e.path(name), model(t), sitter(t, preset), export.Options{}))
	}
	e.drop(e.path("flex.obj"))
	e.waitText("Fitted flex.obj")

	e.click("Unit/m", "Unit/Options/None", "Up/+Y", "Up/Options/+Z", "Front/+Z", "Front/Options/+Z")
	if !e.has("Up/+Y") {
		t.Error("the same axis was chosen as both up and front")
	}
	e.click("Fit again")
	e.waitText("average height")
	e.click("Unit/None", "Unit/Options/Guess", "Add scan…")
	e.chooseFile("walk.ply")
	e.waitText("Fitted walk.ply")
	walking := e.avatar()
	if e.click("Scan 1/flex.obj"); e.avatar().Shape != walking.Shape || e.avatar().Pose == walking.Pose || !e.has("Unit/m") {
		t.Error("the two bodies differ in shape, or not in pose, or the unit was not guessed again")
	}
	e.checkControls()

	e.click("Export correspondence…")
	e.chooseFile("pairs")
	e.waitText("Exported " + e.path("pairs.csv"))
	table, err := os.ReadFile(e.path("pairs.csv"))
	check(t, err)
	same := 0
	for row := range strings.Lines(string(table)) {
		if cells := strings.Split(row, ","); cells[0] == cells[1] {
			same++
		}
	}
	if same < model(t).SkinVertices()*3/4 {
		t.Errorf("%d vertices found themselves on the other scan", same)
	}

	if e.click("Remove scan"); e.avatar() != walking || e.has("Export correspondence…") {
		t.Error("removing one scan did not leave the other")
	}
	if e.click("Remove scan"); e.avatar() != walking || e.ScanPoints != 0 {
		t.Error("removing the last scan changed the body, or left it in the viewport")
	}
}
