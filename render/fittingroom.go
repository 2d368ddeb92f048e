package render

import (
	"fmt"
	"image"
	"slices"
	"sync"

	"maquette/internal/mesh"
	"maquette/latent"
	"maquette/latent/wardrobe"
)

// fittingRoom makes meshes of the avatars that have a look. Clothes follow the
// decoded skin, so these are decoded on the CPU whichever decoder is chosen.
type fittingRoom struct {
	model    *latent.Model
	openness []float32 // of the bare body

	mutex    sync.Mutex                          // guards the rest, and is never held while something loads
	pictures map[*mesh.Image]func() *image.NRGBA // at most the wardrobe's
	costumes []*costume                          // the last used last
}

// costume is a look, ready to be put on and drawn.
type costume struct {
	look    latent.Look
	dresser *wardrobe.Dresser
	drawn   *Look
}

func newFittingRoom(model *latent.Model, openness []float32) *fittingRoom {
	return &fittingRoom{model: model, openness: openness, pictures: map[*mesh.Image]func() *image.NRGBA{}}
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
		dressed = append(dressed, c.drawn.On(c.dresser.Dress(avatar)))
	}
	f.mutex.Lock()
	defer f.mutex.Unlock()
	f.costumes = slices.Delete(f.costumes, 0, max(len(f.costumes)-len(dressed)-looksKept, 0))
	return dressed, bare, nil
}

// find returns a look's costume, which becomes the last used, or nil.
func (f *fittingRoom) find(look latent.Look) *costume {
	f.mutex.Lock()
	defer f.mutex.Unlock()
	i := slices.IndexFunc(f.costumes, func(c *costume) bool { return c.look == look })
	if i < 0 {
		return nil
	}
	c := f.costumes[i]
	f.costumes = append(slices.Delete(f.costumes, i, i+1), c)
	return c
}

func (f *fittingRoom) costume(look latent.Look) (*costume, error) {
	if c := f.find(look); c != nil {
		return c, nil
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
	c := &costume{look, dresser, drawn}
	f.mutex.Lock()
	defer f.mutex.Unlock()
	f.costumes = append(f.costumes, c)
	return c, nil
}

func (f *fittingRoom) picture(file *mesh.Image) *image.NRGBA {
	f.mutex.Lock()
	if f.pictures[file] == nil {
		f.pictures[file] = sync.OnceValue(func() *image.NRGBA { return pictureOf(file) })
	}
	decode := f.pictures[file]
	f.mutex.Unlock()
	return decode()
}
