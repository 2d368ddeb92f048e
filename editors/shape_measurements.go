package editors

import (
	"strconv"
	"strings"

	"github.com/AllenDang/cimgui-go/imgui"

	"maquette/editors/document"
	"maquette/editors/ui"
	"maquette/latent"
)

var measureTips = [latent.MeasureCount]string{
	latent.MeasureHeight:        "From the floor to the crown",
	latent.MeasureChest:         "Around the chest or bust at its fullest",
	latent.MeasureWaist:         "Around the natural waist, between the hip bones and the lowest rib",
	latent.MeasureHips:          "Around the seat at its fullest",
	latent.MeasureNeck:          "Around the neck, under the Adam's apple",
	latent.MeasureUpperArm:      "Around the arm, midway from shoulder to elbow",
	latent.MeasureThigh:         "Around the top of one thigh",
	latent.MeasureInseam:        "From the crotch straight down to the floor",
	latent.MeasureArmLength:     "From the point of the shoulder, over the elbow, to the wrist",
	latent.MeasureShoulderWidth: "Across the back, from shoulder to shoulder over the nape",
	latent.MeasureMass:          "Estimated from the body's volume",
}

var iconPin = ui.Icon{{{-3, -5.5}, {3, -5.5}}, {{-2, -5.5}, {-2, -1.5}, {-4, 1.5}, {4, 1.5}, {2, -1.5}, {2, -5.5}}, {{0, 1.5}, {0, 6}}}

// measurementField is the state of a row in which a measurement is typed.
type measurementField struct {
	text           string
	typing, edited bool
	focus          bool // take the keyboard when next drawn
	pointedAt      bool // by the mouse or the keyboard; cleared once its tape is drawn
}

func measureLabel(measure latent.Measure) string {
	return strings.TrimSuffix(sentence(measure.String()), ".")
}

func (w *shapeWorkspace) drawMeasurements(e *Editor) {
	ui.Note("Type a value to pin it while the rest changes.")
	for measure := range latent.MeasureCount {
		imgui.BeginGroup()
		w.drawMeasurement(e, measure)
		imgui.EndGroup()
		w.fields[measure].pointedAt = imgui.IsItemHovered() || w.fields[measure].typing
	}
	ui.Space()
	width := ui.Share(4)
	for _, u := range []unit{centimetres, inches} {
		tip := "Show centimetres and kilograms"
		if u == inches {
			tip = "Show inches and pounds"
		}
		if (ui.Button{Label: u.symbol, Tip: tip, Width: width, Selected: e.Preferences.unitOf(latent.MeasureHeight) == u}).Draw() {
			e.Prefer(func(p *Preferences) { p.Inches = u == inches })
		}
		imgui.SameLine()
	}
	ui.DisabledIf(e.Document.State().Pins == latent.Measurements{}, func() {
		if (ui.Button{Label: "Unpin all", Tip: "Let every measurement change, and keep the body as it is", Width: ui.Fill}).Draw() {
			e.Document.Edit("Unpin all", func(s *document.State) { s.Pins = latent.Measurements{} })
		}
	})
}

func (w *shapeWorkspace) drawMeasurement(e *Editor, measure latent.Measure) {
	const fieldWidth = 96
	pins, colour := e.Document.State().Pins, ui.Ink
	if pins[measure] > 0 {
		colour = w.pinColour(e, measure)
	}
	ui.Label(measureLabel(measure), colour, max(ui.Share(1)-fieldWidth-ui.RowHeight-2*ui.Gap, 1))
	imgui.SameLine()
	w.drawField(e, measure, fieldWidth)
	imgui.SameLine()
	if drawPin("Pin "+measure.String(), pins[measure] > 0, colour) {
		w.togglePin(e, measure)
	}
}

// drawField pins what is typed on Enter, or on leaving the field by Tab or by a click.
func (w *shapeWorkspace) drawField(e *Editor, measure latent.Measure, width float32) {
	row := &w.fields[measure]
	if !row.typing {
		row.text, row.edited = e.Preferences.unitOf(measure).format(w.body(e).measurements[measure]), false
	}
	field := ui.TextField{Name: measureLabel(measure), Tip: measureTips[measure] + ".\n\nType a value to pin it.", Width: width, Focus: row.focus}
	entered := field.Draw(&row.text)
	row.focus, row.typing, row.edited = false, imgui.IsItemActive(), row.edited || imgui.IsItemEdited()
	tabbed := row.typing && !imgui.IsItemActivated() && imgui.IsKeyPressedBoolV(imgui.KeyTab, false)
	if tabbed {
		w.fields[(measure+1)%latent.MeasureCount].focus = true
	}
	if entered || row.edited && (tabbed || !row.typing) && !imgui.IsKeyPressedBool(imgui.KeyEscape) {
		row.edited = false
		w.pinTyped(e, measure, row.text)
	}
}

// drawPin draws a button that is only an icon, and reports whether it was clicked.
func drawPin(name string, pinned bool, colour ui.Colour) bool {
	clicked := imgui.InvisibleButton(name, ui.XY(ui.RowHeight, ui.RowHeight))
	box, tip := ui.Box{Min: imgui.ItemRectMin(), Max: imgui.ItemRectMax()}, "Keep this measurement as it is"
	switch {
	case pinned:
		box.Fill(colour.Alpha(0.2), ui.Radius)
		tip = "Let this measurement change again"
	case imgui.IsItemHovered():
		box.Fill(ui.FieldHover, ui.Radius)
	default:
		colour = ui.Faint
	}
	iconPin.Draw(box.Centre(), colour)
	ui.Describe(name, strconv.FormatBool(pinned), tip)
	return clicked
}
