// Package stl reads and writes STL files.
package stl

import (
	"encoding/binary"
	"errors"
	"io"
	"math"

	"maquette/internal/geom"
	"maquette/internal/mesh"
)

const headerSize = 80

// Write writes the triangles of m in binary.
func Write(w io.Writer, m *mesh.Mesh) error {
	if m.IsFar() {
		return errors.New("the mesh is too far from the origin for STL's single precision: write OBJ or PLY")
	}
	triangles := m.Triangles()
	file := make([]byte, headerSize)
	copy(file, "Maquette") // anything but "solid", which marks the text form
	file = binary.LittleEndian.AppendUint32(file, uint32(len(triangles)))
	for _, t := range triangles {
		a, b, c := m.Positions[t[0]], m.Positions[t[1]], m.Positions[t[2]]
		for _, x := range geom.Floats([]geom.Vec3{b.Sub(a).Cross(c.Sub(a)).Unit(), a, b, c}) {
			file = binary.LittleEndian.AppendUint32(file, math.Float32bits(x))
		}
		file = append(file, 0, 0) // no attributes
	}
	_, err := w.Write(file)
	return err
}
