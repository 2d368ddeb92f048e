package tensorfile

import (
	"encoding/binary"
	"fmt"
	"slices"

	"maquette/internal/kernel"
)

// Writer builds a file in memory. Each method copies its values at once. Using
// a name twice is a bug, and panics. Values that are not finite are written as
// they are, and Parse then refuses the file.
type Writer struct {
	data  []byte
	names map[string]bool
}

// NewWriter starts a file of the given kind, in the given version of its layout.
func NewWriter(kind string, version int) *Writer {
	w := &Writer{data: make([]byte, headerSize), names: map[string]bool{}}
	copy(w.data, magic)
	w.block([]byte(kind), 1)
	w.word(uint64(version))
	return w
}

// Floats adds a row of float32 values.
func (w *Writer) Floats(name string, values []float32) {
	w.array(name, floatType, 1, len(values), bytesOf(values))
}

// Halves adds a row of half-precision values.
func (w *Writer) Halves(name string, values []kernel.Half) {
	w.array(name, halfType, 1, len(values), bytesOf(values))
}

// Ints adds a row of integers.
func (w *Writer) Ints(name string, values []int32) {
	w.array(name, intType, 1, len(values), bytesOf(values))
}

// Text adds a string, which may hold any bytes.
func (w *Writer) Text(name, text string) {
	w.array(name, textType, 1, len(text), []byte(text))
}

// Matrix adds m in full precision.
func (w *Writer) Matrix(name string, m kernel.Matrix) {
	if len(m.Data) != m.Rows*m.Cols {
		m = m.Clone()
	}
	w.array(name, floatType, m.Rows, m.Cols, bytesOf(m.Data))
}

// HalfMatrix adds m rounded to half precision, whose largest value is 65504.
func (w *Writer) HalfMatrix(name string, m kernel.Matrix) {
	halves := make([]kernel.Half, m.Rows*m.Cols)
	for i := range m.Rows {
		kernel.ToHalf(halves[i*m.Cols:][:m.Cols], m.Row(i))
	}
	w.array(name, halfType, m.Rows, m.Cols, bytesOf(halves))
}

// Bytes returns a complete file of all that has been added so far.
func (w *Writer) Bytes() []byte {
	size := len(w.data) + checksumSize
	file := append(make([]byte, 0, size), w.data...)
	binary.LittleEndian.PutUint64(file[len(magic):], uint64(size))
	return binary.LittleEndian.AppendUint32(file, checksum(file))
}

func (w *Writer) array(name string, element elementType, rows, cols int, data []byte) {
	if w.names[name] {
		panic(fmt.Sprintf("tensorfile: array %q is written twice", name))
	}
	w.names[name] = true
	w.block([]byte(name), 1)
	w.word(uint64(element))
	w.word(uint64(rows))
	w.word(uint64(cols))
	w.block(data, int(elementTypes[element].size))
}

func (w *Writer) word(value uint64) { w.data = binary.LittleEndian.AppendUint64(w.data, value) }

func (w *Writer) block(data []byte, elementSize int) {
	w.word(uint64(len(data)))
	w.data = append(slices.Grow(w.data, len(data)+wordSize), data...)
	swapIfBigEndian(w.data[len(w.data)-len(data):], elementSize)
	w.data = append(w.data, make([]byte, padding(len(data)))...)
}
