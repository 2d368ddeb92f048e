package render

import (
	"fmt"
	"image"
	"slices"

	"maquette/internal/mesh"
	"maquette/latent"
	"maquette/latent/wardrobe"
)

// fittingRoom makes meshes of the avatars that have a look. Clothes follow the
// decoded skin, so these are decoded on the CPU whichever decoder is chosen.
type fittingRoom struct {
	model    *latent.Model
	openness []float32                    // of the bare body
	pictures map[*mesh.Image]*image.NRGBA // at most the wardrobe's
	costumes []*costume                   // the last used last
}

// costume is a look, ready to be put on and drawn.
type costume struct {
	look    latent.Look
	dresser *wardrobe.Dresser
	drawn   *Look
}

func newFittingRoom(model *latent.Model, openness []float32) *fittingRoom {
	return &fittingRoom{model: model, openness: openness, pictures: map[*mesh.Image]*image.NRGBA{}}
}

// dress returns a mesh for each avatar that has a look, and the other avatars.
func (f *fittingRoom) dress(avatars []latent.Avatar) (dressed []*Mesh, bare []latent.Avatar, err error) {
	for i, avatar := range avatars {
		if avatar.Look == (latent.Look{}) {
			bare = append(bare, avatar)
			continue
		}
		c, err := f.costume(avatar.Look)
		if err != nil {
			return nil, nil, fmt.Errorf("cannot draw body %d: %w", i+1, err)
		}
		f.costumes = append(slices.DeleteFunc(f.costumes, func(other *costume) bool { return other == c }), c)
		dressed = append(dressed, c.drawn.On(c.dresser.Dress(avatar)))
	}
	f.costumes = slices.Delete(f.costumes, 0, max(len(f.costumes)-len(dressed)-looksKept, 0))
	return dressed, bare, nil
}

func (f *fittingRoom) costume(look latent.Look) (*costume, error) {
	if i := slices.IndexFunc(f.costumes, func(c *costume) bool { return c.look == look }); i >= 0 {
		return f.costumes[i], nil
	}
	dresser, err := wardrobe.NewDresser(f.model, look)
	if err != nil {
		return nil, err
	}
	drawn := newLook(dresser.Topology(), f.picture)
	drawn.openness = slices.Repeat([]float32{meshOpenness}, len(drawn.vertices))
	for i, v := range drawn.vertices {
		if int(v) < len(f.openness) {
			drawn.openness[i] = f.openness[v]
		}
	}
	// Hair is masked for the sake of other programs. Here it can have soft edges, and shade itself.
	const hairOpenness = 0.62
	for i := range drawn.surfaces {
		if s := &drawn.surfaces[i]; s.material.Alpha != mesh.Opaque {
			s.material.Alpha = mesh.Blended
			for _, v := range drawn.indices[s.first:][:s.count] {
				drawn.openness[v] = hairOpenness
			}
		}
	}
	return &costume{look, dresser, drawn}, nil
}

func (f *fittingRoom) picture(file *mesh.Image) *image.NRGBA {
	if f.pictures[file] == nil {
		f.pictures[file] = pictureOf(file)
	}
	return f.pictures[file]
}
