package editors

import (
	"github.com/AllenDang/cimgui-go/imgui"

	"maquette/editors/ui"
	"maquette/internal/geom"
	"maquette/latent"
)

// traitSlider is a slider with a name that an artist knows.
type traitSlider struct {
	trait      latent.Trait
	label, tip string
}

var (
	buildSliders = []traitSlider{
		{latent.TraitGender, "Gender", "From female at 0 to male at 1"},
		{latent.TraitAge, "Age", "How old the body looks"},
		{latent.TraitWeight, "Weight", "From very thin to very heavy"},
		{latent.TraitMuscle, "Muscle", "From soft to muscular"},
		{latent.TraitProportions, "Proportions", "From uncommon to idealised, as in figure drawing"},
	}
	// detailSliders stand two to a row.
	detailSliders = []traitSlider{
		{latent.TraitHeadSize, "Head size", "From a small head to a large one"},
		{latent.TraitNeckGirth, "Neck", "From a slender neck to a thick one"},
		{latent.TraitShoulders, "Shoulders", "From narrow to broad"},
		{latent.TraitBust, "Bust", "From a flat chest to a full one"},
		{latent.TraitArmLength, "Arm length", "From short arms to long ones"},
		{latent.TraitArmGirth, "Arm girth", "From thin arms to thick ones"},
		{latent.TraitLegLength, "Leg length", "From short legs to long ones, at the same height"},
		{latent.TraitLegGirth, "Leg girth", "From thin legs to thick ones"},
		{latent.TraitHipWidth, "Hips", "From narrow to wide"},
		{latent.TraitButtocks, "Buttocks", "From flat to full"},
		{latent.TraitBelly, "Belly", "From a drawn-in waist to a round belly"},
	}
)

func (w *shapeWorkspace) drawTraits(e *Editor) {
	if ui.Section("Build", "The whole body. Each slider leaves the others where they are.", true) {
		for _, slider := range buildSliders[:2] {
			w.drawTrait(e, slider, ui.Fill)
		}
		w.drawHeight(e)
		for _, slider := range buildSliders[2:] {
			w.drawTrait(e, slider, ui.Fill)
		}
	}
	ui.Space()
	if ui.Section("Details", "One part at a time. Zero is what suits the rest of the body.", true) {
		width := ui.Share(2)
		for i, slider := range detailSliders {
			if i%2 == 1 {
				imgui.SameLine()
			}
			w.drawTrait(e, slider, width)
		}
	}
}

func (w *shapeWorkspace) drawTrait(e *Editor, s traitSlider, width float32) {
	slider := ui.Slider{Label: s.label, Tip: s.tip, Default: s.trait.Typical(), Width: width}
	slider.Min, slider.Max = s.trait.Range()
	if s.trait == latent.TraitAge {
		slider.Format = "%.0f years"
	}
	value := geom.Clamp(w.body(e).traits[s.trait], slider.Min, slider.Max)
	if geom.Abs(value) < 0.005 {
		value = 0 // not "-0.00"
	}
	if slider.Draw(&value) {
		w.solve(e, s.label, s.label, latent.Goal{Traits: latent.Traits{s.trait: value}}, e.Document.State().Pins)
	}
}

// drawHeight draws the one measurement that is also a slider. If it is pinned, the pin moves.
func (w *shapeWorkspace) drawHeight(e *Editor) {
	const shortest, average, tallest = 1.45, 1.7, 2.05
	unit := e.Preferences.unitOf(latent.MeasureHeight)
	slider := ui.Slider{
		Label: "Height", Tip: "How tall the body is when it stands straight", Format: "%.1f " + unit.symbol,
		Min: shortest * unit.scale, Max: tallest * unit.scale, Default: average * unit.scale,
	}
	value := w.body(e).measurements[latent.MeasureHeight] * unit.scale
	if !slider.Draw(&value) {
		return
	}
	pins := e.Document.State().Pins
	if pins[latent.MeasureHeight] > 0 {
		pins[latent.MeasureHeight] = value / unit.scale
	}
	w.solve(e, slider.Label, slider.Label, latent.Goal{Measurements: latent.Measurements{latent.MeasureHeight: value / unit.scale}}, pins)
}
