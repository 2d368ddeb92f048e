package obj

import (
	"bytes"
	"math"
	"regexp"
	"strings"

	"maquette/internal/geom"
	"maquette/internal/mesh"
	"maquette/internal/meshbuild"
	"maquette/internal/textfile"
)

const (
	// maxLibraries keeps a file that names one library again and again linear.
	maxLibraries = 16
	// maxExtras bounds what one material carries beyond what is drawn, in lines.
	maxExtras = 64
	// maxShininess is the Ns of a mirror. Blender maps roughness r to 1000 (1 - r)².
	maxShininess = 1000
)

// A library holds the materials of MTL files.
type library struct {
	build     *meshbuild.Builder
	materials map[string]*mesh.Material
	loaded    int
}

// load adds what it can of an MTL file. These are often lost or broken, and the shape is good without them.
func (l *library) load(beside *textfile.Reader, fileName string) {
	if l.loaded == maxLibraries {
		return
	}
	l.loaded++
	path, err := beside.Beside(fileName)
	var file *textfile.Reader
	if err == nil {
		file, err = textfile.Open(path)
	}
	if err != nil {
		l.build.Warnf("The materials are left out: %v.", err)
		return
	}
	defer file.Close()
	// Textures are named from the library's folder, but some tools name them from the mesh's.
	folder := fileName[:strings.LastIndexAny(fileName, `/\`)+1]
	var current *mesh.Material
	for file.Scan() {
		if keyword, rest := textfile.Field(file.Bytes()); meshbuild.Is(keyword, "newmtl") {
			current = new(meshbuild.Plain())
			current.Name = name(rest)
			l.materials[current.Name] = current
		} else if current != nil && len(keyword) > 0 && keyword[0] != '#' {
			l.parse(current, name(keyword), rest, folder)
		}
	}
}

// mapOptions matches the options that may stand between a map's keyword and its file.
var mapOptions = regexp.MustCompile(`^((-(blendu|blendv|cc|clamp|imfchan|type)\s+\S+|-(bm|boost|mm|o|s|t|texres)(\s+[-+.\deE]+){1,3})\s+)*`)

func (l *library) parse(m *mesh.Material, keyword string, rest []byte, folder string) {
	word, _ := textfile.Field(rest)
	value, isNumber := textfile.Float(word)
	share := float32(min(max(value, 0), 1))
	switch lower := strings.ToLower(keyword); {
	case lower == "kd":
		rgb := [4]float64{value, value, value}
		for i, word := range bytes.Fields(rest)[:min(3, len(bytes.Fields(rest)))] {
			rgb[i], _ = textfile.Float(word)
		}
		if c := mesh.FromLinear(rgb); isNumber {
			m.Colour = geom.V(c[0], c[1], c[2])
		}
	case lower == "ns" && isNumber:
		m.Roughness = 1 - float32(math.Sqrt(min(max(value/maxShininess, 0), 1)))
	case lower == "pm" && isNumber:
		m.Metallic = share
	case lower == "d" && isNumber:
		if m.Transparency = 1 - share; share < 1 {
			m.Alpha = mesh.Blended
		}
	case strings.HasPrefix(lower, "map_") || lower == "bump" || lower == "norm" || lower == "disp" || lower == "decal" || lower == "refl":
		options := mapOptions.FindString(name(rest))
		file := strings.Trim(name(rest)[len(options):], `"`)
		addMap(m, strings.TrimSpace(keyword+" "+options), l.build.ImageBeside(folder+file, file))
	default:
		if settings := extrasOf(m).Settings; strings.Count(settings[mesh.MTL], "\n") < maxExtras {
			settings[mesh.MTL] += keyword + " " + name(rest) + "\n"
		}
	}
}

func addMap(m *mesh.Material, slot string, image *mesh.Image) {
	words := strings.Fields(strings.ToLower(slot))
	switch {
	case image == nil:
	case words[0] == "map_kd":
		m.Texture = colourTexture(image, words[1:])
	case words[0] == "map_d" && image == m.Texture.Image:
		m.Alpha = mesh.Blended
	case len(extrasOf(m).Maps) < maxExtras:
		m.Extras.Maps = append(m.Extras.Maps, mesh.Map{Owner: mesh.MTL, Slot: slot, Texture: mesh.Texture{Image: image}})
	}
}

// colourTexture applies the options that say where the texture lies.
func colourTexture(image *mesh.Image, options []string) mesh.Texture {
	texture, scale, offset := mesh.Texture{Image: image}, geom.Vec2{X: 1, Y: 1}, geom.Vec2{}
	options = append(options, "", "")
	for i, option := range options {
		pair := map[string]*geom.Vec2{"-s": &scale, "-o": &offset}[option]
		if option == "-clamp" && options[i+1] == "on" {
			texture.Wrap = [2]mesh.Wrap{mesh.Clamp, mesh.Clamp}
		}
		for k := 0; pair != nil && k < 2; k++ {
			if x, ok := textfile.Float([]byte(options[i+1+k])); ok && geom.Finite(float32(x)) {
				*[]*float32{&pair.X, &pair.Y}[k] = float32(x)
			}
		}
	}
	if scale != (geom.Vec2{X: 1, Y: 1}) || offset != (geom.Vec2{}) {
		texture.Transform = mesh.UVTransform{Scale: scale, Offset: geom.Vec2{X: offset.X, Y: 1 - scale.Y - offset.Y}}
	}
	return texture
}

func extrasOf(m *mesh.Material) *mesh.Extras {
	if m.Extras == nil {
		m.Extras = &mesh.Extras{Settings: map[string]string{}}
	}
	return m.Extras
}

// find returns a material that usemtl names. OBJ has no word for sidedness, and viewers show both sides.
func (l *library) find(name string) mesh.Material {
	material := meshbuild.Plain()
	if known := l.materials[name]; known != nil && name != "" {
		material = *known
	}
	// Some tools leave Kd out or black when there is a texture.
	if material.Texture.Image != nil && (material.Colour == geom.Vec3{} || material.Colour == meshbuild.Plain().Colour) {
		material.Colour = geom.V(1, 1, 1)
	}
	material.Name, material.DoubleSided = name, name != ""
	return material
}
