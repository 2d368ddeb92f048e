package tensorfile

import (
	"slices"
	"strings"
	"testing"

	"maquette/internal/kernel"
)

const testKind = "test model"

var (
	sampleFloats = []float32{1.5, -3.4e38, 1e-40}
	sampleHalves = []kernel.Half{0x3c00, 0xfbff, 1, 0x7bff, 0}
	sampleInts   = []int32{-1, 0x7f800000, 7}
	sampleMatrix = kernel.MatrixOf(2, 4, []float32{1, 2, 3, 4, 5, 6, 7, 8}).ColRange(1, 4)
)

func sampleFile() []byte {
	w := NewWriter(testKind, 2)
	w.Floats("floats", sampleFloats)
	w.Halves("halves", sampleHalves)
	w.Ints("ints", sampleInts)
	w.Text("text", "naïve\x00\xff")
	w.Floats("empty", nil)
	w.Matrix("matrix", sampleMatrix)
	w.HalfMatrix("half matrix", sampleMatrix)
	return w.Bytes()
}

func mustParse(t *testing.T, data []byte) *Reader {
	t.Helper()
	r, err := Parse(data, testKind, 3)
	if err != nil {
		t.Fatal(err)
	}
	return r
}

func TestReadingUndoesWritingAtAnyAlignment(t *testing.T) {
	for offset := range 4 {
		r := mustParse(t, append(make([]byte, offset), sampleFile()...)[offset:])
		matrixMatches := func(name string) bool {
			m, into := r.Matrix(name), kernel.NewMatrix(2, 5).ColRange(1, 4)
			r.MatrixInto(name, into)
			want := sampleMatrix.Clone().Data
			return m.Rows == 2 && slices.Equal(m.Data, want) && slices.Equal(into.Clone().Data, want)
		}
		for what, ok := range map[string]bool{
			"version":     r.Version() == 2,
			"names":       r.Has("empty") && !r.Has("absent"),
			"floats":      slices.Equal(r.Floats("floats"), sampleFloats),
			"halves":      slices.Equal(r.Halves("halves"), sampleHalves),
			"ints":        slices.Equal(r.Ints("ints"), sampleInts),
			"text":        r.Text("text") == "naïve\x00\xff",
			"empty":       len(r.Floats("empty")) == 0,
			"matrix":      matrixMatches("matrix"),
			"half matrix": matrixMatches("half matrix"),
		} {
			if !ok || r.Err() != nil {
				t.Errorf("offset %d: %s differs (error: %v)", offset, what, r.Err())
			}
		}
	}
}

func TestAlignedArraysAreNotCopied(t *testing.T) {
	if !littleEndian {
		t.Skip("a big-endian machine must copy")
	}
	data := sampleFile()
	halves := mustParse(t, data).Halves("halves")
	if clear(data); halves[0] != 0 {
		t.Error("the array is not a view of the file")
	}
}

func TestChecksumIdentifiesTheContents(t *testing.T) {
	sum := func(x float32) string {
		w := NewWriter(testKind, 1)
		w.Floats("x", []float32{x})
		return mustParse(t, w.Bytes()).Checksum()
	}
	if first, again, other := sum(1), sum(1), sum(2); len(first) != 8 || first != again || first == other {
		t.Errorf("checksums %s, %s and %s", first, again, other)
	}
}

func TestTheFirstReadErrorSticks(t *testing.T) {
	for want, read := range map[string]func(r *Reader){
		`"absent" is missing`:             func(r *Reader) { r.Matrix("absent") },
		`"ints" holds int32, not float32`: func(r *Reader) { r.Floats("ints") },
		`"matrix" is 2x3, not 3x2`:        func(r *Reader) { r.MatrixInto("matrix", kernel.NewMatrix(3, 2)) },
	} {
		r := mustParse(t, sampleFile())
		read(r)
		r.Text("text")
		r.Text("also absent")
		if r.Err() == nil || !strings.Contains(r.Err().Error(), want) {
			t.Errorf("got %v, want %s", r.Err(), want)
		}
	}
}
