package stl

import (
	"encoding/binary"
	"math"
	"slices"

	"maquette/internal/mesh"
	"maquette/internal/meshbuild"
	"maquette/internal/textfile"
)

const (
	preambleSize = headerSize + 4
	recordSize   = 50 // a normal, three corners and two spare bytes
)

// Read reads text or binary STL. Every triangle has three vertices of its own,
// as in the file: see [mesh.Mesh.Weld]. The stored normals are often wrong, and are ignored.
func Read(file *textfile.Reader) (*mesh.Mesh, error) {
	// A binary header may start with "solid" too, but the count and the first record have bytes that text has not.
	head := file.Peek(preambleSize + recordSize)
	if len(head) >= preambleSize && slices.ContainsFunc(head[headerSize:], func(b byte) bool { return b < '\t' }) {
		return readBinary(file)
	}
	return readText(file)
}

// IsBinary reports whether file is as long as a binary STL with its count of triangles. The format has no other mark.
func IsBinary(file *textfile.Reader) bool {
	head := file.Peek(preambleSize)
	if len(head) < preambleSize {
		return false
	}
	count := int(binary.LittleEndian.Uint32(head[headerSize:]))
	size := preambleSize + count*recordSize
	return count > 0 && file.CanHold(size, 1) && !file.CanHold(size+recordSize, 1)
}

func readBinary(file *textfile.Reader) (*mesh.Mesh, error) {
	count := int(binary.LittleEndian.Uint32(file.Take(preambleSize)[headerSize:]))
	if err := meshbuild.CheckCount(count, "triangles"); err != nil {
		return nil, file.ErrorfBefore(4, "%w", err)
	}
	if !file.CanHold(count, recordSize) {
		return nil, file.ErrorfBefore(4, "the header promises %d triangles, more than the file holds", count)
	}
	build := meshbuild.New(file)
	build.Errorf = func(format string, args ...any) error { return file.ErrorfBefore(recordSize, format, args...) }
	build.Reserve(3*count, count)
	// A writer that streams may never go back to fill in the count.
	for t := 0; t < count || count == 0 && len(file.Peek(recordSize)) == recordSize; t++ {
		record := file.Take(recordSize)
		if record == nil {
			return nil, file.ErrorfBefore(0, "expected triangle %d of %d, found the end of the file", t+1, count)
		}
		var corners [3][3]float64
		for i := range 9 {
			corners[i/3][i%3] = float64(math.Float32frombits(binary.LittleEndian.Uint32(record[12+4*i:])))
		}
		if err := build.AddLooseFace(corners[:]); err != nil {
			return nil, err
		}
	}
	return build.Finish()
}
