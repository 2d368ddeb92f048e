// Package obj reads and writes Wavefront OBJ files.
package obj

import (
	"io"
	"strconv"
	"strings"

	"maquette/internal/mesh"
)

// Write writes m as one object, with its polygons and the order of its vertices
// as they are. Groups keep their names but not their materials, which would
// need a second file.
func Write(w io.Writer, m *mesh.Mesh) error {
	var file []byte
	for _, p := range m.Positions {
		file = appendNumbers(file, "v", p.X, p.Y, p.Z)
	}
	for _, uv := range m.UVs {
		file = appendNumbers(file, "vt", uv.X, uv.Y)
	}
	for _, n := range m.Normals {
		file = appendNumbers(file, "vn", n.X, n.Y, n.Z)
	}
	if len(m.Normals) > 0 {
		file = append(file, "s 1\n"...)
	}
	f := 0
	for _, group := range m.Runs() {
		// A space would start a second name, and a line break a new statement.
		if name := strings.Join(strings.Fields(group.Name), "_"); name != "" {
			file = append(file, "g "+name+"\n"...)
		}
		for ; f < group.EndFace; f++ {
			file = appendFace(file, m, f)
		}
	}
	_, err := w.Write(file)
	return err
}

// appendNumbers uses the fewest digits that read back exactly, and no exponents.
func appendNumbers(file []byte, keyword string, numbers ...float32) []byte {
	file = append(file, keyword...)
	for _, x := range numbers {
		file = strconv.AppendFloat(append(file, ' '), float64(x), 'f', -1, 32)
	}
	return append(file, '\n')
}

func appendFace(file []byte, m *mesh.Mesh, f int) []byte {
	hasUVs, hasNormals := len(m.CornerUVs) > 0, len(m.Normals) > 0
	file = append(file, 'f')
	for c := m.FaceStarts[f]; c < m.FaceStarts[f+1]; c++ {
		vertex := int64(m.Corners[c]) + 1
		file = strconv.AppendInt(append(file, ' '), vertex, 10)
		if hasUVs || hasNormals {
			file = append(file, '/')
		}
		if hasUVs {
			file = strconv.AppendInt(file, int64(m.CornerUVs[c])+1, 10)
		}
		if hasNormals {
			file = strconv.AppendInt(append(file, '/'), vertex, 10)
		}
	}
	return append(file, '\n')
}
