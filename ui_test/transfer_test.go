package ui_test

import (
	"bytes"
	"image"
	"os"
	"slices"
	"testing"

	"maquette/internal/doll"
	"maquette/internal/geom"
	"maquette/internal/meshfile"
	"maquette/latent"
)

func (e *editor) openTransfer() {
	e.t.Helper()
	e.click("Tabs/Transfer")
	e.control("Result figure")
}

func (e *editor) waitSide(side, name string) {
	e.t.Helper()
	e.waitFor(name+" to be the "+side, func() bool {
		figure, _ := e.lookUp(side + " figure")
		return figure.Value == name
	})
}

func TestTransferBetweenBodiesSwapsCodesLive(t *testing.T) {
	t.Parallel()
	e := start(t)
	own := e.edit(1.5)
	e.openTransfer()
	code := func(i int) latent.Code { return e.Scene.Bodies[i].Code }
	if code(0) != own.Code || code(2) != (latent.Code{Shape: own.Shape, Pose: code(1).Pose}) || code(1).Pose == own.Pose {
		t.Fatal("the result is not the document's body in the example's pose")
	}
	for i := range 2 {
		if gap := e.Scene.Bodies[i+1].Placement.Position.X - e.Scene.Bodies[i].Placement.Position.X; gap < 0.8 {
			t.Errorf("figures %d and %d stand %g m apart", i, i+1, gap)
		}
	}
	if e.typeValue("Strength", "0"); code(2) != own.Code {
		t.Error("at no strength the result is not the identity")
	}
	if e.drag("Strength", 120, 0); code(2).Pose == own.Pose || code(2).Pose == code(1).Pose || code(2).Shape != own.Shape {
		t.Error("at part strength the result is not between the poses")
	}
	e.doubleClick("Strength")
	dancer := code(1)
	if e.click("Swap"); code(2) != (latent.Code{Shape: dancer.Shape, Pose: own.Pose}) {
		t.Error("Swap did not exchange the identity and the pose")
	}
	e.click("Poses/Contrapposto")
	e.waitSide("Pose", "Contrapposto")
	e.click("Transfer/Identity", "Examples/Hero")
	e.waitSide("Identity", "Hero")
	result := code(2)
	if e.avatar() != own {
		t.Error("the document changed before the result was taken")
	}

	e.click("Use result")
	e.waitFor("the Pose workspace", func() bool { return e.Workspace == "Pose" })
	if e.avatar().Code != result || e.Undo != "Transfer pose" {
		t.Errorf("the document is not the result, after the step %q", e.Undo)
	}
	if e.key("ctrl+z"); e.avatar() != own {
		t.Error("one undo did not bring the body back")
	}
}

func TestTransferNamesAFileThatItCannotUseAndKeepsItsFigures(t *testing.T) {
	t.Parallel()
	e := start(t)
	check(t, os.WriteFile(e.path("broken.obj"), []byte("v 0 0 0\nf 1 2 3\n"), 0o600))
	check(t, os.WriteFile(e.path("dot.obj"), []byte("v 0 0 0\n"), 0o600))
	e.openTransfer()
	before := slices.Clone(e.Scene.Bodies)
	for name, cause := range map[string]string{"broken.obj": "line 2", "dot.obj": "cannot be posed"} {
		e.click("Transfer/Identity", "Dialog/Open file…")
		e.chooseFile(name)
		e.waitText("Opening "+name+" failed", cause)
		e.click("Dialog/OK")
	}
	check(t, os.WriteFile(e.path("flat.obj"), []byte("v 0 0 0\nv 1 0 0\nv 0 1 0\nf 1 2 3\n"), 0o600))
	e.drop(e.path("flat.obj"))
	e.click("Dialog/Pose")
	e.waitText("No figure was found in flat.obj", "give its axes")
	e.click("Dialog/Cancel")
	e.click("Transfer/Identity", "Examples/Wooden doll", "Status/Cancel")
	if e.waitIdle(); !slices.Equal(e.Scene.Bodies, before) || e.Dialog != "" {
		t.Errorf("the figures changed, or the dialog %q is open", e.Dialog)
	}
}

