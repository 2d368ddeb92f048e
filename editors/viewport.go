package editors

import (
	"image"
	"slices"
	"time"

	"github.com/AllenDang/cimgui-go/imgui"

	"maquette/editors/ui"
	"maquette/internal/geom"
	"maquette/latent"
	"maquette/render"
)

const (
	orbitPerPoint = 0.4 * geom.Degree
	headroom      = 0.12                   // metres above a framed body, so that it can grow
	clickSlop     = 3                      // points that a click may stray
	refineAfter   = 200 * time.Millisecond // of stillness, before a draft is redrawn in full
)

// gesture is what a drag in the viewport does.
type gesture int

const (
	noGesture gesture = iota
	orbiting
	panning
	toolGesture
)

// Viewport shows the bodies and moves the camera.
type Viewport struct {
	Camera render.Camera
	// DecodeTime is how long the last bodies took to decode.
	DecodeTime time.Duration

	editor  *Editor
	context *render.Context
	target  *render.Target

	gesture gesture
	button  imgui.MouseButton
	strayed bool // the gesture is no longer a click

	crop      render.Crop // of the photo that a tool looks through
	framing   bool
	flat      bool // a tool covers the scene with pictures
	shown     render.Scene
	decoded   []latent.Avatar // those that DecodeTime is for
	changedAt time.Time
	failure   string
}

func newViewport(e *Editor, context *render.Context) (*Viewport, error) {
	target, err := render.NewTarget(image.Pt(1, 1))
	if err != nil {
		return nil, err
	}
	target.Unfiltered()
	return &Viewport{Camera: render.NewCamera(), editor: e, context: context, target: target, framing: true}, nil
}

// Frame fits the bodies into the view when it is next drawn.
func (v *Viewport) Frame() {
	v.framing = true
	ui.RedrawIn(0)
}

// Scene returns what the viewport last showed.
func (v *Viewport) Scene() render.Scene { return v.shown }

// Hint says what the mouse does in the viewport.
func (v *Viewport) Hint() string {
	switch {
	case v.flat:
		return "Click a picture to take its body"
	case v.shown.Photo.Focal != 0:
		return "Drag to move the photo  ·  Scroll to zoom  ·  F to frame"
	}
	return "Drag to orbit  ·  Shift-drag to pan  ·  Scroll to zoom  ·  F to frame"
}

// Decoder returns the one that DecodeTime is for.
func (v *Viewport) Decoder() render.Decoder {
	if slices.ContainsFunc(v.decoded, hasLook) {
		return render.DecoderCPU
	}
	return v.editor.Renderer.Decoder()
}

// Draw fills box with the viewport. The tool may be nil.
func (v *Viewport) Draw(box ui.Box, tool Tool) {
	box.Image(v.target.Texture(), 0) // filled below, before ImGui renders
	ui.Mark("Picture", "", v.Hint(), box)

	// The camera moves first, so that what the tool draws keeps up with the picture.
	view := View{Box: box, Hovered: v.gesture == noGesture && imgui.IsWindowHovered(), crop: &v.crop, framing: v.framing}
	v.continueGesture(&view)
	view.Camera = v.Camera
	view.Pressed = view.Hovered && imgui.IsMouseClickedBool(imgui.MouseButtonLeft)
	if tool != nil {
		tool.Overlay(v.editor, &view)
	}
	if v.flat = view.flat; v.flat {
		v.shown = render.Scene{Bodies: view.Bodies, Camera: v.Camera} // for File > Export
		return
	}
	v.beginGesture(&view)

	if view.Bodies == nil {
		view.Bodies = []latent.Avatar{v.editor.Document.Avatar()}
	}
	if v.framing && len(view.Bodies)+len(view.Meshes) > 0 {
		bounds := v.editor.bounds(view.Bodies, view.Meshes...)
		bounds.Max.Y += headroom
		v.Camera.Frame(bounds, view.size())
		v.framing = false
		ui.RedrawIn(0)
	}
	if view.photo.Focal == 0 {
		view.Camera = v.Camera
	} else if view.framing {
		v.framing = false
	}
	v.report(v.render(&view))
}

