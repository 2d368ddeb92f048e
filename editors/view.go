package editors

import (
	"image"

	"github.com/AllenDang/cimgui-go/imgui"

	"maquette/editors/ui"
	"maquette/internal/geom"
	"maquette/latent"
	"maquette/render"
)

// View is the viewport in one frame, as a [Tool] gets it. Whatever the tool
// draws with ImGui lies over the picture, and its widgets come before the camera.
type View struct {
	Box    ui.Box
	Camera render.Camera

	// Bodies are shown instead of the document's, unless nil.
	Bodies []latent.Avatar
	// Lines are drawn among the bodies, which hide them. Their widths are in points.
	Lines []render.Line
	// Meshes are drawn among them too.
	Meshes []*render.Mesh

	Hovered  bool // the mouse is over the viewport, and no drag is under way
	Pressed  bool // the left button has just gone down here: call Grab to keep it from the camera
	Dragging bool // the button that the tool grabbed is still down
	Clicked  bool // a press that was not grabbed has ended without moving

	grabbed bool
	flat    bool // the tool has covered the view, so there is no scene to draw or to orbit

	photo   render.Photo
	crop    *render.Crop // the viewport's
	framing bool
}

// lookThrough shows the view from a photo's camera, where drags and the wheel
// move the photo. To frame the view is then to show subject, in the photo's pixels.
func (v *View) lookThrough(photo render.Photo, subject image.Rectangle) {
	if v.framing || v.crop.Height == 0 {
		v.crop.Frame(subject, v.size())
		if photo.Pixels != nil {
			v.crop.Fill(photo.Size.X, v.size())
		}
	}
	v.photo, v.Camera = photo, photo.Camera(*v.crop)
}

// fromPhoto returns where in the window a pixel of that photo appears.
func (v *View) fromPhoto(pixel geom.Vec2) imgui.Vec2 {
	return v.Box.Min.Add(imgui.Vec2(v.crop.FromPhoto(pixel, v.size())))
}

// toPhoto undoes fromPhoto.
func (v *View) toPhoto(at imgui.Vec2) geom.Vec2 {
	return v.crop.ToPhoto(geom.Vec2(at.Sub(v.Box.Min)), v.size())
}

// Grab gives the tool the drag that begins with this frame's press.
func (v *View) Grab() { v.grabbed = v.Pressed }

// Project returns where in the window p appears, and whether it is in front of the camera.
func (v *View) Project(p geom.Vec3) (at imgui.Vec2, inFront bool) {
	point, inFront := v.Camera.Project(p, v.size())
	return v.Box.Min.Add(imgui.Vec2(point)), inFront
}

// Ray returns the start and the unit direction of the ray through a place in
// the window, such as imgui.MousePos().
func (v *View) Ray(at imgui.Vec2) (origin, direction geom.Vec3) {
	return v.Camera.Ray(geom.Vec2(at.Sub(v.Box.Min)), v.size())
}

func (v *View) size() image.Point { return pixels(v.Box.Size(), 1) }

// pixels returns the size of a picture that covers so many points, within what can be drawn.
func pixels(points imgui.Vec2, scale float32) image.Point {
	scale = min(scale, render.MaxSide/max(points.X, points.Y, 1))
	return image.Pt(max(int(points.X*scale+0.5), 1), max(int(points.Y*scale+0.5), 1))
}
