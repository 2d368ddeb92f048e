package ui_test

import (
	"image"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"maquette/internal/skeleton"
	"maquette/latent/pose"
)

func TestTheBodyFollowsThreeHandles(t *testing.T) {
	t.Parallel()
	e := start(t)
	standing := e.avatar()
	e.click("Tabs/Track")
	e.key("1", "f")
	e.waitIdle()

	// The handle is the target, so the wrist must move as far as the mouse: some 3.3 mm a pixel.
	before := e.joints()
	e.dragHandle("Left hand", image.Pt(0, -150), skeleton.Head, skeleton.RightHand)
	if rise := e.joints()[skeleton.LeftHand].Y - before[skeleton.LeftHand].Y; rise < 0.4 || e.Undo != "Move left hand" || e.shows("stops") {
		t.Errorf("%q raised the wrist by %.2f m", e.Undo, rise)
	}
	e.drag("Rings/Bend", 30, 30)
	if e.Undo != "Turn left hand" {
		t.Errorf("dragging a ring made the step %q", e.Undo)
	}
	e.dragHandle("Head", image.Pt(0, 100))
	if knee := e.dials(skeleton.LeftLowerLeg)[pose.Bend]; knee < 50 || e.avatar().Placement.Position.Y != 0 {
		t.Errorf("under a low head the knee is at %.0f degrees, and the soles at %g", knee, e.avatar().Placement.Position.Y)
	}

	before = e.joints()
	e.click("Another pose")
	after := e.joints()
	if said := e.control("Likelihood").Value; !strings.Contains(said, "% as likely") || after[skeleton.LeftFoot].Distance(before[skeleton.LeftFoot]) < 0.02 ||
		after[skeleton.LeftHand].Distance(before[skeleton.LeftHand]) > 0.02 {
		t.Errorf("another pose should move the feet and keep the hands: %q", said)
	}
	if e.click("Right hand/Lost"); e.control("Handles/Right hand").Value != "lost" || e.joints()[skeleton.RightHand].Distance(after[skeleton.RightHand]) < 0.02 {
		t.Error("a lost hand stayed where it was")
	}
	if e.key("ctrl+z", "ctrl+z", "ctrl+z", "ctrl+z", "ctrl+z"); e.avatar() != standing {
		t.Error("five steps did not undo in five")
	}
	e.drag("Handles/Left hand", 220, 0)
	e.waitText("Left hand stops")
}

func TestATrackerFileBecomesTheClipOfTheMotionWorkspace(t *testing.T) {
	t.Parallel()
	good, bad := filepath.Join(t.TempDir(), "unity.csv"), filepath.Join(t.TempDir(), "cut.csv")
	for path, text := range map[string]string{
		good: "time,head_x,head_y,head_z,head_qx,head_qy,head_qz,head_qw,left_x,left_y,left_z,right_x,right_y,right_z\n" +
			"0,0,1.6,0,0,0,0,1,-0.3,1,0.2,0.3,1,0.2\n0.5,0,1.6,0.2,0,0,0,1,,,,0.3,1.3,0.4\n",
		bad: "time,head_x,head_y,head_z\n0,0,1.6,0\n",
	} {
		if err := os.WriteFile(path, []byte(text), 0o644); err != nil {
			t.Fatal(err)
		}
	}
	e := start(t, good)
	e.waitFor("the clip, in Motion", func() bool { return e.Clip.Frames == 16 && e.has("Take pose") && !e.has("Send to Motion") })
	e.click("Tabs/Track")
	e.waitText("The left hand is mostly on the right")
	e.click("Left-handed (Unity)")
	e.waitFor("the warning to go", func() bool { return !e.shows("The left hand is mostly on the right") })

	e.click("Open CSV…")
	e.chooseFile(bad)
	e.waitText("Still needed: head_qx")
	if e.Clip.Frames != 16 {
		t.Error("a bad file cost the clip")
	}
}

func TestScreenshotOfTrack(t *testing.T) {
	forScreenshots(t)
	e := start(t)
	e.click("Tabs/Track", "Examples/Wave")
	e.waitIdle()
	e.click("Handles/Right hand", "Another pose", "Another pose")
	e.parkMouse()
	e.screenshot("track")

	e.click("Input/Recording", "Try an example")
	e.waitFor("the clip", func() bool { return e.Clip.Frames > 0 })
	e.click("Tabs/Track")
	e.clickAt(e.onTrack("Track", 352), left)
	e.parkMouse()
	e.screenshot("track-recording")
}
