package obj

import (
	"maquette/internal/geom"
	"maquette/internal/mesh"
	"maquette/internal/meshbuild"
	"maquette/internal/textfile"
)

// maxLibraries keeps a file that names one library again and again linear.
const maxLibraries = 16

// A library holds the diffuse colours of MTL files.
type library struct {
	colours map[string]geom.Vec3
	loaded  int
}

// load adds what it can of an MTL file. These are often lost or broken, and the shape is good without them.
func (l *library) load(beside *textfile.Reader, fileName string) {
	if l.loaded == maxLibraries {
		return
	}
	path, err := beside.Beside(fileName)
	if err != nil {
		return
	}
	file, err := textfile.Open(path)
	if err != nil {
		return
	}
	defer file.Close()
	if l.loaded++; l.colours == nil {
		l.colours = map[string]geom.Vec3{}
	}
	var material string
	for file.Scan() {
		switch keyword, rest := textfile.Field(file.Bytes()); {
		case meshbuild.Is(keyword, "newmtl"):
			material = name(rest)
		case meshbuild.Is(keyword, "Kd") && material != "":
			var rgb [3]float64
			if _, err := meshbuild.Numbers(file, rest, rgb[:], "a colour"); err == nil && meshbuild.Vector(rgb).Finite() {
				l.colours[material] = meshbuild.Vector(rgb).Max(geom.Vec3{}).Min(geom.V(1, 1, 1))
			}
		}
	}
}

func (l *library) find(name string) mesh.Material {
	material := meshbuild.Plain()
	if colour, known := l.colours[name]; known {
		material.Colour = colour
	}
	return material
}
