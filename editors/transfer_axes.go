package editors

import (
	"path/filepath"
	"strings"

	"maquette/editors/ui"
	"maquette/latent/fit"
)

// drawAxesButtons lets the user correct a wrong guess about a side that came from a mesh's file.
func (w *transferWorkspace) drawAxesButtons(e *Editor) {
	for i, side := range w.sides {
		label := "Set the axes of the " + strings.ToLower(sideNames[i]) + "…"
		if side.path != "" && (ui.Button{Label: label, Tip: "If " + side.name + " is upside down or back to front, say how it lies in its file", Width: ui.Fill}).Draw() {
			w.askForAxes(e, i, side.path, side.hint, nil)
		}
	}
}

// askForAxes offers to open a mesh again with hints. failure, unless nil, is why no figure was found in it.
func (w *transferWorkspace) askForAxes(e *Editor, i int, path string, hint fit.Frame, failure error) {
	title := "The axes of " + filepath.Base(path)
	if failure != nil {
		title = "No figure was found in " + filepath.Base(path)
	}
	e.ShowDialog(title, messageWidth+60, func() bool {
		if failure != nil {
			ui.Paragraph(sentence(failure.Error()), ui.Ink)
			ui.Paragraph("If it is one person, remove any scenery and large props from the file, or give its axes. Your work is as it was.", ui.Muted)
		}
		ui.Space()
		drawAxisChoice("Up", "The file's axis that points up", &hint.Up)
		drawAxisChoice("Front", "The file's axis along which the figure faces", &hint.Facing)
		again := Answer{Label: "Try again", Tip: "Open the file again with these axes", Do: func() { w.loadFile(e, i, path, hint) }}
		if again.Disabled = hint.Check() != nil; again.Disabled {
			again.Tip = "Up and front must be along different axes"
		}
		return Answers(again, cancelAnswer)
	})
}

func drawAxisChoice(name, tip string, axis *fit.Axis) {
	options := []ui.Option[fit.Axis]{{Label: "Guess", Tip: "Let the fit find it"}}
	for value := fit.PlusX; value <= fit.MinusZ; value++ {
		options = append(options, ui.Option[fit.Axis]{Value: value, Label: axisLabel(value), Tip: tip})
	}
	ui.Caption(name)
	ui.Scope(name, func() { ui.Choice(axis, options...) })
}
