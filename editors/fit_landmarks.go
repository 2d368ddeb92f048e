package editors

import (
	"fmt"
	"path/filepath"
	"slices"
	"strconv"

	"github.com/AllenDang/cimgui-go/imgui"

	"maquette/editors/job"
	"maquette/editors/ui"
	"maquette/internal/cloud"
	"maquette/internal/geom"
	"maquette/latent"
	"maquette/latent/fit"
	"maquette/render"
)

var landmarkExtensions = []string{".txt", ".csv"}

// landmarkPicker stands a body beside the scan, and gathers a click on each into a pair.
type landmarkPicker struct {
	on     bool
	figure latent.Avatar // in the neutral pose, where every part can be reached
	skin   []geom.Vec3

	pair           fit.Landmark
	onScan, onBody bool // which halves of the pair have been clicked
}

func (w *scanFitting) drawLandmarks(e *Editor) {
	if !ui.Section("Landmarks", "Repair a fit that has gone wrong, by showing it where parts of the body are", true) {
		return
	}
	scan, width := w.scan(), ui.Share(3)
	if (ui.Button{Label: "Pick", Tip: "Click the same spot on the scan and on a body beside it, then fit again", Width: width, Selected: w.picker.on}).Draw() {
		w.setPicking(e, !w.picker.on)
	}
	imgui.SameLine()
	if (ui.Button{Label: "Load…", Tip: "Read landmarks from a text file: on each line a vertex's name or number, then x, y and z in the scan's own frame", Width: width}).Draw() {
		e.Browse(FileRequest{Title: "Load Landmarks", Verb: "Load", Extensions: landmarkExtensions, Chosen: func(path string) { w.loadLandmarks(e, path) }})
	}
	imgui.SameLine()
	ui.DisabledIf(len(scan.landmarks) == 0, func() {
		if (ui.Button{Label: "Clear", Tip: "Remove this scan's landmarks", Width: ui.Fill}).Draw() {
			scan.landmarks, w.changed = nil, true
		}
	})
	if count := len(scan.landmarks); count == 1 {
		ui.Note("1 pair guides the next fit.")
	} else if count > 1 {
		ui.Note(fmt.Sprint(count, " pairs guide the next fit."))
	}
}

func (w *scanFitting) loadLandmarks(e *Editor, path string) {
	source := w.scan().prepared.Source
	e.Jobs.StartAfter(w.job, "Loading "+filepath.Base(path), func(j *job.Job) error {
		landmarks, err := fit.ReadLandmarks(path, e.Model, source)
		if err != nil {
			return err
		}
		return j.OnWindow(func() error {
			if scan := w.scan(); scan != nil && scan.prepared.Source == source {
				scan.landmarks, w.changed = landmarks, true
				w.setPicking(e, true)
			}
			return nil
		})
	})
}

func (w *scanFitting) setPicking(e *Editor, on bool) {
	const clearance = 0.75 // metres from the scan to the figure's hips
	if w.picker = (landmarkPicker{on: on}); on {
		figure := latent.Avatar{Code: latent.Code{Shape: e.Document.Avatar().Shape}, Fingers: latent.Fingers{latent.FlatHand(), latent.FlatHand()}}
		figure.Placement.Position.X = geom.Bounds(w.scan().prepared.Points).Max.X + clearance
		w.picker.figure, w.picker.skin = figure, slices.Clone(e.Decode(figure).Positions[:e.Model.SkinVertices()])
		e.Viewport.Camera.Front()
	}
	e.Viewport.Frame()
}

func (w *scanFitting) pickLandmarks(e *Editor, view *View, scan *fitScan) {
	p, toWorld := &w.picker, scan.prepared.ToWorld
	view.Bodies, view.Meshes = []latent.Avatar{p.figure}, []*render.Mesh{scan.preview.alone}

	pointed := -1
	badge := func(name string, index int, place geom.Vec3, colour ui.Colour) {
		if at, inFront := view.Project(place); inFront && drawLandmark(name, index+1, at, colour) && view.Hovered {
			pointed = index
		}
	}
	for i, landmark := range scan.landmarks {
		badge("Scan", i, toWorld.Apply(landmark.Point), ui.White)
		badge("Body", i, p.skin[landmark.Vertex], ui.White)
	}
	switch next := len(scan.landmarks); {
	case p.onScan:
		badge("Scan", next, toWorld.Apply(p.pair.Point), ui.Accent)
		view.hint("Now click the same spot on the body. Mind its left and right.")
	case p.onBody:
		badge("Body", next, p.skin[p.pair.Vertex], ui.Accent)
		view.hint("Now click the same spot on the scan. Mind its left and right.")
	default:
		view.hint("Click a spot on the scan, then the same spot on the body. Click a number to remove its pair.")
	}

	switch {
	case ui.Shortcut(imgui.KeyEscape):
		w.setPicking(e, false)
	case view.Pressed && pointed == len(scan.landmarks):
		view.Grab()
		p.onScan, p.onBody = false, false
	case view.Pressed && pointed >= 0:
		view.Grab()
		scan.landmarks, w.changed = slices.Delete(slices.Clone(scan.landmarks), pointed, pointed+1), true
	case view.Clicked && p.click(view, scan.prepared):
		scan.landmarks, w.changed = append(slices.Clip(scan.landmarks), p.pair), true
	default:
		return
	}
	ui.RedrawIn(0)
}

// click takes the spot under the mouse as half of the pair, and reports whether that completes it.
func (p *landmarkPicker) click(view *View, scan *fit.Scan) bool {
	const radius = 0.02 // metres: more than the gaps between vertices
	origin, direction := view.Ray(imgui.MousePos())
	point, scanDepth := cloud.Pick(scan.Points, origin, direction, radius)
	vertex, bodyDepth := cloud.Pick(p.skin, origin, direction, radius)
	switch {
	case point >= 0 && (vertex < 0 || scanDepth < bodyDepth):
		p.pair.Point, p.onScan = scan.ToWorld.Inverse().Apply(scan.Points[point]), true
	case vertex >= 0:
		p.pair.Vertex, p.onBody = vertex, true
	}
	ui.RedrawIn(0)
	if !p.onScan || !p.onBody {
		return false
	}
	p.onScan, p.onBody = false, false
	return true
}

// drawLandmark draws a dot with its number beside it, and reports whether the mouse is on that number.
func drawLandmark(name string, number int, at imgui.Vec2, colour ui.Colour) bool {
	list, centre := imgui.WindowDrawList(), at.Add(ui.XY(11, -11))
	list.AddCircleFilled(at, 4.5, ui.Chrome.Alpha(0.75).Packed())
	list.AddCircleFilled(at, 3, colour.Packed())
	ui.Badge(centre, strconv.Itoa(number))
	box := boxAround(centre, 9)
	ui.Mark(fmt.Sprintf("Landmark %d/%s", number, name), "", "Click to remove this pair", box)
	return imgui.IsMouseHoveringRect(box.Min, box.Max)
}
