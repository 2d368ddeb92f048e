package wardrobe

import (
	"fmt"
	"slices"

	"maquette/internal/geom"
	"maquette/internal/mesh"
	"maquette/internal/weights"
	"maquette/latent"
	"maquette/latent/transfer"
)

// Dresser decodes avatars in one look. It reuses its result's memory, so each
// lasts only until the next call. One goroutine may use it at a time.
type Dresser struct {
	wearer   *transfer.Wearer
	topology *mesh.Mesh
	bare     int32 // vertices
}

// NewDresser loads the items of a look.
func NewDresser(model *latent.Model, look latent.Look) (*Dresser, error) {
	if err := Check(look); err != nil {
		return nil, err
	}
	var worn [latent.SlotCount]*piece
	var garments []*transfer.Garment
	for slot := range latent.SlotCount {
		if look[slot] == "" {
			continue
		}
		p, err := pieces[pieceKey{slot, look[slot]}]()
		if err != nil {
			return nil, err
		}
		if worn[slot] = p; p.garment != nil {
			garments = append(garments, p.garment)
		}
	}
	wearer, err := transfer.NewWearer(model, garments...)
	if err != nil {
		return nil, fmt.Errorf("the wardrobe does not fit this body model: %w", err)
	}
	return &Dresser{wearer, topologyOf(model, &worn), int32(len(model.Topology().Positions))}, nil
}

// Dress returns an avatar's body in the dresser's look, whatever its own is. The
// vertices of the bare body come first, unchanged, and then those of each item.
func (d *Dresser) Dress(avatar latent.Avatar) *latent.Body { return d.wearer.Dress(avatar) }

// Topology is [latent.Model.Topology] for the dressed body. It has a group for
// each item, and no faces where the skin is covered. The caller must not change it.
func (d *Dresser) Topology() *mesh.Mesh { return d.topology }

// Influences returns the bones that move each vertex after those of the bare body.
func (d *Dresser) Influences() []weights.Influences { return d.wearer.Influences() }

// cloth returns the triangles of all that is worn.
func (d *Dresser) cloth() [][3]int32 {
	return slices.DeleteFunc(d.topology.Triangles(), func(t [3]int32) bool { return t[0] < d.bare })
}

// finishes holds the name and the roughness of each slot's material.
var finishes = [latent.SlotCount]struct {
	name      string
	roughness float32
}{{"Skin", 0.6}, {"Outfit", 0.9}, {"Shoes", 0.55}, {"Hair", 0.85}, {"Eyebrows", 0.9}}

func (p *piece) material(slot latent.Slot) mesh.Material {
	m := mesh.Material{
		Name: finishes[slot].name, Colour: geom.V(1, 1, 1), Roughness: finishes[slot].roughness,
		DoubleSided: slot != latent.SlotSkin, Texture: mesh.Texture{Image: p.picture},
	}
	switch slot {
	case latent.SlotHair:
		// Few programs can sort the cards within one mesh, so blending would show the far side through the near.
		m.Alpha, m.Cutoff = mesh.Masked, 0.35
	case latent.SlotEyebrows:
		m.Alpha = mesh.Blended
	}
	return m
}

func topologyOf(model *latent.Model, worn *[latent.SlotCount]*piece) *mesh.Mesh {
	body, whole := model.Topology(), &mesh.Mesh{}
	hiddenBy := func(pieces ...*piece) []bool {
		hidden := make([]bool, len(body.Positions))
		for _, p := range pieces {
			if p != nil {
				for _, v := range p.hides {
					hidden[v] = true
				}
			}
		}
		return hidden
	}
	join(whole, body, body.Groups, hiddenBy(worn[:]...))
	if *worn != [latent.SlotCount]*piece{} {
		whole.Credit = "Body, skin, clothes and hair by the MakeHuman team (CC0)"
	}
	for slot, p := range worn {
		switch slot := latent.Slot(slot); {
		case p == nil:
		case slot == latent.SlotSkin:
			whole.Groups[0].Material = p.material(slot)
		default:
			var hidden []bool
			if slot == latent.SlotShoes { // socks go inside trousers
				hidden = p.garment.Over(hiddenBy(worn[latent.SlotOutfit]))
			}
			join(whole, p.mesh, []mesh.Group{{Name: finishes[slot].name, EndFace: p.mesh.FaceCount(), Material: p.material(slot)}}, hidden)
		}
	}
	return whole
}

// join appends all of a part's vertices to whole, and the faces that have one that is not hidden.
func join(whole, part *mesh.Mesh, groups []mesh.Group, hidden []bool) {
	f := 0
	for _, group := range groups {
		for ; f < group.EndFace; f++ {
			if hidden != nil && !slices.ContainsFunc(part.Face(f), func(v int32) bool { return !hidden[v] }) {
				continue
			}
			first := len(whole.Corners)
			whole.AddFace(part.Face(f), part.CornerUVs[part.FaceStarts[f]:part.FaceStarts[f+1]])
			for c := first; c < len(whole.Corners); c++ {
				whole.Corners[c] += int32(len(whole.Positions))
				whole.CornerUVs[c] += int32(len(whole.UVs))
			}
		}
		group.EndFace = whole.FaceCount()
		whole.Groups = append(whole.Groups, group)
	}
	whole.Positions, whole.UVs = append(whole.Positions, part.Positions...), append(whole.UVs, part.UVs...)
}
