package c3d

import (
	"encoding/binary"
	"math"
)

// processor is the kind of machine whose numbers a file holds.
type processor byte

const (
	intel processor = 84
	dec   processor = 85
	mips  processor = 86
)

func (p processor) word(b []byte) int {
	if p == mips {
		return int(binary.BigEndian.Uint16(b))
	}
	return int(binary.LittleEndian.Uint16(b))
}

func (p processor) float(b []byte) float32 {
	if p == intel {
		return math.Float32frombits(binary.LittleEndian.Uint32(b))
	}
	bits := uint32(p.word(b))<<16 | uint32(p.word(b[2:]))
	if p == dec { // a VAX biases the exponent by two more
		return math.Float32frombits(bits) / 4
	}
	return math.Float32frombits(bits)
}
