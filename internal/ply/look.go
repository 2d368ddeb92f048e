package ply

import (
	"fmt"
	"math"
	"slices"

	"maquette/internal/geom"
	"maquette/internal/mesh"
	"maquette/internal/meshbuild"
)

// A colourReader finds the colour in an element's records.
type colourReader struct {
	properties [4]int
	full       [4]float64 // what stands for 1
}

// findColour returns nil if the element has no colour.
func findColour(e *element) *colourReader {
	var c colourReader
	for i, name := range []string{"red", "green", "blue", "alpha"} {
		c.properties[i], c.full[i] = e.find(false, name, name[:1], "diffuse_"+name), 1
		if at := c.properties[i]; at >= 0 && !e.properties[at].value.float {
			c.full[i] = math.MaxUint8
			if e.properties[at].value.size == 2 {
				c.full[i] = math.MaxUint16
			}
		}
	}
	if slices.Contains(c.properties[:3], -1) {
		return nil
	}
	return &c
}

func (c *colourReader) read(values [][]float64) mesh.Colour {
	encoded := [4]float64{3: 1}
	for i, at := range c.properties {
		if at >= 0 {
			encoded[i] = values[at][0] / c.full[i]
		}
	}
	if max(encoded[0], encoded[1], encoded[2]) > 1.001 { // bytes, declared as floats
		for i := range 3 {
			encoded[i] /= math.MaxUint8
		}
	}
	return mesh.FromSRGB(encoded)
}

// A faceLook is a face's texnumber, which counts the header's TextureFile comments as in MeshLab, and its material_index.
type faceLook struct{ texture, material int }

// useLook starts a group if the next face looks different from the last.
func (p *parser) useLook(look faceLook) {
	if look != p.look {
		p.endGroup()
		p.look = look
	}
}

func (p *parser) endGroup() {
	if p.build.EndGroup("", mesh.Material{}); len(p.looks) < len(p.build.Groups()) {
		p.looks = append(p.looks, p.look)
	}
}

// index returns a whole property of the current record, or 0 if there is no such property.
func (p *parser) index(property int) int {
	if property < 0 {
		return 0
	}
	return int(p.values[property][0])
}

func (p *parser) readMaterials(e *element) error {
	colour := findColour(e)
	return p.each(e, func() error {
		if colour != nil && len(p.materials) < meshbuild.Limit {
			p.materials = append(p.materials, colour.read(p.values))
		}
		return nil
	})
}

// paint gives the groups their materials, which may follow the faces in the file.
func (p *parser) paint(textures []string) {
	p.endGroup()
	groups := p.build.Groups()
	var images []*mesh.Image
	for _, name := range textures {
		images = append(images, p.build.ImageBeside(name))
	}
	for g := range groups {
		look, material := p.looks[g], meshbuild.Plain()
		if look.texture >= 0 && look.texture < len(images) && images[look.texture] != nil {
			material.Name, material.Colour, material.Texture.Image = fmt.Sprint("Texture", look.texture), geom.V(1, 1, 1), images[look.texture]
		}
		if look.material >= 0 && look.material < len(p.materials) {
			c := p.materials[look.material]
			material.Name, material.Colour = fmt.Sprint("Material", look.material), geom.V(c[0], c[1], c[2])
		}
		material.DoubleSided = material.Name != ""
		groups[g].Material, groups[g].Name = material, material.Name
	}
}

func appendColour(file []byte, c mesh.Colour) []byte {
	for _, x := range c.SRGB() {
		file = append(file, byte(x*math.MaxUint8+0.5))
	}
	return file
}
