package gltf

import (
	"bytes"
	"encoding/json"
	"image/png"
	"maps"
	"slices"
	"strings"

	"maquette/internal/mesh"
)

// An object is a JSON object whose members are passed on without being understood.
type object map[string]json.RawMessage

func (o object) set(name string, value any) {
	o[name], _ = json.Marshal(value) // every number in a material is finite
}

// get decodes a member into value, and leaves that alone if there is none. A look is not worth an error.
func (o object) get(name string, value any) bool {
	return o[name] != nil && json.Unmarshal(o[name], value) == nil
}

func parseObject(text string) object {
	var o object
	if json.Unmarshal([]byte(text), &o) != nil || o == nil {
		return object{}
	}
	return o
}

const (
	surfaceName    = "pbrMetallicRoughness"
	roughnessSlot  = "metallicRoughnessTexture"
	colourSlot     = "baseColorTexture"
	transformName  = "KHR_texture_transform"
	nearestFilter  = 9728
	linearFilter   = 9729
	mipmapFilter   = 9987
	materialPrefix = "KHR_materials_"
)

var (
	alphaModes = []string{mesh.Opaque: "OPAQUE", mesh.Masked: "MASK", mesh.Blended: "BLEND"}
	wrapModes  = []int{mesh.Repeat: 10497, mesh.Clamp: 33071, mesh.Mirror: 33648}
)

// addMaterial adds a material of m, and reports whether it needs tangents.
func (b *builder) addMaterial(m *mesh.Mesh, look mesh.Material) (needsTangents bool) {
	owners, surface := map[string]object{mesh.GLTF: {}}, object{}
	var extras mesh.Extras
	if look.Extras != nil {
		extras = *look.Extras
	}
	for owner, settings := range extras.Settings {
		if owner != mesh.MTL {
			owners[owner] = parseObject(settings)
		}
	}
	colour := mesh.Map{Owner: mesh.GLTF, Slot: colourSlot, Texture: look.Texture}
	for _, use := range append([]mesh.Map{colour}, extras.Maps...) {
		owner := owners[use.Owner]
		if use.Slot == colourSlot || use.Slot == roughnessSlot {
			owner = surface
		}
		if owner != nil && len(m.CornerUVs) > 0 && b.addTexture(owner, use, len(m.MoreUVs)) {
			needsTangents = needsTangents || strings.HasSuffix(strings.ToLower(use.Slot), "normaltexture")
		}
	}
	surface.set("baseColorFactor", [4]float32{look.Colour.X, look.Colour.Y, look.Colour.Z, 1 - look.Transparency})
	surface.set("metallicFactor", look.Metallic)
	surface.set("roughnessFactor", look.Roughness)

	material := owners[mesh.GLTF]
	delete(owners, mesh.GLTF)
	material.set(surfaceName, surface)
	if look.Name != "" {
		material.set("name", look.Name)
	}
	if look.DoubleSided {
		material.set("doubleSided", true)
	}
	if look.Alpha != mesh.Opaque {
		material.set("alphaMode", alphaModes[look.Alpha])
	}
	if look.Alpha == mesh.Masked {
		material.set("alphaCutoff", look.Cutoff)
	}
	if len(owners) > 0 {
		material.set("extensions", owners)
		b.useExtensions(slices.Collect(maps.Keys(owners))...)
	}
	b.Materials = append(b.Materials, material)
	return needsTangents || owners[materialPrefix+"anisotropy"] != nil && len(m.CornerUVs) > 0
}

func (b *builder) useExtensions(names ...string) {
	b.ExtensionsUsed = slices.Compact(slices.Sorted(slices.Values(append(b.ExtensionsUsed, names...))))
}

// addTexture puts a map into its slot of owner, unless it has no image that glTF can take.
func (b *builder) addTexture(owner object, use mesh.Map, moreUVs int) bool {
	t := use.Texture
	source, ok := b.addImage(t.Image)
	if !ok {
		return false
	}
	s := textureSampler{MagFilter: linearFilter, MinFilter: mipmapFilter, WrapS: wrapModes[t.Wrap[0]], WrapT: wrapModes[t.Wrap[1]]}
	if t.Nearest {
		s.MagFilter = nearestFilter
	}
	info := parseObject(use.Settings)
	info.set("index", indexIn(&b.Textures, texture{Sampler: indexIn(&b.Samplers, s), Source: source}))
	if t.UVSet > 0 && t.UVSet <= moreUVs {
		info.set("texCoord", t.UVSet)
	}
	if to := t.Transform; to != (mesh.UVTransform{}) {
		info.set("extensions", map[string]textureTransform{transformName: {
			Offset: [2]float32{to.Offset.X, to.Offset.Y}, Scale: [2]float32{to.Scale.X, to.Scale.Y}, Rotation: to.Rotation,
		}})
		b.useExtensions(transformName)
	}
	owner.set(use.Slot, info)
	return true
}

// addImage embeds an image once. One that is neither PNG nor JPEG has to become a PNG.
func (b *builder) addImage(image *mesh.Image) (index int, ok bool) {
	if index, known := b.imageIndices[image]; known || image == nil {
		return index, known
	}
	data, format := image.Data, image.Format
	if format != "png" && format != "jpeg" {
		var converted bytes.Buffer
		if pixels, err := image.Decode(); err != nil || png.Encode(&converted, pixels) != nil {
			return 0, false
		}
		data, format = converted.Bytes(), "png"
	}
	start := len(b.data)
	b.data = append(b.data, data...)
	b.imageIndices[image] = len(b.Images)
	b.Images = append(b.Images, imageEntry{Name: image.Name, MimeType: "image/" + format, BufferView: b.addView(start, otherData)})
	return len(b.Images) - 1, true
}

// indexIn returns where a value is in a list, to which it adds the value if need be.
func indexIn[Value comparable](list *[]Value, value Value) int {
	if index := slices.Index(*list, value); index >= 0 {
		return index
	}
	*list = append(*list, value)
	return len(*list) - 1
}
