// Package stl writes STL files.
package stl

import (
	"bufio"
	"encoding/binary"
	"io"
	"math"

	"maquette/internal/geom"
	"maquette/internal/mesh"
)

const headerSize = 80

// Write writes the triangles of m in binary.
func Write(w io.Writer, m *mesh.Mesh) error {
	out := bufio.NewWriter(w) // keeps its first error for Flush
	triangles := m.Triangles()
	header := make([]byte, headerSize)
	copy(header, "Maquette") // anything but "solid", which marks the text form
	out.Write(binary.LittleEndian.AppendUint32(header, uint32(len(triangles))))
	for _, t := range triangles {
		a, b, c := m.Positions[t[0]], m.Positions[t[1]], m.Positions[t[2]]
		record := out.AvailableBuffer()
		for _, x := range geom.Floats([]geom.Vec3{b.Sub(a).Cross(c.Sub(a)).Unit(), a, b, c}) {
			record = binary.LittleEndian.AppendUint32(record, math.Float32bits(x))
		}
		out.Write(append(record, 0, 0)) // no attributes
	}
	return out.Flush()
}
