package obj

import (
	"fmt"
	"io"
	"strings"

	"maquette/internal/mesh"
)

// materialNames returns a different word for each material.
func materialNames(materials []mesh.Material) []string {
	names, taken := make([]string, len(materials)), map[string]bool{"": true}
	for i, material := range materials {
		for names[i] = word(material.Name); taken[names[i]]; {
			names[i] += fmt.Sprint("_", i)
		}
		taken[names[i]] = true
	}
	return names
}

// word cleans a name, in which a space would start a second name, and a line break a new statement.
func word(name string) string {
	return strings.TrimRight(strings.Join(strings.Fields(name), "_"), `\`)
}

// WriteLibrary writes the materials of m as an MTL file. fileOf names the file that will hold an image.
func WriteLibrary(w io.Writer, m *mesh.Mesh, fileOf func(*mesh.Image) string) error {
	materials, _ := m.Materials()
	var file []byte
	for i, name := range materialNames(materials) {
		material := materials[i]
		file = append(file, "newmtl "+name+"\n"...)
		file = appendNumbers(file, "Kd", material.Colour.X, material.Colour.Y, material.Colour.Z)
		file = appendNumbers(file, "Ns", maxShininess*(1-material.Roughness)*(1-material.Roughness))
		if material.Metallic > 0 {
			file = appendNumbers(file, "Pm", material.Metallic)
		}
		if material.Alpha != mesh.Opaque {
			file = appendNumbers(file, "d", 1-material.Transparency)
		}
		if texture := material.Texture; texture.Image != nil {
			options := ""
			if texture.Wrap == [2]mesh.Wrap{mesh.Clamp, mesh.Clamp} {
				options = "-clamp on "
			}
			file = append(file, "map_Kd "+options+fileOf(texture.Image)+"\n"...)
			if material.Alpha != mesh.Opaque {
				file = append(file, "map_d "+options+fileOf(texture.Image)+"\n"...)
			}
		}
		if extras := material.Extras; extras != nil {
			file = append(file, extras.Settings[mesh.MTL]...)
			for _, other := range extras.Maps {
				if other.Owner == mesh.MTL {
					file = append(file, other.Slot+" "+fileOf(other.Texture.Image)+"\n"...)
				}
			}
		}
		file = append(file, '\n')
	}
	_, err := w.Write(file)
	return err
}
