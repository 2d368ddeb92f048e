package gltf

import (
	"encoding/base64"
	"encoding/binary"
	"encoding/json"
	"errors"
	"io"
	"math"
)

// The marks of a GLB file and of its two chunks.
const (
	glbMagic    = "glTF"
	glbVersion  = 2
	jsonChunk   = "JSON"
	binaryChunk = "BIN\x00"
)

// WriteJSON writes a .gltf file. Its data is embedded, so that it is one file.
func WriteJSON(w io.Writer, asset *Asset) error {
	b, err := build(asset)
	if err != nil {
		return err
	}
	b.Buffers[0].URI = "data:application/octet-stream;base64," + base64.StdEncoding.EncodeToString(b.data)
	encoder := json.NewEncoder(w)
	encoder.SetIndent("", "  ")
	return encoder.Encode(b.document)
}

// WriteBinary writes a .glb file.
func WriteBinary(w io.Writer, asset *Asset) error {
	b, err := build(asset)
	if err != nil {
		return err
	}
	text, err := json.Marshal(b.document)
	if err != nil {
		return err
	}
	text = append(text, "   "[:-len(text)&3]...)
	size := 12 + 8 + len(text) + 8 + len(b.data)
	if int64(size) > math.MaxUint32 {
		return errors.New("a GLB file cannot be larger than 4 GiB")
	}
	word := func(n int) []byte { return binary.LittleEndian.AppendUint32(nil, uint32(n)) }
	for _, piece := range [][]byte{
		[]byte(glbMagic), word(glbVersion), word(size),
		word(len(text)), []byte(jsonChunk), text,
		word(len(b.data)), []byte(binaryChunk), b.data,
	} {
		if _, err := w.Write(piece); err != nil {
			return err
		}
	}
	return nil
}
