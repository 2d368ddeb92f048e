// Package tensorfile is the container for model weights and checkpoints: named
// arrays under a kind, a version of that kind's layout, and a checksum.
//
// Integers are little-endian. A block is a uint64 count of bytes, the bytes, and
// zeros up to a multiple of eight, so every array is aligned if the file is.
//
//	magic     8 bytes, "MQTENSR1"
//	size      uint64, of the whole file
//	kind      block
//	version   uint64
//	arrays    each a name block, uint64 element type, rows and columns, and a data block
//	checksum  uint32, the CRC-32C of all that precedes it
//
// The checksum detects damage, not tampering.
package tensorfile

import (
	"encoding/binary"
	"hash/crc32"
	"slices"
	"unsafe"

	"maquette/internal/kernel"
)

const (
	magic        = "MQTENSR1"
	wordSize     = 8
	headerSize   = len(magic) + wordSize
	checksumSize = 4
)

// An elementType says what an array holds. The values are part of the format.
type elementType uint64

const (
	floatType elementType = iota
	halfType
	intType
	textType
)

var elementTypes = [...]struct {
	name     string
	size     uint64
	exponent uint64 // the exponent bits of the floats in a word
}{
	floatType: {"float32", 4, 0x7f800000_7f800000},
	halfType:  {"half", 2, 0x7c00_7c00_7c00_7c00},
	intType:   {"int32", 4, 0},
	textType:  {"text", 1, 0},
}

func (t elementType) String() string { return elementTypes[t].name }

type number interface {
	float32 | kernel.Half | int32
}

func checksum(data []byte) uint32 {
	return crc32.Checksum(data, crc32.MakeTable(crc32.Castagnoli))
}

func padding(length int) int { return -length & (wordSize - 1) }

var littleEndian = binary.NativeEndian.Uint16([]byte{1, 0}) == 1

// bytesOf views the memory of values.
func bytesOf[T number](values []T) []byte {
	return unsafe.Slice((*byte)(unsafe.Pointer(unsafe.SliceData(values))), len(values)*int(unsafe.Sizeof(T(0))))
}

// valuesOf views data as numbers, or copies it if it is misaligned or this
// machine is big-endian.
func valuesOf[T number](data []byte) []T {
	size := int(unsafe.Sizeof(T(0)))
	start := unsafe.Pointer(unsafe.SliceData(data))
	if len(data) > 0 && littleEndian && uintptr(start)%uintptr(size) == 0 {
		return unsafe.Slice((*T)(start), len(data)/size)
	}
	values := make([]T, len(data)/size)
	copy(bytesOf(values), data)
	swapIfBigEndian(bytesOf(values), size)
	return values
}

// swapIfBigEndian converts elements between file order and machine order.
func swapIfBigEndian(data []byte, size int) {
	if littleEndian {
		return
	}
	for element := range slices.Chunk(data, size) {
		slices.Reverse(element)
	}
}
