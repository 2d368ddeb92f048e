package ui_test

import (
	"image"
	"testing"

	"maquette/internal/geom"
	"maquette/internal/skeleton"
	"maquette/latent"
	"maquette/latent/pose"
)

// startPosing opens the Pose workspace on a body that is not the average, seen from the front.
func startPosing(t *testing.T) *editor {
	t.Helper()
	t.Parallel()
	e := start(t)
	e.edit(0.5)
	e.click("Tabs/Pose")
	e.key("1", "f")
	e.waitIdle()
	return e
}

func (e *editor) joints() latent.JointPositions {
	return model(e.t).NewDecoder().Decode(e.avatar()).Joints
}

func (e *editor) dials(j latent.Joint) pose.Dials { return pose.DialsOf(model(e.t), e.avatar(), j) }

// dragHandle drags a handle, and checks that it ends under the mouse while other joints stay.
func (e *editor) dragHandle(name string, by image.Point, still ...latent.Joint) {
	e.t.Helper()
	shape, before, from := e.avatar().Shape, e.joints(), e.centre("Handles/"+name)
	e.dragAt(from, by, left)
	e.waitIdle()
	if miss := e.centre("Handles/" + name).Sub(from.Add(by)); max(miss.X, -miss.X, miss.Y, -miss.Y) > 3 { // a centimetre
		e.t.Errorf("%s ended %v pixels from the mouse", name, miss)
	}
	after := e.joints()
	for _, j := range still {
		if moved := after[j].Distance(before[j]); moved > 0.01 {
			e.t.Errorf("dragging %s moved %v by %.0f mm", name, j, 1000*moved)
		}
	}
	if e.avatar().Shape != shape {
		e.t.Errorf("dragging %s changed the shape", name)
	}
}

func TestEachPoseHandleFollowsTheMouseAndUndoesInOneStep(t *testing.T) {
	e := startPosing(t)
	standing, camera := e.avatar(), e.Scene.Camera
	feet := []latent.Joint{skeleton.LeftFoot, skeleton.RightFoot}
	for _, drag := range []struct {
		handle, step string
		by           image.Point
		still        []latent.Joint
	}{
		{"Left hand", "Move left hand", image.Pt(10, -200), feet},
		{"Right elbow", "Move right elbow", image.Pt(-25, -60), feet},
		{"Hips", "Move hips", image.Pt(0, 110), feet},
		{"Head", "Move head", image.Pt(45, 15), feet},
		{"Left knee", "Move left knee", image.Pt(20, 6), feet},
		{"Right foot", "Move right foot", image.Pt(-50, -70), feet[:1]},
	} {
		e.dragHandle(drag.handle, drag.by, drag.still...)
		if e.Undo != drag.step || e.Scene.Camera != camera || e.avatar().Pose == standing.Pose {
			t.Errorf("%s: the step is %q; or the camera moved, or the pose code did not", drag.handle, e.Undo)
		}
		if e.key("ctrl+z"); e.avatar() != standing {
			t.Fatalf("%s: one undo did not bring the pose back", drag.handle)
		}
	}
}

func TestPinnedHandlesStayAndFreedFeetFollow(t *testing.T) {
	e := startPosing(t)
	state := func(name string) string { e.waitIdle(); return e.control("Handles/" + name).Value }
	if state("Left foot") != "pinned" || state("Left hand") != "free" {
		t.Fatal("at first the feet alone should be pinned")
	}
	standing := e.avatar()
	if e.click("Handles/Left hand"); state("Left hand") != "pinned" || e.avatar() != standing {
		t.Fatal("a click should pin the hand and move nothing")
	}
	e.dragHandle("Hips", image.Pt(0, 70), skeleton.LeftHand, skeleton.LeftFoot, skeleton.RightFoot)
	if knee := e.dials(skeleton.LeftLowerLeg)[pose.Bend]; knee < 50 || e.avatar().Placement.Position.Y != 0 {
		t.Errorf("the squat has its knee at %.0f degrees and its soles at %g", knee, e.avatar().Placement.Position.Y)
	}
	e.click("Handles/Left hand", "Handles/Left foot", "Handles/Right foot")
	e.dragHandle("Hips", image.Pt(0, -90))
	if height := e.avatar().Placement.Position.Y; height < 0.15 {
		t.Errorf("with nothing pinned the body rose only %g m", height)
	}
	if e.click("Pose/Reset"); state("Left foot") != "pinned" || e.avatar() != standing {
		t.Error("Reset should stand the body on pinned feet again")
	}
}

