package mesh

import (
	"math"
	"slices"

	"maquette/internal/geom"
)

// Material is how a surface looks, in glTF's terms. What it points to is shared and never changed.
type Material struct {
	Name                string    // only a material from a file has one
	Colour              geom.Vec3 // linear RGB, which multiplies the texture and the vertex colours
	Roughness, Metallic float32
	Transparency        float32 // 1 - alpha
	Alpha               AlphaMode
	Cutoff              float32 // of a Masked material
	DoubleSided         bool
	Texture             Texture // of the base colour
	Extras              *Extras
}

// AlphaMode says what alpha means.
type AlphaMode int

// The alpha modes.
const (
	Opaque AlphaMode = iota
	Masked           // a hole wherever alpha is below the cutoff
	Blended
)

// Extras is the part of a material that Maquette does not draw, but gives back when it writes the same format.
type Extras struct {
	Maps []Map

	// Settings holds, by owner, a JSON object for glTF or lines of text for MTL.
	Settings map[string]string
}

// Map is a texture other than the base colour's.
type Map struct {
	Owner    string // GLTF, MTL or the name of a glTF extension
	Slot     string // such as "normalTexture", or "map_Bump -bm 0.5"
	Settings string // in glTF, a JSON object such as {"scale":2}
	Texture  Texture
}

// The owners of extras that belong to no extension.
const (
	GLTF = "glTF"
	MTL  = "MTL"
)

// Colour is linear RGB and alpha.
type Colour [4]float32

// White is the vertex colour that changes nothing.
var White = Colour{1, 1, 1, 1}

// FromSRGB decodes a colour whose components run from 0 to 1.
func FromSRGB(encoded [4]float64) Colour {
	for i, x := range encoded[:3] {
		if encoded[i] = x / 12.92; x > 0.04045 {
			encoded[i] = math.Pow((x+0.055)/1.055, 2.4)
		}
	}
	return FromLinear(encoded)
}

// FromLinear holds each component between 0 and 1. One that is no number becomes 1.
func FromLinear(components [4]float64) Colour {
	c := White
	for i, x := range components {
		if x < 1 {
			c[i] = float32(max(x, 0))
		}
	}
	return c
}

// SRGB undoes [FromSRGB].
func (c Colour) SRGB() [4]float32 {
	for i, x := range c[:3] {
		if c[i] = 12.92 * x; x > 0.0031308 {
			c[i] = float32(1.055*math.Pow(float64(x), 1/2.4) - 0.055)
		}
	}
	return c
}

// HasMaterials reports whether any of the mesh's materials came from a file.
func (m *Mesh) HasMaterials() bool {
	return slices.ContainsFunc(m.Groups, func(g Group) bool { return g.Material.Name != "" })
}

// Materials returns the different materials in order of first use, and the index among them for each of [Mesh.Runs].
func (m *Mesh) Materials() (materials []Material, indices []int) {
	indexOf := map[Material]int{}
	for _, group := range m.Runs() {
		index, seen := indexOf[group.Material]
		if !seen {
			index, indexOf[group.Material] = len(materials), len(materials)
			materials = append(materials, group.Material)
		}
		indices = append(indices, index)
	}
	return materials, indices
}
