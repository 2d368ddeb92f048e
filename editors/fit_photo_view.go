package editors

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"

	"github.com/AllenDang/cimgui-go/imgui"

	"maquette/editors/ui"
	"maquette/internal/geom"
	"maquette/internal/keypoints"
	"maquette/latent"
	"maquette/render"
)

// photoView is how the photo is shown, and what the mouse is doing to its keypoints.
type photoView struct {
	free     bool    // the camera orbits, and there is no photo
	opacity  float32 // of the body, in percent
	orbiting render.Camera

	placing bool
	next    keypoints.Name

	holding bool
	held    keypoints.Name
	grip    imgui.Vec2 // from the mouse to the held point
}

const usualOpacity = 70

func (v *photoView) reset(shot *photoShot) {
	*v = photoView{opacity: usualOpacity, next: chartPoints[0].name, placing: shot.result == nil}
	if shot.Points[v.next].Found() && v.placing {
		v.advance(&shot.Points)
	}
}

// advance goes on to the next point that has not been placed, if there is one.
func (v *photoView) advance(points *keypoints.Person) {
	later := chartPoints[1+slices.IndexFunc(chartPoints, func(p chartPoint) bool { return p.name == v.next }):]
	i := slices.IndexFunc(later, func(p chartPoint) bool { return !points[p.name].Found() })
	if v.placing = i >= 0; v.placing {
		v.next = later[i].name
	}
}

// Overlay shows the document's body from the photo's camera, or the fit's while a keypoint is dragged.
func (w *photoFitting) Overlay(e *Editor, view *View) {
	if !w.open() {
		view.hint("Drop a photo or a file of keypoints on the window to fit the body to it.")
		return
	}
	if w.drawViews(e, view); w.view.free {
		view.hint("One photo does not show depth, so check it from the side. The Pose workspace corrects it.")
		return
	}
	shown := render.Photo{
		Pixels: w.pixels, Size: w.Picture.Size, Veil: 1 - w.view.opacity/100,
		Pose: geom.Rigid{Rotation: geom.NoRotation(), Translation: geom.V(0, 1, 4)}, Focal: w.lens.Focal, Centre: w.lens.Centre,
	}
	if w.editPoints(e, view); w.result == nil {
		view.Bodies = []latent.Avatar{}
	} else {
		shown.Pose, shown.Focal = w.result.Camera, w.result.Lens.Focal
		if w.stale {
			view.Bodies = []latent.Avatar{wearing(w.result.Avatar, e.Document.Avatar(), w.keepShape)}
		}
	}
	view.lookThrough(shown, w.Bounds())
	w.drawOthers(e, view)
	w.drawPoints(view)
	if w.view.placing {
		view.prompt(fmt.Sprintf("Click the %v. Esc stops.", w.view.next), keypointColour(w.view.next))
	} else {
		view.prompt("Drag a point to correct it, or right-click to remove it. Drag elsewhere to move the photo.", ui.Muted)
	}
}

func (w *photoFitting) drawViews(e *Editor, view *View) {
	v, camera := &w.view, &e.Viewport.Camera
	// The keys for the front, the side and the top leave the photo.
	if v.orbiting != (render.Camera{}) && (camera.Yaw != v.orbiting.Yaw || camera.Pitch != v.orbiting.Pitch) {
		v.free = true
	}
	bar := view.Box
	bar.CutTop(ui.RowHeight+20).Fill(ui.Chrome.Alpha(0.8), 0)
	imgui.SetCursorScreenPos(view.Box.Min.Add(ui.XY(ui.Margin, 10)))
	if (ui.Button{Label: "Camera", Tip: "The body over the photo, as its camera saw it", Selected: !v.free}).Draw() {
		v.free = false
	}
	imgui.SameLine()
	if (ui.Button{Label: "Side", Tip: "The body from the side of the camera. Drag to go round it.", Selected: v.free}).Draw() {
		v.free, v.placing = true, false
		camera.Side()
		camera.Orbit(0, 7*geom.Degree)
		e.Viewport.Frame()
	}
	if v.orbiting = *camera; !v.free && w.pixels != nil {
		imgui.SameLine()
		ui.Slider{Label: "Opacity", Tip: "How much the body hides of the photo", Max: 100, Default: usualOpacity, Format: "%.0f%%", Width: 170}.Draw(&v.opacity)
	}
}

// prompt is a hint that can be read over any photo.
func (v *View) prompt(text string, colour ui.Colour) {
	box := v.Box
	foot := box.CutBottom(ui.RowHeight + 8)
	foot.Fill(ui.Chrome.Alpha(0.8), 0)
	ui.Small(func() { foot.Inset(ui.Margin, 0).Text(text, colour, ui.Left) })
	ui.Mark("Prompt", text, "What a click in the photo does", foot)
}

