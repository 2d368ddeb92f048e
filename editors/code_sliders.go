package editors

import (
	"fmt"

	"maquette/editors/document"
	"maquette/editors/ui"
	"maquette/latent"
)

const (
	leadingSliders = 10 // shown; the rest are folded
	sliderReach    = 3  // standard deviations either way
)

// codeSliders is a section with one slider for each number of one half of the code.
type codeSliders struct {
	title, noun string // "Shape" and "shape"
	resetTip    string
	reset       func(latent.Avatar) latent.Avatar
	numbers     func(*latent.Avatar) []float32
}

var (
	shapeSliders = codeSliders{"Shape", "shape", "Go back to the average body, and keep the pose",
		func(a latent.Avatar) latent.Avatar { return a.WithShapeOf(latent.Avatar{Look: a.Look}) },
		func(a *latent.Avatar) []float32 { return a.Shape[:] }}
	poseSliders = codeSliders{"Pose", "pose", "Go back to the neutral pose, and keep the shape",
		func(a latent.Avatar) latent.Avatar { a.Pose = latent.Pose{}; return a },
		func(a *latent.Avatar) []float32 { return a.Pose[:] }}
)

func (c codeSliders) draw(e *Editor, startsOpen bool) {
	if !ui.Section(c.title+" code", "The body model's own sliders. Every other control moves these too.", startsOpen) {
		return
	}
	avatar := e.Document.Avatar()
	numbers := c.numbers(&avatar)
	ui.Note("Learnt by the body model, strongest first.")
	c.drawRange(e, numbers, 0, leadingSliders)
	ui.DisabledIf(c.reset(avatar) == avatar, func() {
		if (ui.Button{Label: "Reset " + c.noun, Tip: c.resetTip, Width: ui.Fill}).Draw() {
			e.Document.SetAvatar("Reset "+c.noun, c.reset(avatar))
		}
	})
	ui.Space()
	if ui.Section("Finer "+c.noun, fmt.Sprintf("%d more sliders, each with a smaller effect", len(numbers)-leadingSliders), false) {
		c.drawRange(e, numbers, leadingSliders, len(numbers))
	}
}

func (c codeSliders) drawRange(e *Editor, numbers []float32, first, end int) {
	for i := first; i < end; i++ {
		slider := ui.Slider{
			Label: fmt.Sprintf("%s %d", c.title, i+1), Min: -sliderReach, Max: sliderReach,
			Tip: "One way in which " + c.noun + "s differ. Most lie between −2 and 2.",
		}
		if slider.Draw(&numbers[i]) {
			e.Document.Edit(slider.Label, func(s *document.State) { c.numbers(&s.Avatar)[i] = numbers[i] })
		}
	}
}
