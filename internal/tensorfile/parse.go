package tensorfile

import (
	"bytes"
	"encoding/binary"
	"errors"
	"fmt"
	"math"
)

var errPastEnd = errors.New("a length runs past the end of the file")

// Parse checks a whole file and indexes its arrays. The file must be of the
// given kind, and of a version no newer than newestVersion. The Reader keeps
// data, which must not change afterwards.
func Parse(data []byte, kind string, newestVersion int) (*Reader, error) {
	r, err := parse(data, kind, newestVersion)
	if err != nil {
		return nil, fmt.Errorf("reading %s: %w", kind, err)
	}
	return r, nil
}

func parse(data []byte, kind string, newestVersion int) (*Reader, error) {
	body, sum, err := unwrap(data)
	if err != nil {
		return nil, err
	}
	c := cursor{rest: body}
	foundKind, version := string(c.block()), c.word()
	switch {
	case c.overran:
		return nil, errPastEnd
	case foundKind != kind:
		return nil, fmt.Errorf("the file is of another kind, %.60q", foundKind)
	case version > uint64(newestVersion):
		return nil, fmt.Errorf("the file is version %d, newer than this program reads (%d)", version, newestVersion)
	}
	r := &Reader{kind: kind, version: int(version), checksum: sum, arrays: map[string]array{}}
	for len(c.rest) > 0 {
		name := string(c.block())
		a, err := c.array()
		if err != nil {
			return nil, fmt.Errorf("array %.60q: %w", name, err)
		}
		if r.Has(name) {
			return nil, fmt.Errorf("array %.60q appears twice", name)
		}
		r.arrays[name] = a
	}
	return r, nil
}

// unwrap checks the magic, size and checksum, and returns what they enclose.
func unwrap(data []byte) (body []byte, sum uint32, err error) {
	if !bytes.HasPrefix([]byte(magic), data[:min(len(data), len(magic))]) {
		return nil, 0, errors.New("not a Maquette model or checkpoint file")
	}
	if len(data) < headerSize+checksumSize {
		return nil, 0, fmt.Errorf("the file is truncated: it has only %d bytes", len(data))
	}
	switch size := binary.LittleEndian.Uint64(data[len(magic):]); {
	case size > uint64(len(data)):
		return nil, 0, fmt.Errorf("the file is truncated: it has %d of %d bytes", len(data), size)
	case size < uint64(len(data)):
		return nil, 0, fmt.Errorf("the file is too long: it has %d bytes, not %d", len(data), size)
	}
	end := len(data) - checksumSize
	if sum = checksum(data[:end]); sum != binary.LittleEndian.Uint32(data[end:]) {
		return nil, 0, errors.New("the file is damaged: its checksum does not match")
	}
	return data[headerSize:end], sum, nil
}

// A cursor reads words and blocks. Past the end, it yields zeros and sets overran.
type cursor struct {
	rest    []byte
	overran bool
}

func (c *cursor) take(n uint64) []byte {
	if n > uint64(len(c.rest)) {
		c.rest, c.overran = nil, true
		return nil
	}
	taken := c.rest[:n:n]
	c.rest = c.rest[n:]
	return taken
}

func (c *cursor) word() uint64 {
	var word [wordSize]byte
	copy(word[:], c.take(wordSize))
	return binary.LittleEndian.Uint64(word[:])
}

func (c *cursor) block() []byte {
	data := c.take(c.word())
	c.take(uint64(padding(len(data))))
	return data
}

func (c *cursor) array() (array, error) {
	element, rows, cols, data := elementType(c.word()), c.word(), c.word(), c.block()
	switch {
	case c.overran:
		return array{}, errPastEnd
	case element > textType:
		return array{}, fmt.Errorf("unknown element type %d", uint64(element))
	// The bound on the sides keeps their product from overflowing.
	case max(rows, cols) > math.MaxInt32 || rows*cols*elementTypes[element].size != uint64(len(data)):
		return array{}, fmt.Errorf("%d bytes are not %dx%d of %s", len(data), rows, cols, element)
	case !finite(data, elementTypes[element].exponent):
		return array{}, errors.New("a value is not finite")
	}
	return array{element: element, rows: int(rows), cols: int(cols), data: data}, nil
}

// finite reports whether no float in data has all its exponent bits set. It
// tests a word at a time: adding one to such an exponent carries out of it.
func finite(data []byte, exponent uint64) bool {
	one := exponent &^ (exponent << 1)
	var sums uint64
	for ; len(data) >= wordSize; data = data[wordSize:] {
		sums |= binary.LittleEndian.Uint64(data)&exponent + one
	}
	var tail [wordSize]byte
	copy(tail[:], data)
	sums |= binary.LittleEndian.Uint64(tail[:])&exponent + one
	return sums&^exponent == 0
}
