package ui_test

import (
	"fmt"
	"image"
	"strconv"
	"testing"

	"maquette/internal/geom"
	"maquette/internal/skeleton"
	"maquette/latent"
	"maquette/latent/avatarfile"
	"maquette/latent/motion"
)

const stridingFrames = 61

// writeStriding writes two seconds of a figure that walks forward and swings its arms.
func writeStriding(t testing.TB, path string) {
	t.Helper()
	clip := &motion.Clip{Rate: 30, Frames: make([]motion.Frame, stridingFrames)}
	for f := range clip.Frames {
		swing, _ := geom.Sincos(float32(f) / 5)
		frame := motion.Frame{Angles: model(t).Angles(latent.Pose{}), Hips: geom.NoRotation(), Travel: geom.V(0, 1, float32(f)/30)}
		frame.Angles[skeleton.LeftUpperLeg].X, frame.Angles[skeleton.RightUpperLeg].X = 0.3*swing, -0.3*swing
		frame.Angles[skeleton.LeftUpperArm].Y, frame.Angles[skeleton.RightUpperArm].Y = 0.4*swing, 0.4*swing
		frame.Angles[skeleton.Head].Y = 0.5 * swing
		clip.Frames[f] = frame
	}
	check(t, clip.WriteBVH(path, model(t), latent.Avatar{}))
}

// frame returns the index of the frame at the playhead.
func (e *editor) frame() int {
	e.t.Helper()
	number, err := strconv.Atoi(e.control("Timeline/Frame").Value)
	check(e.t, err)
	return number - 1
}

// onTrack returns the pixel of a frame in one of the track's lanes.
func (e *editor) onTrack(lane string, frame int) image.Point {
	e.t.Helper()
	const margin = 30
	box := e.control("Timeline/" + lane).Box
	at := box.Centre()
	at.X = geom.Lerp(box.Min.X+margin, box.Max.X-margin, float32(frame)/float32(max(e.Clip.Frames-1, 1)))
	return e.pixel(at)
}

// pause stops a clip that has begun to play by itself.
func (e *editor) pause() {
	e.t.Helper()
	e.control("Timeline/Track")
	e.click("Timeline/Track")
	e.waitIdle()
}

func TestADroppedClipPlaysOnTheBodyAndIsPartOfTheDocument(t *testing.T) {
	t.Parallel()
	e := start(t)
	writeStriding(t, e.path("Stride 100%.BVH"))
	e.drop(e.path("Stride 100%.BVH"))
	e.waitFor("the clip to play", func() bool { return e.has("Timeline/Frame") && e.frame() > 0 })
	if e.pause(); e.Workspace != "Motion" || e.Clip.Frames != stridingFrames || e.avatar() != (latent.Avatar{}) {
		t.Fatalf("in %s, the clip has %d frames and the body is %v", e.Workspace, e.Clip.Frames, e.avatar())
	}

	clip, err := motion.Load(e.path("Stride 100%.BVH"))
	check(t, err)
	e.clickAt(e.onTrack("Track", 39), left)
	if e.key("Right"); e.frame() != 40 || e.Scene.Bodies[0] != clip.Avatars(model(t), latent.Avatar{})[40] {
		t.Errorf("frame %d shows the body at %v", e.frame(), e.Scene.Bodies[0].Placement)
	}
	shown := e.Scene.Bodies[0]
	if ahead := shown.Placement.Position.Z; ahead < 0.8 || geom.Abs(e.Scene.Camera.Target.Z-ahead) > 0.1 {
		t.Errorf("the body is %g m ahead, and the camera looks at %v", ahead, e.Scene.Camera.Target)
	}
	if e.click("Take pose"); e.avatar().Pose != shown.Pose || e.avatar().Placement.Position.Z != 0 {
		t.Errorf("the pose that was taken stands at %v", e.avatar().Placement)
	}

	e.key("o")
	e.dragAt(e.centre("Trim start"), e.onTrack("Track", 30).Sub(e.onTrack("Track", 0)), left)
	e.click("Loop")
	if m := e.Document.Motion; m.Head != 30 || m.Tail != 20 || !m.Loop {
		t.Fatalf("the trim is %d and %d frames, and the loop %t", m.Head, m.Tail, m.Loop)
	}
	e.key("space")
	last := 0
	e.waitFor("the loop to come round", func() (round bool) {
		if round, last = e.frame() < last, e.frame(); last < 30 || last > 40 {
			t.Fatalf("frame %d plays", last)
		}
		return round
	})
	e.click("Motion/Body")
	e.typeValue("Motion/Weight", "90")
	e.waitFor("the new shape to play", func() bool {
		return e.avatar().Shape != latent.Shape{} && e.Scene.Bodies[0].Shape == e.avatar().Shape && e.has("Pause")
	})

	e.key("space", "ctrl+s")
	e.chooseFile("walker")
	e.waitSaved("walker.avatar")
	saved, err := avatarfile.Load(e.path("walker.avatar"), model(t))
	check(t, err)
	if m := saved.Motion; summarise(m.Clip) != summarise(clip) || m.Head != 30 || m.Tail != 20 || !m.Loop {
		t.Errorf("the file holds %+v", m)
	}
	var steps []string
	for ; e.Undo != ""; e.key("ctrl+z") {
		steps = append(steps, e.Undo)
	}
	if got := fmt.Sprint(steps[1:]); got != "[Loop Trim Trim Take pose Open Stride 100%.BVH]" || e.Clip.Frames != 0 {
		t.Errorf("undoing %s leaves %d frames", got, e.Clip.Frames)
	}
}