// pointAt returns the keypoint nearest to the mouse, if one is within reach.
func (w *photoFitting) pointAt(view *View) (nearest keypoints.Name, found bool) {
	reach := float32(9)
	for _, n := range w.Points.Found() {
		offset := view.fromPhoto(w.Points[n].At).Sub(imgui.MousePos())
		if distance := geom.V(offset.X, offset.Y, 0).Length(); distance < reach {
			nearest, found, reach = n, true, distance
		}
	}
	return nearest, found && view.Hovered
}

func (w *photoFitting) editPoints(e *Editor, view *View) {
	v := &w.view
	pointed, onPoint := w.pointAt(view)
	switch v.holding = v.holding && view.Dragging; {
	case v.holding && imgui.CurrentIO().MouseDelta() != imgui.Vec2{}:
		w.Points.Place(v.held, view.toPhoto(imgui.MousePos().Add(v.grip)))
		w.change()
		w.follow(e)
	case v.placing && view.Clicked:
		w.Points.Place(v.next, view.toPhoto(imgui.MousePos()))
		v.advance(&w.Points)
		w.change()
	case v.placing && ui.Shortcut(imgui.KeyEscape):
		v.placing = false
	case onPoint && view.Pressed && !v.placing && !imgui.IsAnyItemActive():
		view.Grab()
		v.holding, v.held, v.grip = true, pointed, view.fromPhoto(w.Points[pointed].At).Sub(imgui.MousePos())
	case onPoint && imgui.IsMouseClickedBool(imgui.MouseButtonRight):
		w.Points[pointed] = keypoints.Point{}
		w.change()
	}
}

func drawStickFigure(view *View, points *keypoints.Person, alpha float32) {
	for _, bone := range keypoints.Bones {
		if from, to := points[bone.From], points[bone.To]; from.Found() && to.Found() {
			imgui.WindowDrawList().AddLineV(view.fromPhoto(from.At), view.fromPhoto(to.At), boneColour(bone).Alpha(alpha).Packed(), 1.5)
		}
	}
}

// drawPoints draws the stick figure, and joins each point that the body misses to where the body has it.
func (w *photoFitting) drawPoints(view *View) {
	drawStickFigure(view, &w.Points, 0.8)
	list := imgui.WindowDrawList()
	pointed, onPoint := w.pointAt(view)
	for _, n := range w.Points.Found() {
		at, radius, tip := view.fromPhoto(w.Points[n].At), float32(3), "The "+n.String()
		if w.result != nil && w.result.Misses(&w.Points, n) {
			list.AddLineV(at, view.fromPhoto(w.result.Projected[n]), ui.Warning.Packed(), 1)
			list.AddCircleV(at, 8, ui.Warning.Packed(), 0, 2)
		}
		name := "Keypoint/" + n.String()
		if ui.Mark(name, "", tip, boxAround(at, 6)); onPoint && n == pointed {
			radius = 4.5
			ui.Tooltip(name, tip)
		}
		list.AddCircleFilled(at, radius+1.5, ui.Chrome.Alpha(0.75).Packed())
		list.AddCircleFilled(at, radius, keypointColour(n).Packed())
	}
}

// drawOthers draws the other people of the photo faintly, each with a number that chooses them.
func (w *photoFitting) drawOthers(e *Editor, view *View) {
	for i, end := w.neighbours(); i < end; i++ {
		points := w.people.Points(i)
		if i == w.person || len(points.Found()) == 0 || w.people.PhotoName(i) != w.people.PhotoName(w.person) {
			continue
		}
		drawStickFigure(view, &points, 0.35)
		top := slices.MinFunc(points.Found(), func(a, b keypoints.Name) int { return cmp.Compare(points[a].At.Y, points[b].At.Y) })
		name, tip, box := fmt.Sprint("Person ", i+1), "Fit this person instead", boxAround(view.fromPhoto(points[top].At).Sub(ui.XY(0, 18)), 10)
		ui.Badge(box.Centre(), strconv.Itoa(i+1))
		if ui.Mark(name, "", tip, box); view.Hovered && !w.view.placing && !w.view.holding && imgui.IsMouseHoveringRect(box.Min, box.Max) {
			if ui.Tooltip(name, tip); view.Pressed {
				shot := w.photoShot
				shot.person = i
				view.Grab()
				w.choose(e, shot)
			}
		}
	}
}
