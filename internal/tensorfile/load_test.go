package tensorfile

import (
	"errors"
	"os"
	"path/filepath"
	"slices"
	"testing"

	"pgregory.net/rapid"
)

func TestAHugeOrForeignFileIsNotRead(t *testing.T) {
	path := filepath.Join(t.TempDir(), "a.model")
	read := func(start []byte) ([]byte, error) {
		if err := errors.Join(os.WriteFile(path, start, 0o600), os.Truncate(path, MaxSize+1)); err != nil {
			t.Fatal(err)
		}
		return ReadFile(path)
	}
	if _, err := read(sampleFile()); !errors.Is(err, errTooLarge) {
		t.Errorf("got error %v", err)
	}
	if data, err := read([]byte("RIFF")); err != nil || len(data) != headerSize || Recognise(data) {
		t.Errorf("of a foreign file, got %d bytes and error %v", len(data), err)
	}
}

func TestAnyArraysSurviveWriting(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		name, text := rapid.String().Draw(t, "name"), rapid.String().Draw(t, "text")
		floats := rapid.SliceOf(rapid.Float32Range(-1e38, 1e38)).Draw(t, "floats")
		ints := rapid.SliceOf(rapid.Int32()).Draw(t, "ints")
		w := NewWriter(name, 1)
		w.Text(name+"t", text)
		w.Floats(name+"f", floats)
		w.Ints(name+"i", ints)
		r, err := Parse(w.Bytes(), name, 1)
		if err != nil {
			t.Fatal(err)
		}
		if r.Text(name+"t") != text || !slices.Equal(r.Floats(name+"f"), floats) || !slices.Equal(r.Ints(name+"i"), ints) || r.Err() != nil {
			t.Fatalf("the arrays changed (error: %v)", r.Err())
		}
	})
}
