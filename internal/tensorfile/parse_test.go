package tensorfile

import (
	"bytes"
	"math"
	"slices"
	"strings"
	"testing"

	"maquette/internal/kernel"
)

func fileWith(write func(w *Writer)) []byte {
	w := NewWriter(testKind, 1)
	write(w)
	return w.Bytes()
}

// rawArray returns a file whose one array has the given words after its name.
func rawArray(words ...uint64) []byte {
	return fileWith(func(w *Writer) {
		w.block([]byte("x"), 1)
		for _, word := range words {
			w.word(word)
		}
	})
}

// badFiles maps part of an error message to a file that must cause it.
func badFiles() map[string][]byte {
	good, damaged := sampleFile(), sampleFile()
	damaged[100] ^= 1
	return map[string][]byte{
		"not a Maquette":           []byte("v 0 0 0\n"),
		"only 0 bytes":             nil,
		"truncated: it has 99 of":  good[:99],
		"too long":                 append(sampleFile(), 0),
		"checksum":                 damaged,
		`another kind, "other"`:    NewWriter("other", 1).Bytes(),
		"version 4, newer":         NewWriter(testKind, 4).Bytes(),
		"past the end":             rawArray(0, 1, 1<<30, 1<<32),
		"unknown element type 9":   rawArray(9, 0, 0, 0),
		"8 bytes are not 1x3":      rawArray(0, 1, 3, 8, 0),
		"0 bytes are not 42949672": rawArray(0, 1<<32, 1<<32, 0),
		"appears twice": fileWith(func(w *Writer) {
			w.Text("x", "")
			clear(w.names)
			w.Text("x", "")
		}),
	}
}

func TestBadFilesGetClearErrors(t *testing.T) {
	for want, data := range badFiles() {
		if _, err := Parse(data, testKind, 3); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %q", err, want)
		}
	}
}

func TestEveryTruncationAndDamagedByteIsRefused(t *testing.T) {
	good := sampleFile()
	for i := range good {
		damaged := slices.Clone(good)
		damaged[i] ^= 0x10
		for _, data := range [][]byte{good[:i], damaged} {
			if _, err := Parse(data, testKind, 3); err == nil {
				t.Fatalf("accepted %d bytes with a fault at %d", len(data), i)
			}
		}
	}
}

func TestNonFiniteValuesAreRefusedAtAnyPosition(t *testing.T) {
	for _, bad := range []float64{math.NaN(), math.Inf(1), math.Inf(-1)} {
		for i := range 7 {
			m := kernel.NewMatrix(1, 7)
			m.Data[i] = float32(bad)
			for _, write := range []func(*Writer, string, kernel.Matrix){(*Writer).Matrix, (*Writer).HalfMatrix} {
				_, err := Parse(fileWith(func(w *Writer) { write(w, "x", m) }), testKind, 1)
				if err == nil || !strings.Contains(err.Error(), `"x": a value is not finite`) {
					t.Errorf("%g at %d: got %v", bad, i, err)
				}
			}
		}
	}
}

// FuzzParse also seals each input with a correct size and checksum, so that
// mutations reach the arrays.
func FuzzParse(f *testing.F) {
	f.Add(sampleFile())
	for _, data := range badFiles() {
		f.Add(data)
	}
	f.Fuzz(func(t *testing.T, data []byte) {
		checkAccepted(t, data)
		if len(data) >= headerSize+checksumSize {
			checkAccepted(t, (&Writer{data: data[:len(data)-checksumSize]}).Bytes())
		}
	})
}

// checkAccepted checks that, if data parses, its matrices are finite and no
// larger than the file.
func checkAccepted(t *testing.T, data []byte) {
	t.Helper()
	r, err := Parse(data, testKind, 3)
	if err != nil {
		return
	}
	for name := range r.arrays {
		values := r.Matrix(name).Data
		if len(values) > len(data) || len(r.Ints(name)) > len(data) || !bytes.Contains(data, []byte(r.Text(name))) {
			t.Errorf("%q holds more than the file does", name)
		}
		for _, x := range values {
			if math.IsNaN(float64(x)) || math.IsInf(float64(x), 0) {
				t.Errorf("%q holds %g", name, x)
			}
		}
	}
}

func BenchmarkParse(b *testing.B) {
	data := fileWith(func(w *Writer) { w.Halves("basis", make([]kernel.Half, 14_000_000)) })
	b.SetBytes(int64(len(data)))
	for b.Loop() {
		if _, err := Parse(data, testKind, 1); err != nil {
			b.Fatal(err)
		}
	}
}
