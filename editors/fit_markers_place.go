package editors

import (
	"cmp"
	"fmt"
	"maps"
	"path/filepath"
	"slices"

	"github.com/AllenDang/cimgui-go/imgui"

	"maquette/editors/job"
	"maquette/editors/ui"
	"maquette/internal/cloud"
	"maquette/internal/geom"
	"maquette/latent"
	"maquette/latent/fit"
)

// markerPlacer stands a figure beside one frame of the trial, and puts the chosen marker where the body is clicked.
type markerPlacer struct {
	on     bool
	chosen fit.Marker

	bodies []latent.Avatar // the figure, then the fitted body if there is one
	skins  [][]geom.Vec3
	spots  []markerSpot
}

// markerSpot is a marker as it was recorded, or its place on the figure.
type markerSpot struct {
	ball
	marker   fit.Marker
	recorded bool
}

// markers lists those with no place first, the most urgent at the top.
func (w *markerFitting) markers() []fit.Marker {
	markers := slices.Concat(w.labelling.Unknown, w.labelling.Placed)
	slices.SortStableFunc(markers[:len(w.labelling.Unknown)], func(a, b fit.Marker) int {
		return cmp.Compare(w.urgency(b), w.urgency(a))
	})
	return markers
}

// urgency ranks markers that have no place: one with a label is more likely on the body than a reflection is.
func (w *markerFitting) urgency(m fit.Marker) int {
	if _, leftOut := w.in.Set[m.Label]; leftOut {
		return 0
	}
	if m.Unlabelled() {
		return 1
	}
	return 2
}

func (w *markerFitting) drawMarkers(e *Editor) {
	const leastHeight = 120
	ui.Scope("Set", func() { w.drawSetButtons(e) })
	ui.Well("Markers", ui.XY(0, max(imgui.ContentRegionAvail().Y, leastHeight)), func() {
		for i, m := range w.markers() {
			row := ui.Row{Label: m.Label, Selected: w.placer.on && m.Is(&w.placer.chosen)}
			row.Icon, row.Detail, row.Tip = w.describe(m, i >= len(w.labelling.Unknown))
			imgui.PushIDInt(int32(i)) // labels may repeat
			clicked, _ := row.Draw()
			if imgui.PopID(); clicked {
				w.choose(e, i)
			}
		}
	})
}

func (w *markerFitting) describe(m fit.Marker, placed bool) (icon ui.Icon, detail, tip string) {
	own, given := w.in.Set[m.Label]
	tip = fmt.Sprintf("Seen in %d of %d frames. Click to place it on the body.", m.Seen, w.in.Trial.Frames())
	switch {
	case !placed && given && own.Vertex < 0:
		return nil, "left out", tip
	case !placed:
		return ui.IconPlus, "no place", tip
	case w.result != nil:
		if i := slices.IndexFunc(w.result.Placed, func(other fit.Marker) bool { return other.Is(&m) && other.Vertex == m.Vertex }); i >= 0 {
			return ui.IconTick, millimetres(w.result.Fits[i].Mean), "Its place was adapted by " + millimetres(w.result.Fits[i].Moved) + ". " + tip
		}
	}
	return ui.IconTick, "placed", tip
}

func (w *markerFitting) drawSetButtons(e *Editor) {
	width, extensions := ui.Share(3), []string{".csv", ".txt"}
	if (ui.Button{Label: "Load set…", Tip: "Read the places of markers from a file", Width: width}).Draw() {
		e.Browse(FileRequest{Title: "Load Marker Set", Verb: "Load", Extensions: extensions, Chosen: func(path string) { w.loadSet(e, path) }})
	}
	ui.DisabledIf(len(w.in.Set) == 0, func() {
		imgui.SameLine()
		if (ui.Button{Label: "Save set…", Tip: "Keep the places that you chose, for other trials or for 'maquette fit --marker-set'", Width: width}).Draw() {
			e.Browse(FileRequest{Title: "Save Marker Set", Verb: "Save", Extensions: extensions, Name: "markers.csv", Chosen: func(path string) { w.saveSet(e, path) }})
		}
		imgui.SameLine()
		if (ui.Button{Label: "Clear", Tip: "Forget the places that you chose", Width: ui.Fill}).Draw() {
			w.useSet(e, nil)
		}
	})
}

func (w *markerFitting) loadSet(e *Editor, path string) {
	e.Jobs.StartAfter(w.job, "Loading "+filepath.Base(path), func(j *job.Job) error {
		set, err := fit.ReadMarkerSet(path, e.Model)
		if err != nil {
			return err
		}
		return j.OnWindow(func() error { w.useSet(e, set); return nil })
	})
}

func (w *markerFitting) saveSet(e *Editor, path string) {
	set := w.in.Set
	e.Jobs.Start("Saving "+filepath.Base(path), func(j *job.Job) error {
		if err := set.Save(path); err != nil {
			return err
		}
		return j.OnWindow(func() error { e.Notify("Saved " + path); return nil })
	})
}

func (w *markerFitting) useSet(e *Editor, set fit.MarkerSet) {
	w.in.Set = set
	if w.relabel(); w.placer.on {
		w.stage(e, w.placer.chosen)
	}
}

func (w *markerFitting) relabel() { w.labelling, w.changed = w.in.Labelling(), true }

