// Package obj writes Wavefront OBJ files.
package obj

import (
	"bufio"
	"io"
	"strconv"
	"strings"

	"maquette/internal/mesh"
)

// Write writes m as one object, with its polygons and the order of its vertices
// as they are. Groups keep their names but not their materials, which would
// need a second file.
func Write(w io.Writer, m *mesh.Mesh) error {
	out := bufio.NewWriter(w) // keeps its first error for Flush
	for _, p := range m.Positions {
		out.Write(appendNumbers(out.AvailableBuffer(), "v", p.X, p.Y, p.Z))
	}
	for _, uv := range m.UVs {
		out.Write(appendNumbers(out.AvailableBuffer(), "vt", uv.X, uv.Y))
	}
	for _, n := range m.Normals {
		out.Write(appendNumbers(out.AvailableBuffer(), "vn", n.X, n.Y, n.Z))
	}
	if len(m.Normals) > 0 {
		out.WriteString("s 1\n")
	}
	f := 0
	for _, group := range m.Runs() {
		// A space would start a second name, and a line break a new statement.
		if name := strings.Join(strings.Fields(group.Name), "_"); name != "" {
			out.WriteString("g " + name + "\n")
		}
		for ; f < group.EndFace; f++ {
			out.Write(appendFace(out.AvailableBuffer(), m, f))
		}
	}
	return out.Flush()
}

// appendNumbers uses the fewest digits that read back exactly, and no exponents.
func appendNumbers(line []byte, keyword string, numbers ...float32) []byte {
	line = append(line, keyword...)
	for _, x := range numbers {
		line = strconv.AppendFloat(append(line, ' '), float64(x), 'f', -1, 32)
	}
	return append(line, '\n')
}

func appendFace(line []byte, m *mesh.Mesh, f int) []byte {
	hasUVs, hasNormals := len(m.CornerUVs) > 0, len(m.Normals) > 0
	line = append(line, 'f')
	for c := m.FaceStarts[f]; c < m.FaceStarts[f+1]; c++ {
		vertex := int64(m.Corners[c]) + 1
		line = strconv.AppendInt(append(line, ' '), vertex, 10)
		if hasUVs || hasNormals {
			line = append(line, '/')
		}
		if hasUVs {
			line = strconv.AppendInt(line, int64(m.CornerUVs[c])+1, 10)
		}
		if hasNormals {
			line = strconv.AppendInt(append(line, '/'), vertex, 10)
		}
	}
	return append(line, '\n')
}
