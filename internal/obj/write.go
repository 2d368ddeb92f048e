// Package obj reads and writes Wavefront OBJ files.
package obj

import (
	"io"
	"strconv"
	"strings"

	"maquette/internal/mesh"
)

// Write writes m as one object, with its polygons and the order of its vertices
// as they are. library names the file of [WriteLibrary], or is empty for no materials.
func Write(w io.Writer, m *mesh.Mesh, library string) error {
	var file []byte
	if m.Credit != "" {
		file = append(file, "# "+strings.Join(strings.Fields(m.Credit), " ")+"\n"...)
	}
	if library != "" {
		file = append(file, "mtllib "+library+"\n"...)
	}
	for v := range m.Positions {
		file = appendVertex(file, m, v)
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
	materials, materialOf := m.Materials()
	names := materialNames(materials)
	for g, group := range m.Runs() {
		if name := word(group.Name); name != "" {
			file = append(file, "g "+name+"\n"...)
		}
		if library != "" {
			file = append(file, "usemtl "+names[materialOf[g]]+"\n"...)
		}
		for ; f < group.EndFace; f++ {
			file = appendFace(file, m, f)
		}
	}
	_, err := w.Write(file)
	return err
}

func appendVertex(file []byte, m *mesh.Mesh, v int) []byte {
	file = append(file, 'v')
	bits := 32
	if m.IsFar() {
		bits = 64
	}
	for _, x := range m.InFile(m.Positions[v]) {
		file = strconv.AppendFloat(append(file, ' '), x, 'f', -1, bits)
	}
	if len(m.Colours) == 0 {
		return append(file, '\n')
	}
	colour := m.Colours[v].SRGB()
	return appendNumbers(file, "", colour[:3]...)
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