func TestACharacterIsTransferredPosedExportedAndKept(t *testing.T) {
	t.Parallel()
	e, wooden := start(t), doll.New()
	for v, p := range wooden.Positions {
		wooden.Positions[v] = p.Scale(100)
	}
	check(t, meshfile.Write(e.path("doll.obj"), wooden))
	own := e.edit(1.5)
	e.openTransfer()
	e.drop(e.path("doll.obj"))
	e.click("Dialog/Identity")
	e.waitSide("Identity", "doll.obj")
	e.click("Poses/Relaxed")
	if len(e.Meshes) != 2 || len(e.Scene.Bodies) != 1 || e.Meshes[1].Size().X > 0.7*e.Meshes[0].Size().X {
		t.Fatalf("%d bodies and the meshes %v: the doll's arms should have come down", len(e.Scene.Bodies), e.Meshes)
	}

	e.click("Set the axes of the identity…", "Up/+Y", "Front/−Y")
	if !e.control("Try again").Disabled {
		t.Error("a figure may face along its up axis")
	}
	e.click("Front/+Z", "Try again", "Status/Cancel")

	// Either method writes the artist's own mesh, in centimetres.
	checkExport := func(name string, shown geom.Box) {
		t.Helper()
		e.click("Dialog/OBJ", "Dialog/Export…")
		e.chooseFile(name)
		e.waitText("Exported " + e.path(name))
		got, err := meshfile.Read(t.Context(), e.path(name))
		check(t, err)
		if !slices.Equal(got.Corners, wooden.Corners) || !bytes.Equal(got.Groups[0].Material.Texture.Image.Data, wooden.Groups[0].Material.Texture.Image.Data) {
			t.Errorf("%s has other faces or another texture", name)
		}
		if size := geom.Bounds(got.Positions).Size(); size.Distance(shown.Size().Scale(100)) > 1 {
			t.Errorf("%s measures %v, and the viewport shows %v", name, size, shown.Size())
		}
	}
	fitted := e.Meshes[1]
	e.click("Neural")
	e.waitSide("Result", "Neural method")
	if !e.control("Use result").Disabled || e.Meshes[1] == fitted {
		t.Error("the neural result is the fitted one, or can be taken as a character")
	}
	e.click("Transfer/Export…")
	checkExport("neural.obj", e.Meshes[1])

	e.click("Transfer/Fit", "Use result")
	e.waitFor("the doll alone in the Pose workspace", func() bool { return e.Workspace == "Pose" && len(e.Meshes) == 1 && len(e.Scene.Bodies) == 0 })
	e.key("1", "f")
	standing, hand, foot := e.Meshes[0], e.centre("Handles/Left hand"), e.centre("Handles/Left foot")
	by := image.Pt(110, -130)
	e.dragAt(hand, by, left)
	if miss := e.centre("Handles/Left hand").Sub(hand.Add(by)); miss.X*miss.X+miss.Y*miss.Y > 16 || e.Meshes[0].Max.X < standing.Max.X+0.15 {
		t.Errorf("the handle is %v from the mouse, and the doll reaches from %g to %g", miss, standing.Max.X, e.Meshes[0].Max.X)
	}
	if slip := e.centre("Handles/Left foot").Sub(foot); slip.X*slip.X+slip.Y*slip.Y > 4 {
		t.Errorf("the pinned foot slipped by %v", slip)
	}
	posed := e.Meshes[0]
	e.key("ctrl+e")
	checkExport("posed.obj", posed)

	e.click("Tabs/Shape")
	e.waitText("doll.obj takes the body's pose")
	if e.click("Back to the body"); e.Document.Character != nil || e.avatar().Shape != own.Shape {
		t.Error("going back did not give the user's own body")
	}
	e.key("ctrl+z")
	e.waitIdle()
	e.kill()
	check(t, os.Remove(e.path("doll.obj")))
	if e = e.start(); e.Workspace != "Pose" || len(e.Meshes) != 1 || e.Meshes[0].Max.Distance(posed.Max) > 1e-4 || e.Document.CharacterName != "doll.obj" {
		t.Errorf("after a kill the %s workspace shows %v, want %v", e.Workspace, e.Meshes, posed)
	}
	e.openTransfer()
	if e.waitIdle(); e.control("Identity figure").Value != "doll.obj" || len(e.Meshes) != 2 {
		t.Error("the document's character is not the identity")
	}
}

func TestScreenshotOfTransfer(t *testing.T) {
	forScreenshots(t)
	e := start(t)
	e.openTransfer()
	e.click("Transfer/Identity", "Examples/Wooden doll")
	e.waitSide("Identity", "Wooden doll")
	e.parkMouse()
	e.screenshot("transfer")
}
