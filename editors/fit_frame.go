package editors

import (
	"strings"

	"github.com/AllenDang/cimgui-go/imgui"

	"maquette/editors/ui"
	"maquette/latent/fit"
)

// drawFrame shows how the chosen scan's file was understood, and lets each part be overridden.
func (w *scanFitting) drawFrame() {
	scan, width := w.scan(), ui.Share(3)
	before, hint, found := scan.hint, &scan.hint, scan.prepared.Frame
	drawUnitAndUp(width, hint, found)
	imgui.SameLine()
	titled("Front", hint.Facing == 0, width, func() {
		frameChoice("Front", "The file's axis along which the person faces", width, &hint.Facing, found.Facing, fit.MinusZ, axisLabel)
	})

	// Of two axes that cannot go together, the older choice gives way.
	switch {
	case hint.Check() == nil:
	case hint.Up != before.Up:
		hint.Facing = 0
	default:
		hint.Up = 0
	}
	w.changed = w.changed || *hint != before
}

func drawUnitAndUp(width float32, hint *fit.Frame, found fit.Frame) {
	titled("Unit", hint.Unit == 0, width, func() {
		frameChoice("Unit", "What 1 stands for in the file", width, &hint.Unit, found.Unit, fit.NoUnit, unitLabel)
	})
	imgui.SameLine()
	titled("Up", hint.Up == 0, width, func() {
		frameChoice("Up", "The file's axis that points up", width, &hint.Up, found.Up, fit.MinusZ, axisLabel)
	})
}

// titled draws a control under its title.
func titled(title string, guessed bool, width float32, draw func()) {
	imgui.BeginGroup()
	if guessed {
		title += ", guessed"
	}
	ui.Small(func() {
		imgui.Dummy(ui.XY(width, imgui.FontSize()-2))
		ui.Box{Min: imgui.ItemRectMin(), Max: imgui.ItemRectMax()}.Text(title, ui.Muted, ui.Left)
	})
	draw()
	imgui.EndGroup()
}

// frameChoice shows the hint, or what was found while the hint is zero.
func frameChoice[T ~int](name, tip string, width float32, hint *T, found, last T, label func(T) string) {
	options := []ui.Option[T]{{Label: "Guess", Tip: "Let the fit find it"}}
	for value := T(1); value <= last; value++ {
		options = append(options, ui.Option[T]{Value: value, Label: label(value), Tip: "Use this in the next fit"})
	}
	shown := *hint
	if shown == 0 {
		shown = found
	}
	ui.Dropdown(ui.Button{Label: label(shown), Tip: tip + ". Choose another if it is wrong, then fit again.", Width: width}, name, hint, options...)
}

func unitLabel(unit fit.Unit) string {
	if unit == fit.NoUnit {
		return "None"
	}
	return unit.String()
}

func axisLabel(axis fit.Axis) string {
	return strings.ReplaceAll(strings.ToUpper(axis.String()), "-", "−")
}
