package editors

import (
	"maquette/editors/ui"
	"maquette/latent"
)

// shapePresets holds the ready-made bodies, which are solved for one in each frame.
type shapePresets struct {
	all    []latent.ShapePreset
	shapes []latent.Shape
}

func (w *shapeWorkspace) drawPresets(e *Editor) {
	p := &w.presets
	if p.all == nil {
		p.all = latent.ShapePresets()
	}
	if next := len(p.shapes); next < len(p.all) {
		shape, _ := e.Model.NewShape(p.all[next].Goal)
		p.shapes = append(p.shapes, shape)
		ui.RedrawIn(0)
	}
	if e.Document.State().Pins != (latent.Measurements{}) {
		ui.Note("A preset is altered to keep the pinned measurements.")
	}
	ui.Grid(3, len(p.shapes), func(i int, width float32) {
		avatar := latent.Avatar{Code: latent.Code{Shape: p.shapes[i]}}
		tile := e.Thumbnails.Tile(p.all[i].Name, p.all[i].Description, avatar, width)
		tile.Selected = avatar.Shape == e.Document.Avatar().Shape
		if tile.Draw() {
			name := "Preset " + p.all[i].Name
			e.Document.SetAvatar(name, e.Document.Avatar().WithShapeOf(e.dressed(avatar)))
			if pins := e.Document.State().Pins; pins != (latent.Measurements{}) {
				w.solvePins(e, name, pins)
			}
		}
	})
}
