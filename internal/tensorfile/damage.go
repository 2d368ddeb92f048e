package tensorfile

import (
	"encoding/binary"
	"slices"
)

// Damage is for fuzz tests of what reads these files: changing bytes at random seldom gets past the checksum.
// It returns a copy of a sound file, well formed but for one array, counted round. By how, that has one word
// set to value, or many; or is cut short, or is missing.
func Damage(file []byte, array uint16, how uint8, at, value uint32) []byte {
	file = slices.Clone(file[:len(file)-checksumSize])
	c := cursor{rest: file[headerSize:]}
	c.block()
	c.word()
	type span struct {
		name, shape, data []byte
		start             int // of data
	}
	var spans []span
	for len(c.rest) > 0 {
		name, shape := c.block(), c.take(3*wordSize)
		start := len(file) - len(c.rest) + wordSize
		spans = append(spans, span{name, shape, c.block(), start})
	}
	s := spans[int(array)%len(spans)]
	words := len(s.data) / 4
	if how&4 != 0 {
		// A fuzzer changes a number by small steps, which alone would never make it a large float.
		value *= 0x9e3779b1
	}
	switch how %= 4; {
	case how == 3 || words == 0:
		s.name[0] = 0
	case how == 2:
		// Every length stays a multiple of the word size, so nothing needs padding.
		kept, start := int(at)%words*4&^(wordSize-1), s.start
		size := elementTypes[binary.LittleEndian.Uint64(s.shape)].size
		binary.LittleEndian.PutUint64(s.shape[wordSize:], 1)
		binary.LittleEndian.PutUint64(s.shape[2*wordSize:], uint64(kept)/size)
		binary.LittleEndian.PutUint64(file[start-wordSize:], uint64(kept))
		file = slices.Delete(file, start+kept, start+len(s.data)+padding(len(s.data)))
	default:
		first := int(at) % words
		for word := first; word < words && (word == first || how == 1); word++ {
			binary.LittleEndian.PutUint32(s.data[4*word:], value)
		}
	}
	return (&Writer{data: file}).Bytes()
}