// choose starts or goes on placing, with one of the listed markers.
func (w *markerFitting) choose(e *Editor, index int) {
	if !w.placer.on {
		w.reel.stop()
		e.Viewport.Camera.Front()
		e.Viewport.Frame()
	}
	w.stage(e, w.markers()[index])
}

func (w *markerFitting) stage(e *Editor, chosen fit.Marker) {
	const apart = 1.3 // metres from the recording to the figure
	frame := chosen.Showing(w.in.Trial)
	samples, figure := w.in.Trial.Frame(frame), latent.Avatar{Fingers: latent.Fingers{latent.FlatHand(), latent.FlatHand()}}
	figure.Placement.Position.X = apart
	p, toView := markerPlacer{on: true, chosen: chosen, bodies: []latent.Avatar{figure}}, fit.Upright(samples, w.in.Frame.Up)
	if w.result != nil {
		var fitted latent.Avatar
		fitted, toView = w.result.FacingFront(frame)
		p.bodies[0].Shape, p.bodies = fitted.Shape, append(p.bodies, fitted)
	}
	for _, body := range p.bodies {
		p.skins = append(p.skins, slices.Clone(e.Decode(body).Positions[:e.Model.SkinVertices()]))
	}
	for i, m := range slices.Concat(w.labelling.Placed, w.labelling.Unknown) {
		const reach = 3
		spot := markerSpot{ball{toView.Apply(m.In(samples)), looseColour}, m, true}
		if i < len(w.labelling.Placed) {
			spot.colour = seenColour
		}
		if spot.at.Length() < reach {
			p.spots = append(p.spots, spot)
		}
	}
	for i, at := range w.fitter.MarkersOn(p.skins[0], w.labelling.Placed) {
		p.spots = append(p.spots, markerSpot{ball{at, seenColour}, w.labelling.Placed[i], false})
	}
	w.placer = p
	ui.RedrawIn(0)
}

// put gives the chosen marker a place, and goes on to the next that wants one.
func (w *markerFitting) put(e *Editor, place fit.MarkerPlace) {
	set, urgency := fit.MarkerSet{}, max(w.urgency(w.placer.chosen), 1)
	maps.Copy(set, w.in.Set)
	set[w.placer.chosen.Label] = place
	w.useSet(e, set)
	if len(w.labelling.Unknown) > 0 && w.urgency(w.markers()[0]) >= urgency {
		w.choose(e, 0)
	}
}

func (w *markerFitting) place(e *Editor, view *View) {
	const grasp = 7 // points
	p := &w.placer
	var balls []ball
	var pointed *fit.Marker
	for i, spot := range p.spots {
		balls = append(balls, spot.ball)
		at, inFront := view.Project(spot.at)
		offset := imgui.MousePos().Sub(at)
		switch {
		case !inFront:
		case spot.marker.Is(&p.chosen):
			drawMarkerTag(spot, at)
		case spot.recorded && offset.X*offset.X+offset.Y*offset.Y < grasp*grasp:
			pointed = &p.spots[i].marker
		}
	}
	view.Bodies, view.Meshes = p.bodies, w.balls.of(balls)
	if w.job.Running() {
		return
	}
	view.hint("Click where " + p.chosen.Label + " was on the body, then fit again. Mind the body's left and right.")
	imgui.SetCursorScreenPos(view.Box.Min.Add(ui.XY(ui.Margin, 10)))
	done := ui.Button{Label: "Done", Tip: "Stop placing markers (Esc)"}.Draw() || ui.Shortcut(imgui.KeyEscape)
	imgui.SameLine()
	leftOut := ui.Button{Label: "Leave out", Tip: "Fit without this marker"}.Draw()
	switch {
	case done:
		w.placer = markerPlacer{}
		e.Viewport.Frame()
	case leftOut:
		w.put(e, fit.MarkerPlace{Vertex: -1})
	case view.Clicked && pointed != nil:
		w.stage(e, *pointed)
	case view.Clicked:
		if vertex := p.pick(view); vertex >= 0 {
			w.put(e, fit.MarkerPlace{Vertex: vertex})
		}
	}
}

// pick returns the vertex under the mouse on the nearer body, or -1.
func (p *markerPlacer) pick(view *View) int {
	const radius = 0.02 // metres: more than the gaps between vertices
	origin, direction := view.Ray(imgui.MousePos())
	vertex, _ := cloud.Pick(slices.Concat(p.skins...), origin, direction, radius)
	return vertex % len(p.skins[0])
}

// drawMarkerTag rings a marker, even through the body, and names it.
func drawMarkerTag(spot markerSpot, at imgui.Vec2) {
	imgui.WindowDrawList().AddCircleV(at, 9, ui.Accent.Packed(), 0, 2)
	ui.Small(func() {
		tag := ui.Box{Min: at.Add(ui.XY(13, -22)), Max: at.Add(ui.XY(25+ui.TextWidth(spot.marker.Label), -4))}
		tag.Fill(ui.Chrome.Alpha(0.85), ui.Radius)
		tag.Text(spot.marker.Label, ui.Accent, ui.Centre)
	})
	if spot.recorded {
		ui.Mark("Recorded", spot.marker.Label, "The marker as it was recorded", boxAround(at, 9))
	} else {
		ui.Mark("Place", spot.marker.Label, "Its place on the body", boxAround(at, 9))
	}
}