func TestAJointTurnsByItsRingsAndByTypedAngles(t *testing.T) {
	e := startPosing(t)
	e.key("r")
	e.click("Dots/Left shoulder")
	e.control("Selected/Left shoulder")
	standing, before := e.avatar(), e.dials(skeleton.LeftUpperArm)

	// The side ring faces the camera: go a quarter of the way round it, against the clock.
	centre, grip := e.centre("Dots/Left shoulder"), e.centre("Rings/Side")
	spoke := grip.Sub(centre)
	e.dragAt(grip, centre.Add(image.Pt(spoke.Y, -spoke.X)).Sub(grip), left)
	after := e.dials(skeleton.LeftUpperArm)
	if geom.Abs(after[pose.Side]-before[pose.Side]-90) > 5 || geom.Abs(after[pose.Bend]-before[pose.Bend]) > 0.1 {
		t.Errorf("the ring took the dials from %v to %v", before, after)
	}
	if e.key("ctrl+z"); e.avatar() != standing {
		t.Error("one undo did not bring the pose back")
	}

	// The hips' twist ring is seen edge on.
	e.click("Selected/Left shoulder", "Joints/Hips")
	e.drag("Rings/Twist", 40, 0)
	if turn := e.dials(skeleton.Hips)[pose.Twist]; turn < 30 || e.avatar().Pose != standing.Pose {
		t.Errorf("the hips turned the body %.0f degrees, or changed its joints", turn)
	}

	e.click("Selected/Hips", "Joints/Right knee")
	for typed, want := range map[string]float32{"75": 75, "400": 148} {
		if e.typeValue("Pose/Bend", typed); geom.Abs(e.dials(skeleton.RightLowerLeg)[pose.Bend]-want) > 0.1 {
			t.Errorf("typing %s gave %v", typed, e.dials(skeleton.RightLowerLeg))
		}
	}
}

func TestPosePresetsMirrorsAndFingersKeepTheShape(t *testing.T) {
	e, m := startPosing(t), model(t)
	standing := e.avatar()
	wave, _ := pose.Named("Wave")
	waving := wave.Apply(m, standing)
	flipped := pose.Flip(m, waving)
	for _, step := range []struct {
		control string
		want    latent.Avatar
	}{
		{"Presets/Wave", waving},
		{"Flip", flipped},
		{"Left to right", pose.CopySide(m, flipped, skeleton.Left)},
		{"T-pose", pose.TPose(m, standing)},
		{"A-pose", pose.APose(pose.TPose(m, standing))},
		{"Pose/Reset", standing},
	} {
		if e.click(step.control); e.avatar() != step.want || e.avatar().Shape != standing.Shape {
			t.Errorf("%s gave %v", step.control, e.avatar())
		}
	}
	before := e.picture("Viewport/Picture")
	e.click("Left fingers/Point", "Right fingers/Fist")
	if got := e.avatar().Fingers; got != (latent.Fingers{latent.PointingHand(), latent.Fist()}) || changed(before, e.picture("Viewport/Picture")) == 0 {
		t.Errorf("the fingers are %v, or the picture is as it was", got)
	}
	if e.drag("Right curl", -70, 0); geom.Abs(e.avatar().Fingers[skeleton.Right].Curl-0.5) > 0.1 || e.avatar().Code != standing.Code {
		t.Errorf("a quarter of the curl slider gave %v", e.avatar())
	}
}

func TestScreenshotOfPosing(t *testing.T) {
	forScreenshots(t)
	e := start(t)
	e.click("Tabs/Pose", "Presets/Contrapposto")
	e.drag("Handles/Right hand", -50, -230)
	e.wheel(e.centre("Presets/Contrapposto"), 30)
	e.parkMouse()
	e.screenshot("pose")
	e.click("Presets/Boxing guard", "Viewport/Rotate", "Dots/Left knee")
	e.parkMouse()
	e.screenshot("pose-rotate")
}
