package editors

import (
	"github.com/AllenDang/cimgui-go/imgui"

	"maquette/editors/library"
	"maquette/editors/ui"
	"maquette/latent"
	"maquette/render"
)

// offer is a tile of a [bodyChooser].
type offer struct {
	library.Entry
	mesh *render.Mesh // shown instead of the avatar, unless nil
	take func()       // done instead of the chooser's, unless nil
}

// bodyChooser is the dialog that offers a row of examples, and the library.
type bodyChooser struct {
	title, verb string // "Choose body A" and "Blend with"
	examples    []offer
	selected    func(latent.Avatar) bool
	take        func(library.Entry)
	answers     []Answer // besides Cancel
}

func offersOf(entries ...library.Entry) (offers []offer) {
	for _, entry := range entries {
		offers = append(offers, offer{Entry: entry})
	}
	return offers
}

func (c bodyChooser) show(e *Editor) {
	e.ShowDialog(c.title, 600, func() bool {
		chosen := c.drawOffers(e, "Examples", c.examples)
		ui.Strong(func() { ui.Label("Library", ui.Ink, ui.Fit) })
		if saved := e.Library.Entries(); len(saved) == 0 {
			ui.Note("Bodies that you add to the library appear here.")
		} else {
			rows := float32(min((len(saved)+4)/5, 2))
			ui.Well("Library", ui.XY(0, min(8+156*rows, imgui.MainViewport().Size().Y-370)), func() {
				chosen = c.drawOffers(e, "Saved", offersOf(saved...)) || chosen
			})
		}
		return Answers(append(c.answers, cancelAnswer)...) || chosen
	})
}

func (c bodyChooser) drawOffers(e *Editor, group string, offers []offer) (chosen bool) {
	ui.Scope(group, func() {
		ui.Grid(5, len(offers), func(i int, width float32) {
			o := offers[i]
			tile := e.Thumbnails.Tile(o.Name, c.verb+" "+o.Name, o.Avatar, width)
			if tile.Selected = o.mesh == nil && c.selected(o.Avatar); o.mesh != nil {
				tile = e.Thumbnails.MeshTile(o.Name, tile.Tip, o.mesh, width)
			}
			if !tile.Draw() {
				return
			}
			if chosen = true; o.take != nil {
				o.take()
			} else {
				c.take(o.Entry)
			}
		})
	})
	return chosen
}
