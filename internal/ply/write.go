// Package ply writes Stanford PLY files.
package ply

import (
	"bufio"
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
	out := bufio.NewWriter(w) // keeps its first error for Flush
	writeHeader(out, m)
	for v, p := range m.Positions {
		record := appendFloats(out.AvailableBuffer(), p.X, p.Y, p.Z)
		if len(m.Normals) > 0 {
			record = appendFloats(record, m.Normals[v].X, m.Normals[v].Y, m.Normals[v].Z)
		}
		out.Write(record)
	}
	for f := range m.FaceCount() {
		face := m.Face(f)
		if len(face) > maxCorners {
			return fmt.Errorf("face %d has %d corners, and PLY can take %d", f, len(face), maxCorners)
		}
		record := append(out.AvailableBuffer(), byte(len(face)))
		for _, v := range face {
			record = binary.LittleEndian.AppendUint32(record, uint32(v))
		}
		if len(m.CornerUVs) > 0 {
			record = append(record, byte(2*len(face)))
			for _, uv := range m.CornerUVs[m.FaceStarts[f]:m.FaceStarts[f+1]] {
				record = appendFloats(record, m.UVs[uv].X, m.UVs[uv].Y)
			}
		}
		out.Write(record)
	}
	return out.Flush()
}

func writeHeader(out *bufio.Writer, m *mesh.Mesh) {
	fmt.Fprintf(out, "ply\nformat binary_little_endian 1.0\nelement vertex %d\n", len(m.Positions))
	out.WriteString("property float x\nproperty float y\nproperty float z\n")
	if len(m.Normals) > 0 {
		out.WriteString("property float nx\nproperty float ny\nproperty float nz\n")
	}
	fmt.Fprintf(out, "element face %d\nproperty list uchar int vertex_indices\n", m.FaceCount())
	if len(m.CornerUVs) > 0 {
		out.WriteString("property list uchar float texcoord\n")
	}
	out.WriteString("end_header\n")
}

func appendFloats(record []byte, values ...float32) []byte {
	for _, x := range values {
		record = binary.LittleEndian.AppendUint32(record, math.Float32bits(x))
	}
	return record
}
