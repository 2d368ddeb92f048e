package editors

import "maquette/editors/ui"

// drawDetailSlider offers the strength of the body's surface detail, if it has
// any, and reports whether the user changed it.
func drawDetailSlider(e *Editor) bool {
	avatar := e.Document.Avatar()
	if avatar.Detail.Empty() {
		return false
	}
	percent := 100 * avatar.Detail.Strength
	slider := ui.Slider{Label: "Surface detail", Format: "%.0f%%", Max: 150, Default: 100,
		Tip: "How much of the scan's own surface shows on the body. It follows any later pose or shape."}
	if !slider.Draw(&percent) {
		return false
	}
	avatar.Detail.Strength = percent / 100
	e.Document.SetAvatar(slider.Label, avatar)
	return true
}
