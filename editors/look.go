package editors

import (
	"cmp"

	"maquette/editors/document"
	"maquette/editors/ui"
	"maquette/internal/geom"
	"maquette/internal/skeleton"
	"maquette/latent"
	"maquette/latent/wardrobe"
)

// lookPanel chooses the skin, the clothes and the hair, one slot at a time.
type lookPanel struct{ slot latent.Slot }

var lookSlots = []ui.Option[latent.Slot]{
	{Value: latent.SlotSkin, Label: "Skin", Tip: "The colour of the skin"},
	{Value: latent.SlotOutfit, Label: "Outfit", Tip: "Clothes, which fit any body"},
	{Value: latent.SlotShoes, Label: "Shoes", Tip: "Shoes and socks"},
	{Value: latent.SlotHair, Label: "Hair", Tip: "The hairstyle"},
	{Value: latent.SlotEyebrows, Label: "Brows", Tip: "The eyebrows"},
}

// closeUp is the part of a body that a thumbnail shows. The zero value is all of it.
type closeUp struct {
	joint  latent.Joint
	centre geom.Vec3 // from the joint
	radius float32
}

var lookCloseUps = [latent.SlotCount]closeUp{
	latent.SlotSkin:     {skeleton.Head, geom.V(0, -0.01, 0.03), 0.1},
	latent.SlotOutfit:   {skeleton.Hips, geom.V(0, -0.07, 0), 0.56},
	latent.SlotShoes:    {skeleton.LeftFoot, geom.V(0.01, 0.02, 0.07), 0.09},
	latent.SlotHair:     {skeleton.Head, geom.V(0, -0.01, 0), 0.13},
	latent.SlotEyebrows: {skeleton.Head, geom.V(0, 0.03, 0.08), 0.055},
}

func (c closeUp) on(body *latent.Body) geom.Box {
	centre, reach := body.Joints[c.joint].Add(c.centre), geom.V(c.radius, c.radius, c.radius)
	return geom.Box{Min: centre.Sub(reach), Max: centre.Add(reach)}
}

func (p *lookPanel) draw(e *Editor) {
	ui.Choice(&p.slot, lookSlots...)
	none := wardrobe.Item{Label: "None", Description: "No " + p.slot.String()}
	if p.slot == latent.SlotSkin {
		none = wardrobe.Item{Label: "Clay", Description: "Plain clay, which shows the form best"}
	}
	worn, items := e.Document.Avatar().Look, append([]wardrobe.Item{none}, wardrobe.Items(p.slot)...)
	ui.Grid(3, len(items), func(i int, width float32) {
		tried := latent.Avatar{Code: latent.Code{Shape: e.Document.Avatar().Shape}, Look: worn}
		tried.Look[p.slot] = items[i].Name
		key := thumbnailKey{avatar: tried, closeUp: lookCloseUps[p.slot]}
		if p.slot == latent.SlotOutfit {
			key.avatar.Look = latent.Look{latent.SlotOutfit: items[i].Name} // as on a shop's dummy
		}
		tile := ui.Tile{
			Label: items[i].Label, Tip: items[i].Description, Width: width, Selected: tried.Look == worn,
			Picture: func() uint32 { return e.Thumbnails.texture(key, width) },
		}
		if tile.Draw() {
			e.setLook("Change "+p.slot.String(), tried.Look)
		}
	})
	ui.DisabledIf(worn == latent.Look{}, func() {
		if (ui.Button{Label: "Back to clay", Tip: "Take off the skin, the clothes and the hair", Width: ui.Fill}).Draw() {
			e.setLook("Back to clay", latent.Look{})
		}
	})
	ui.Note("By the MakeHuman team (CC0). Clothes follow the body, and are not simulated.")
}

func (e *Editor) setLook(step string, look latent.Look) {
	e.Document.Edit(step, func(state *document.State) { state.Avatar.Look = look })
}

// dressed gives the document's look to a body that has none, so that a preset or a sample undresses nobody.
func (e *Editor) dressed(avatar latent.Avatar) latent.Avatar {
	avatar.Look = cmp.Or(avatar.Look, e.Document.Avatar().Look)
	return avatar
}
