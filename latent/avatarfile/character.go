package avatarfile

import (
	"encoding/json"
	"errors"
	"fmt"
	"slices"

	"maquette/internal/geom"
	"maquette/internal/mesh"
	"maquette/latent/transfer"
)

// storedLook is the JSON of what a character's mesh has besides its arrays. In its
// materials, an image is only the name of the array that holds the image's file.
type storedLook struct {
	Origin    [3]float64
	Credit    string
	UVSets    int
	Materials []mesh.Material
	Groups    []storedGroup
	Images    []string // their own names
}

type storedGroup struct {
	Name              string
	EndFace, Material int
}

// withImages returns a copy of a material with each image replaced.
func withImages(material mesh.Material, replace func(*mesh.Image) *mesh.Image) mesh.Material {
	textures := []*mesh.Texture{&material.Texture}
	if material.Extras != nil {
		material.Extras = &mesh.Extras{Maps: slices.Clone(material.Extras.Maps), Settings: material.Extras.Settings}
		for i := range material.Extras.Maps {
			textures = append(textures, &material.Extras.Maps[i].Texture)
		}
	}
	for _, texture := range textures {
		if texture.Image != nil {
			texture.Image = replace(texture.Image)
		}
	}
	return material
}

func imageArray(name string, index int) string { return fmt.Sprint(name, ".image.", index) }
func uvArray(name string, set int) string      { return fmt.Sprint(name, ".uvs.", set) }

func (w writer) text(name string, text *string) {
	if *text != "" {
		w.file.Text(name, *text)
	}
}

func (r *reader) text(name string, text *string) {
	if r.file.Has(name) {
		*text = r.file.Text(name)
	}
}

func (w writer) character(name string, character **transfer.Character) {
	if *character == nil {
		return
	}
	m := (*character).Source()
	w.file.Text(name+".binding", string((*character).Binding()))
	w.floats(name+".positions", geom.Floats(m.Positions))
	w.floats(name+".normals", geom.Floats(m.Normals))
	var colours []float32
	for _, colour := range m.Colours {
		colours = append(colours, colour[:]...)
	}
	w.floats(name+".colours", colours)
	w.file.Ints(name+".faces", m.FaceStarts)
	w.file.Ints(name+".corners", m.Corners)
	w.file.Ints(name+".corners.uvs", m.CornerUVs)

	look := storedLook{Origin: m.Origin, Credit: m.Credit, UVSets: 1 + len(m.MoreUVs)}
	for set := range look.UVSets {
		var uvs []float32
		for _, uv := range m.UVSet(set) {
			uvs = append(uvs, uv.X, uv.Y)
		}
		w.floats(uvArray(name, set), uvs)
	}
	materials, materialOf := m.Materials()
	stubs := map[*mesh.Image]*mesh.Image{}
	for _, material := range materials {
		look.Materials = append(look.Materials, withImages(material, func(image *mesh.Image) *mesh.Image {
			if stubs[image] == nil {
				stubs[image], look.Images = &mesh.Image{Name: imageArray(name, len(look.Images))}, append(look.Images, image.Name)
				w.file.Text(stubs[image].Name, string(image.Data))
			}
			return stubs[image]
		}))
	}
	for g, group := range m.Groups {
		look.Groups = append(look.Groups, storedGroup{group.Name, group.EndFace, materialOf[g]})
	}
	text, _ := json.Marshal(look) // if it fails, Save finds that the file would not open
	w.file.Text(name+".look", string(text))
}

func (r *reader) character(name string, character **transfer.Character) {
	if r.failed() || !r.file.Has(name+".binding") {
		return
	}
	source, err := r.mesh(name)
	if r.failed() {
		return
	}
	if err != nil {
		r.err = fmt.Errorf("the character's mesh: %w", err)
		return
	}
	*character, r.err = transfer.Restore(r.model, source, []byte(r.file.Text(name+".binding")))
}

func (r *reader) mesh(name string) (*mesh.Mesh, error) {
	var look storedLook
	if err := json.Unmarshal([]byte(r.file.Text(name+".look")), &look); err != nil {
		return nil, err
	}
	vector := func(x []float32) geom.Vec3 { return geom.V(x[0], x[1], x[2]) }
	ints := func(name string) []int32 { return append([]int32(nil), r.file.Ints(name)...) }
	m := &mesh.Mesh{
		Positions: rows(r.file.Floats(name+".positions"), 3, vector), Normals: rows(r.file.Floats(name+".normals"), 3, vector),
		Colours:    rows(r.file.Floats(name+".colours"), 4, func(x []float32) mesh.Colour { return mesh.Colour(x) }),
		FaceStarts: ints(name + ".faces"), Corners: ints(name + ".corners"), CornerUVs: ints(name + ".corners.uvs"),
		Origin: look.Origin, Credit: look.Credit,
	}
	for set := 0; set < look.UVSets && !r.failed(); set++ {
		uvs := rows(r.file.Floats(uvArray(name, set)), 2, func(x []float32) geom.Vec2 { return geom.Vec2{X: x[0], Y: x[1]} })
		if set == 0 {
			m.UVs = uvs
		} else {
			m.MoreUVs = append(m.MoreUVs, uvs)
		}
	}
	images := map[string]*mesh.Image{}
	for i, own := range look.Images {
		image, err := mesh.NewImage(own, []byte(r.file.Text(imageArray(name, i))))
		if err != nil {
			return nil, fmt.Errorf("texture %d: %w", i+1, err)
		}
		images[imageArray(name, i)] = image
	}
	for i, material := range look.Materials {
		look.Materials[i] = withImages(material, func(stub *mesh.Image) *mesh.Image { return images[stub.Name] })
	}
	for _, group := range look.Groups {
		if group.Material < 0 || group.Material >= len(look.Materials) {
			return nil, errors.New("a group has no material")
		}
		m.Groups = append(m.Groups, mesh.Group{Name: group.Name, EndFace: group.EndFace, Material: look.Materials[group.Material]})
	}
	return m, m.Check()
}

// rows makes a value of each whole run of width numbers.
func rows[Value any](numbers []float32, width int, value func([]float32) Value) (values []Value) {
	for ; len(numbers) >= width; numbers = numbers[width:] {
		values = append(values, value(numbers[:width]))
	}
	return values
}
