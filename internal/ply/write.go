// Package ply reads and writes Stanford PLY files.
package ply

import (
	"encoding/binary"
	"fmt"
	"io"
	"math"

	"maquette/internal/mesh"
)

// maxCorners is the largest face whose texture coordinates a byte can count.
const maxCorners = math.MaxUint8 / 2

// Write writes m in binary, with its polygons and the order of its vertices as
// they are. Texture coordinates belong to the faces, as in MeshLab, so that a
// seam splits no vertex.
func Write(w io.Writer, m *mesh.Mesh) error {
	file := []byte(header(m))
	for v, p := range m.Positions {
		file = appendFloats(file, p.X, p.Y, p.Z)
		if len(m.Normals) > 0 {
			file = appendFloats(file, m.Normals[v].X, m.Normals[v].Y, m.Normals[v].Z)
		}
	}
	for f := range m.FaceCount() {
		face := m.Face(f)
		if len(face) > maxCorners {
			return fmt.Errorf("face %d has %d corners, and PLY can take %d", f, len(face), maxCorners)
		}
		file = append(file, byte(len(face)))
		for _, v := range face {
			file = binary.LittleEndian.AppendUint32(file, uint32(v))
		}
		if len(m.CornerUVs) > 0 {
			file = append(file, byte(2*len(face)))
			for _, uv := range m.CornerUVs[m.FaceStarts[f]:m.FaceStarts[f+1]] {
				file = appendFloats(file, m.UVs[uv].X, m.UVs[uv].Y)
			}
		}
	}
	_, err := w.Write(file)
	return err
}

func header(m *mesh.Mesh) string {
	text := fmt.Sprintf("ply\nformat binary_little_endian 1.0\nelement vertex %d\n", len(m.Positions))
	text += "property float x\nproperty float y\nproperty float z\n"
	if len(m.Normals) > 0 {
		text += "property float nx\nproperty float ny\nproperty float nz\n"
	}
	text += fmt.Sprintf("element face %d\nproperty list uchar int vertex_indices\n", m.FaceCount())
	if len(m.CornerUVs) > 0 {
		text += "property list uchar float texcoord\n"
	}
	return text + "end_header\n"
}

func appendFloats(file []byte, values ...float32) []byte {
	for _, x := range values {
		file = binary.LittleEndian.AppendUint32(file, math.Float32bits(x))
	}
	return file
}
