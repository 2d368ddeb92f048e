// Package exif reads what a camera noted in a JPEG or PNG file of how to show it.
package exif

import (
	"bytes"
	"encoding/binary"
)

// Tags is what a file says. A damaged file says less.
type Tags struct {
	Orientation Orientation

	// Focal35 is the focal length, in millimetres, that gives the same view on 35 mm film. Zero is unknown.
	Focal35 int
}

const (
	orientationTag = 0x0112
	exifTag        = 0x8769
	focal35Tag     = 0xa405
)

// Read returns the tags of a picture file.
func Read(file []byte) Tags {
	t := tiff{data: payload(file)}
	switch {
	case len(t.data) < 8:
		return Tags{}
	case bytes.HasPrefix(t.data, []byte("II")):
		t.order = binary.LittleEndian
	default:
		t.order = binary.BigEndian
	}
	first := t.order.Uint32(t.data[4:])
	return Tags{Orientation(t.number(first, orientationTag)), int(t.number(t.number(first, exifTag), focal35Tag))}
}

// payload returns the TIFF structure in a JPEG's APP1 segment or a PNG's eXIf chunk.
func payload(file []byte) []byte {
	if rest, isPNG := bytes.CutPrefix(file, []byte("\x89PNG\r\n\x1a\n")); isPNG {
		for len(rest) >= 12 {
			size := int64(binary.BigEndian.Uint32(rest))
			if size > int64(len(rest)-12) {
				break
			}
			if string(rest[4:8]) == "eXIf" {
				return rest[8:][:size]
			}
			rest = rest[12+size:]
		}
		return nil
	}
	const app1, startOfScan = 0xe1, 0xda
	rest, isJPEG := bytes.CutPrefix(file, []byte("\xff\xd8"))
	for isJPEG && len(rest) >= 4 && rest[0] == 0xff && rest[1] != startOfScan {
		end := 2 + int(binary.BigEndian.Uint16(rest[2:]))
		if end < 4 || end > len(rest) {
			break
		}
		if data, isEXIF := bytes.CutPrefix(rest[4:end], []byte("Exif\x00\x00")); isEXIF && rest[1] == app1 {
			return data
		}
		rest = rest[end:]
	}
	return nil
}

type tiff struct {
	data  []byte
	order binary.ByteOrder
}

// number returns the value of a tag in the directory at an offset, or 0.
func (t tiff) number(directory uint32, tag uint16) uint32 {
	const entrySize, short = 12, 3
	if directory == 0 || int64(directory)+2 > int64(len(t.data)) {
		return 0
	}
	entries := t.data[directory+2:]
	for range min(int(t.order.Uint16(t.data[directory:])), len(entries)/entrySize) {
		switch {
		case t.order.Uint16(entries) != tag:
			entries = entries[entrySize:]
		case t.order.Uint16(entries[2:]) == short:
			return uint32(t.order.Uint16(entries[8:]))
		default:
			return t.order.Uint32(entries[8:])
		}
	}
	return 0
}
