package editors

import (
	"fmt"
	"slices"

	"maquette/editors/document"
	"maquette/editors/ui"
	"maquette/latent"
)

// pinsControl stands for all the fields, since their values are solved together.
const pinsControl = "pins"

func (w *shapeWorkspace) pinTyped(e *Editor, measure latent.Measure, text string) {
	value, ok := e.Preferences.parseMeasurement(measure, text)
	if !ok {
		example := e.Preferences.unitOf(measure).format(w.body(e).measurements[measure])
		e.Warn(fmt.Sprintf("%q is no %v. Type one such as %s.", text, measure, example))
		return
	}
	pins := e.Document.State().Pins
	pins[measure] = value
	w.solvePins(e, measureLabel(measure), pins)
}

func (w *shapeWorkspace) solvePins(e *Editor, name string, pins latent.Measurements) {
	w.solve(e, pinsControl, name, latent.Goal{Measurements: pins}, pins)
}

func (w *shapeWorkspace) togglePin(e *Editor, measure latent.Measure) {
	pins, name := e.Document.State().Pins, "Unpin "+measure.String()
	if pins[measure] > 0 {
		pins[measure] = 0
	} else {
		pins[measure], name = w.body(e).measurements[measure], "Pin "+measure.String()
	}
	// Letting go of a pin in an impossible set frees the body from straining after it.
	if pins[measure] == 0 && w.solving.control == pinsControl && w.solvedLast(e) && len(w.misses(e)) > 0 {
		w.solvePins(e, name, pins)
		return
	}
	e.Document.Edit(name, func(s *document.State) { s.Pins = pins })
}

func (w *shapeWorkspace) misses(e *Editor) []latent.Miss {
	return w.body(e).measurements.Misses(e.Document.State().Pins)
}

func (w *shapeWorkspace) pinColour(e *Editor, measure latent.Measure) ui.Colour {
	if slices.ContainsFunc(w.misses(e), func(m latent.Miss) bool { return m.Measure == measure }) {
		return ui.Warning
	}
	return ui.Accent
}

// drawMisses names the pins that the body does not meet.
func (w *shapeWorkspace) drawMisses(e *Editor) {
	misses := w.misses(e)
	if len(misses) == 0 {
		return
	}
	ui.Space()
	for _, miss := range misses {
		u := e.Preferences.unitOf(miss.Measure)
		ui.Paragraph(fmt.Sprintf("%s is %s, not %s.", measureLabel(miss.Measure), u.format(miss.Reached), u.format(miss.Wanted)), ui.Warning)
	}
	if w.solvedLast(e) {
		ui.Note("This is the nearest body that looks human. Change a value, or unpin one.")
	} else if (ui.Button{Label: "Fit to pins", Tip: "Bring the body as near to the pinned measurements as it can come", Width: ui.Fill}).Draw() {
		w.solvePins(e, "Fit to pins", e.Document.State().Pins)
	}
}
