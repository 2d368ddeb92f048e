package editors

import (
	"cmp"
	"slices"

	"github.com/AllenDang/cimgui-go/imgui"

	"maquette/editors/ui"
	"maquette/internal/geom"
	"maquette/latent"
	"maquette/render"
)

// tapeTag is the label of a tape, and the place in the window that it points at.
type tapeTag struct {
	measure latent.Measure
	colour  ui.Colour
	at      imgui.Vec2
}

// Overlay draws the tapes that are pinned or pointed at.
func (w *shapeWorkspace) Overlay(e *Editor, view *View) {
	const tapeWidth = 2.5
	pins := e.Document.State().Pins
	var body *latent.Body
	var tags []tapeTag
	for measure := range latent.MeasureCount {
		shown := pins[measure] > 0 || w.fields[measure].pointedAt
		w.fields[measure].pointedAt = false
		if !shown || measure == latent.MeasureMass {
			continue
		}
		if body == nil {
			body = e.Decode(e.Document.Avatar())
		}
		points := w.body(e).tapes[measure].On(body.Positions)
		if measure == latent.MeasureHeight {
			points = heightRule(body, view.Camera, w.body(e).measurements[measure])
		}
		tag := tapeTag{measure: measure, colour: ui.Ink}
		if pins[measure] > 0 {
			tag.colour = w.pinColour(e, measure)
		}
		// A dark edge sets the tape off from clay of nearly its own colour.
		view.Lines = append(view.Lines,
			render.Line{Points: points, Colour: ui.Chrome.NRGBA(), Width: tapeWidth + 2},
			render.Line{Points: points, Colour: tag.colour.NRGBA(), Width: tapeWidth})
		if tag.aim(view, points) {
			tags = append(tags, tag)
		}
	}
	if len(tags) > 0 {
		w.drawTags(e, view, body, tags)
	}
}

// heightRule returns a rule that stands at the left of a body, since a posed one has no height to follow.
func heightRule(body *latent.Body, camera render.Camera, height float32) []geom.Vec3 {
	const clearance, serif = 0.1, 0.05
	foot, right := body.Hips.Translation, camera.Axes().X
	var reach float32
	for _, p := range body.Landmarks {
		reach = max(reach, foot.Sub(p).Dot(right))
	}
	foot = foot.AddScaled(right, -reach-clearance)
	foot.Y = geom.Bounds(body.Positions).Min.Y
	top := foot.Add(geom.V(0, height, 0))
	return []geom.Vec3{foot.AddScaled(right, serif), foot, top, top.AddScaled(right, serif)}
}

// aim points the tag at its tape, and reports whether that is in view.
func (t *tapeTag) aim(view *View, points []geom.Vec3) bool {
	switch t.measure {
	case latent.MeasureHeight:
		points = points[2:3]
	case latent.MeasureInseam, latent.MeasureArmLength:
		points = points[len(points)*3/5:][:1]
	}
	for i, p := range points {
		at, inFront := view.Project(p)
		if !inFront {
			return false
		}
		if i == 0 || at.X > t.at.X {
			t.at = at
		}
	}
	box := view.Box
	return t.at.X > box.Min.X && t.at.X < box.Max.X && t.at.Y > box.Min.Y && t.at.Y < box.Max.Y
}

// drawTags stacks the tags at the right of the body, each with a line to its tape.
func (w *shapeWorkspace) drawTags(e *Editor, view *View, body *latent.Body, tags []tapeTag) {
	const height, padding, clearance = 22, 8, 28
	column, free := view.Box.Min.X, view.Box.Min.Y+ui.Gap
	for _, p := range body.Landmarks {
		if at, inFront := view.Project(p); inFront {
			column = max(column, at.X+clearance)
		}
	}
	slices.SortFunc(tags, func(a, b tapeTag) int { return cmp.Compare(a.at.Y, b.at.Y) })
	ui.Small(func() {
		for _, tag := range tags {
			label := measureLabel(tag.measure)
			value := e.Preferences.unitOf(tag.measure).format(w.body(e).measurements[tag.measure])
			size := ui.XY(ui.TextWidth(label)+ui.TextWidth(value)+3*padding, height)
			corner := ui.XY(max(tag.at.X-size.X-ui.Gap, view.Box.Min.X+ui.Gap), tag.at.Y-height/2)
			if tag.measure != latent.MeasureHeight {
				corner = ui.XY(min(column, view.Box.Max.X-size.X-ui.Gap), max(tag.at.Y-height/2, free))
				free = corner.Y + height + 3
				imgui.WindowDrawList().AddLineV(tag.at, corner.Add(ui.XY(0, height/2)), ui.Ink.Alpha(0.35).Packed(), 1)
			}
			box := ui.Box{Min: corner, Max: corner.Add(size)}
			box.Fill(ui.Chrome.Alpha(0.85), ui.Radius)
			box.Inset(padding, 0).Text(label, ui.Muted, ui.Left)
			box.Inset(padding, 0).Text(value, tag.colour, ui.Right)
			ui.Mark(label+" tape", value, measureTips[tag.measure], box)
		}
	})
}
