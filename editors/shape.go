package editors

import (
	"maquette/editors/document"
	"maquette/editors/ui"
	"maquette/latent"
)

// shapePage is one of the ways in which the Shape workspace offers to choose a body.
type shapePage int

const (
	slidersPage shapePage = iota
	measurementsPage
	presetsPage
	lookPage
)

// shapeWorkspace changes who the body is, and never its pose.
type shapeWorkspace struct {
	page    shapePage
	facts   shapeFacts
	solving shapeSolve
	fields  [latent.MeasureCount]measurementField
	presets shapePresets
	look    lookPanel
}

// shapeFacts is what can be said of one shape.
type shapeFacts struct {
	shape        latent.Shape
	traits       latent.Traits
	measurements latent.Measurements
	tapes        [latent.MeasureCount]latent.Tape
}

// shapeSolve is a run of edits by one control. All are solved from the body
// before the first, so that going back to a value gives the same body.
type shapeSolve struct {
	control string
	shaper  *latent.Shaper
	shape   latent.Shape // what the last edit left
	pins    latent.Measurements
}

func (w *shapeWorkspace) Controls(e *Editor) {
	ui.Pages(&w.page,
		ui.Option[shapePage]{Value: slidersPage, Label: "Sliders", Tip: "Shape the body by eye"},
		ui.Option[shapePage]{Value: measurementsPage, Label: "Measure", Tip: "Read the body's measurements, or type the ones it should have"},
		ui.Option[shapePage]{Value: presetsPage, Label: "Presets", Tip: "Start from a ready-made body"},
		ui.Option[shapePage]{Value: lookPage, Label: "Look", Tip: "Choose the skin, the clothes and the hair"},
	)
	switch w.page {
	case slidersPage:
		drawDetailSlider(e)
		w.drawTraits(e)
	case measurementsPage:
		w.drawMeasurements(e)
	case presetsPage:
		w.drawPresets(e)
	case lookPage:
		w.look.draw(e)
		return
	}
	w.drawMisses(e)
	ui.Space()
	shapeSliders.draw(e, true)
}

// body returns the facts of the document's shape.
func (w *shapeWorkspace) body(e *Editor) *shapeFacts {
	if f, shape := &w.facts, e.Document.Avatar().Shape; f.traits == nil || f.shape != shape {
		f.shape, f.traits = shape, e.Model.Traits(shape)
		f.measurements, f.tapes = e.Model.Measure(shape)
	}
	return &w.facts
}

// solvedLast reports whether the document is as the last solve left it.
func (w *shapeWorkspace) solvedLast(e *Editor) bool {
	state := e.Document.State()
	return w.solving.shaper != nil && w.solving.shape == state.Avatar.Shape && w.solving.pins == state.Pins
}

// solve makes the edit of the given name: the body meets goal and has pins.
func (w *shapeWorkspace) solve(e *Editor, control, name string, goal latent.Goal, pins latent.Measurements) {
	s := &w.solving
	if s.control != control || !w.solvedLast(e) {
		held := pins
		if control == pinsControl {
			held = latent.Measurements{} // they are the goal, and may be let go
		}
		s.control, s.shaper = control, e.Model.NewShaper(e.Document.Avatar().Shape, held)
	}
	s.shape, _ = s.shaper.Solve(goal) // drawMisses finds the misses again, after undo too
	s.pins = pins
	e.Document.Edit(name, func(state *document.State) { state.Avatar.Shape, state.Pins = s.shape, pins })
}
