package exif

import (
	"encoding/binary"
	"image"
	"image/color"
	"slices"
	"testing"
)

// noted returns a TIFF structure with the orientation 6 and a lens of 26 mm.
func noted(mark string, order binary.AppendByteOrder) []byte {
	entry := func(b []byte, tag, kind uint16) []byte {
		return order.AppendUint32(order.AppendUint16(order.AppendUint16(b, tag), kind), 1)
	}
	b := order.AppendUint16(order.AppendUint32(order.AppendUint16([]byte(mark), 42), 8), 2)
	b = append(order.AppendUint16(entry(b, 0x0112, 3), 6), 0, 0)
	b = order.AppendUint32(order.AppendUint32(entry(b, 0x8769, 4), 38), 0)
	return append(order.AppendUint16(entry(order.AppendUint16(b, 1), 0xa405, 3), 26), 0, 0)
}

func files() [][]byte {
	little, big := noted("II", binary.LittleEndian), noted("MM", binary.BigEndian)
	return [][]byte{
		slices.Concat([]byte("\xff\xd8\xff\xe0\x00\x04ab\xff\xe1\x00"), []byte{byte(8 + len(little))}, []byte("Exif\x00\x00"), little),
		slices.Concat([]byte("\x89PNG\r\n\x1a\n\x00\x00\x00"), []byte{byte(len(big))}, []byte("eXIf"), big, []byte("csum")),
	}
}

func TestReadFindsTheTagsOfJPEGAndPNG(t *testing.T) {
	for i, file := range files() {
		if got := Read(file); got != (Tags{6, 26}) {
			t.Errorf("file %d has %+v", i, got)
		}
		if got := Read(file[:len(file)-9]); got != (Tags{}) {
			t.Errorf("cut short, file %d has %+v", i, got)
		}
	}
}

func TestUprightMovesTheFirstPixelToItsCorner(t *testing.T) {
	stored, red := image.NewRGBA(image.Rect(0, 0, 3, 2)), color.RGBA{R: 255, A: 255}
	stored.SetRGBA(0, 0, red)
	for o, want := range []image.Point{{}, {}, {2, 0}, {2, 1}, {0, 1}, {}, {1, 0}, {1, 2}, {0, 2}, {}} {
		shown := Orientation(o).Upright(stored)
		if shown.RGBAAt(want.X, want.Y) != red || (shown.Rect.Dx() == 2) != (o >= 5 && o <= 8) {
			t.Errorf("orientation %d gives %v without the first pixel at %v", o, shown.Rect, want)
		}
	}
}

func FuzzRead(f *testing.F) {
	for _, file := range files() {
		f.Add(file)
	}
	f.Fuzz(func(t *testing.T, file []byte) {
		if size := Read(file).Orientation.Size(image.Pt(3, 2)); size.X*size.Y != 6 {
			t.Fatalf("the size became %v", size)
		}
	})
}