func (v *Viewport) continueGesture(view *View) {
	io := imgui.CurrentIO()
	inPhoto := v.shown.Photo.Focal != 0
	if wheel := io.MouseWheel(); wheel != 0 && view.Hovered && !v.flat {
		if inPhoto {
			v.crop.Zoom(wheel, view.toPhoto(imgui.MousePos()))
		} else {
			v.Camera.Zoom(wheel)
		}
	}
	if v.gesture == noGesture {
		return
	}
	if !imgui.IsMouseDown(v.button) {
		view.Clicked = v.gesture == orbiting && !v.strayed
		v.gesture = noGesture
		return
	}
	drag := io.MouseDelta()
	if !v.strayed {
		drag = imgui.MouseDragDeltaV(v.button, clickSlop)
		v.strayed = drag != imgui.Vec2{}
	}
	switch {
	case v.gesture == toolGesture:
		view.Dragging = true
	case inPhoto:
		v.crop.Pan(geom.Vec2(drag), view.size())
	case v.gesture == orbiting:
		v.Camera.Orbit(-drag.X*orbitPerPoint, drag.Y*orbitPerPoint)
	default:
		v.Camera.Pan(geom.Vec2(drag), view.size())
	}
}

func (v *Viewport) beginGesture(view *View) {
	if !view.Hovered || imgui.IsAnyItemActive() {
		return
	}
	v.button, v.strayed = imgui.MouseButtonLeft, false
	switch {
	case view.grabbed:
		v.gesture = toolGesture
	case view.Pressed && imgui.CurrentIO().KeyShift():
		v.gesture = panning
	case view.Pressed:
		v.gesture = orbiting
	case imgui.IsMouseClickedBool(imgui.MouseButtonMiddle):
		v.gesture, v.button = panning, imgui.MouseButtonMiddle
	}
}

func (v *Viewport) render(view *View) error {
	scene := render.Scene{Bodies: slices.Clone(view.Bodies), Lines: slices.Clone(view.Lines), Meshes: view.Meshes, Camera: view.Camera, Photo: view.photo}
	if !v.editor.looksLoaded(scene.Bodies...) {
		scene.Bodies = v.shown.Bodies
	}
	for i := range scene.Lines {
		scene.Lines[i].Width *= ui.Scale()
	}
	scene.Draft = v.context.Software() && v.moving(scene)
	v.shown = scene

	if err := v.target.Resize(pixels(view.Box.Size(), ui.Scale())); err != nil {
		return err
	}
	if len(scene.Bodies) > 0 && !slices.Equal(scene.Bodies, v.decoded) {
		start := time.Now()
		if _, err := v.editor.Renderer.Decode(scene.Bodies); err != nil {
			return err
		}
		v.context.Finish()
		v.decoded, v.DecodeTime = scene.Bodies, time.Since(start)
	}
	if v.editor.Unseen {
		return nil
	}
	drawn, err := v.editor.Renderer.Draw(v.target, scene)
	if drawn {
		ui.Repaint(view.Box)
	}
	return err
}

// moving reports whether scene is one of a run of changes, as in a drag or in playback.
func (v *Viewport) moving(scene render.Scene) bool {
	ongoing := imgui.IsAnyMouseDown() || time.Since(v.changedAt) < refineAfter
	changed := scene.Camera != v.shown.Camera || !slices.Equal(scene.Bodies, v.shown.Bodies) || !slices.Equal(scene.Meshes, v.shown.Meshes)
	if changed {
		v.changedAt = time.Now()
	}
	moving := ongoing && (changed || v.shown.Draft)
	if moving && !imgui.IsAnyMouseDown() {
		ui.RedrawIn(refineAfter)
	}
	return moving
}

// report shows a failure to draw once, and not in every frame.
func (v *Viewport) report(err error) {
	if err == nil {
		v.failure = ""
	} else if v.failure != err.Error() {
		v.failure = err.Error()
		v.editor.ShowError("The viewport cannot be drawn", err)
	}
}

func (v *Viewport) close() { v.target.Close() }

// bounds returns the box around bodies and meshes.
func (e *Editor) bounds(avatars []latent.Avatar, meshes ...*render.Mesh) geom.Box {
	var corners []geom.Vec3
	for _, avatar := range avatars {
		box := geom.Bounds(e.Decode(avatar).Positions)
		corners = append(corners, box.Min, box.Max)
	}
	for _, m := range meshes {
		box := m.Bounds()
		corners = append(corners, box.Min, box.Max)
	}
	return geom.Bounds(corners)
}
