package gltf

import (
	"cmp"
	"encoding/json"
	"fmt"
	"maps"
	"net/url"
	"slices"
	"strings"

	"maquette/internal/geom"
	"maquette/internal/mesh"
	"maquette/internal/meshbuild"
)

// material returns a material of the file, and reads it the first time.
func (r *reader) material(index int) (mesh.Material, error) {
	if look, known := r.looks[index]; known {
		return look, nil
	}
	source, err := entry(r.Materials, index, "material")
	if err != nil {
		return mesh.Material{}, err
	}
	var surface object
	var extensions map[string]object
	var mode string
	look, colour := mesh.Material{Roughness: 1, Metallic: 1}, [4]float64{1, 1, 1, 1}
	source.get(surfaceName, &surface)
	source.get("extensions", &extensions)
	source.get("name", &look.Name)
	source.get("doubleSided", &look.DoubleSided)
	source.get("alphaMode", &mode)
	surface.get("roughnessFactor", &look.Roughness)
	surface.get("metallicFactor", &look.Metallic)
	// Older files have their colour only in this extension.
	glossy := extensions[materialPrefix+"pbrSpecularGlossiness"]
	if !surface.get("baseColorFactor", &colour) {
		glossy.get("diffuseFactor", &colour)
	}
	if look.Texture, _ = r.texture(surface[colourSlot]); look.Texture.Image == nil {
		look.Texture, _ = r.texture(glossy["diffuseTexture"])
	}
	c := mesh.FromLinear(colour)
	look.Colour, look.Transparency = geom.V(c[0], c[1], c[2]), 1-c[3]
	look.Roughness, look.Metallic = geom.Clamp(look.Roughness, 0, 1), geom.Clamp(look.Metallic, 0, 1)
	if look.Alpha = mesh.AlphaMode(max(slices.Index(alphaModes, mode), 0)); look.Alpha == mesh.Masked {
		look.Cutoff = 0.5
		source.get("alphaCutoff", &look.Cutoff)
		look.Cutoff = max(look.Cutoff, 0)
	}
	look.Name = cmp.Or(look.Name, fmt.Sprint("Material", index))
	look.Extras = r.extras(*source, surface, extensions)
	r.looks[index] = look
	return look, nil
}

// extras returns what a material has beyond what is drawn, or nil.
func (r *reader) extras(source, surface object, extensions map[string]object) *mesh.Extras {
	owners := map[string]object{mesh.GLTF: {roughnessSlot: surface[roughnessSlot]}}
	for _, name := range []string{"normalTexture", "occlusionTexture", "emissiveTexture", "emissiveFactor"} {
		owners[mesh.GLTF][name] = source[name]
	}
	for name, extension := range extensions {
		if strings.HasPrefix(name, materialPrefix) {
			owners[name] = extension
		}
	}
	extras := &mesh.Extras{Settings: map[string]string{}}
	for _, owner := range slices.Sorted(maps.Keys(owners)) {
		settings := object{}
		for _, name := range slices.Sorted(maps.Keys(owners[owner])) {
			switch value := owners[owner][name]; {
			case value == nil || name == "extensions":
			case !strings.HasSuffix(name, "Texture"):
				settings[name] = value
			default:
				if texture, rest := r.texture(value); texture.Image != nil {
					extras.Maps = append(extras.Maps, mesh.Map{Owner: owner, Slot: name, Settings: rest, Texture: texture})
				}
			}
		}
		if len(settings) > 0 || owner != mesh.GLTF {
			extras.Settings[owner] = settings.String()
		}
	}
	if len(extras.Maps)+len(extras.Settings) == 0 {
		return nil
	}
	return extras
}

func (o object) String() string {
	text, _ := json.Marshal(o) // its members were read as JSON
	return string(text)
}

// texture reads a reference to a texture, and returns the members of that which a [mesh.Texture] has no place for.
func (r *reader) texture(reference json.RawMessage) (t mesh.Texture, rest string) {
	info, index := parseObject(string(reference)), 0
	if !info.get("index", &index) {
		return t, ""
	}
	source, err := entry(r.Textures, index, "texture")
	if err != nil {
		r.build.Warnf("A texture is left out: %v.", err)
		return t, ""
	}
	if t.Image = r.image(cmp.Or(source.Source, source.Extensions.WebP.Source)); t.Image == nil {
		return t, ""
	}
	if source.Sampler != nil {
		if s, err := entry(r.Samplers, *source.Sampler, "sampler"); err == nil {
			t.Wrap = [2]mesh.Wrap{mesh.Wrap(max(slices.Index(wrapModes, s.WrapS), 0)), mesh.Wrap(max(slices.Index(wrapModes, s.WrapT), 0))}
			t.Nearest = s.MagFilter == nearestFilter
		}
	}
	info.get("texCoord", &t.UVSet)
	var extensions object
	if to := (textureTransform{Scale: [2]float32{1, 1}, TexCoord: t.UVSet}); info.get("extensions", &extensions) && extensions.get(transformName, &to) {
		t.UVSet = to.TexCoord
		t.Transform = mesh.UVTransform{Offset: geom.Vec2{X: to.Offset[0], Y: to.Offset[1]}, Scale: geom.Vec2{X: to.Scale[0], Y: to.Scale[1]}, Rotation: to.Rotation}
	}
	t.UVSet = min(max(t.UVSet, 0), meshbuild.MaxUVSets-1)
	maps.DeleteFunc(info, func(name string, _ json.RawMessage) bool { return name != "scale" && name != "strength" })
	return t, info.String()
}

// image returns an image of the file, and loads it the first time. It warns if it returns nil.
func (r *reader) image(index *int) *mesh.Image {
	if index == nil {
		r.build.Warnf("A texture is left out: it has no PNG, JPEG or WebP image. Export the file again without KTX2 compression.")
		return nil
	}
	if _, known := r.images[*index]; !known {
		r.images[*index] = r.loadImage(*index)
	}
	return r.images[*index]
}

func (r *reader) loadImage(index int) *mesh.Image {
	name := fmt.Sprint("Image", index)
	source, err := entry(r.Images, index, "image")
	if err != nil {
		return r.build.Image(name, nil, err)
	}
	var data []byte
	switch {
	case source.BufferView != nil:
		data, _, err = r.view(*source.BufferView)
	case strings.HasPrefix(source.URI, "data:"):
		data, err = decodeDataURI(source.URI)
	default:
		if unescaped, err := url.PathUnescape(source.URI); err == nil {
			return r.build.ImageBeside(source.URI, unescaped)
		}
		return r.build.ImageBeside(source.URI)
	}
	image := r.build.Image(cmp.Or(source.Name, name), data, err)
	if image != nil {
		image.Data = slices.Clone(data) // or it would keep the whole buffer alive
	}
	return image
}

// credit returns the file's copyright notice, or what Sketchfab writes in its place.
func (r *reader) credit() string {
	extras := parseObject(string(r.Asset.Extras))
	var parts []string
	for _, name := range []string{"title", "author", "license", "source"} {
		if part := ""; extras.get(name, &part) {
			parts = append(parts, part)
		}
	}
	return cmp.Or(r.Asset.Copyright, strings.Join(parts, "; "))
}
