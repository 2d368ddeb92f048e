package gltf

import (
	"bytes"
	"encoding/binary"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"strings"
	"unicode/utf8"

	"maquette/internal/textfile"
)

const (
	glbHeaderSize   = 12
	chunkHeaderSize = 8
)

// load reads the JSON, and the binary chunk if there is one.
func (r *reader) load() error {
	isGLB := string(r.file.Peek(len(glbMagic))) == glbMagic
	if head := r.file.Peek(glbHeaderSize); isGLB && len(head) == glbHeaderSize {
		if version := binary.LittleEndian.Uint32(head[4:]); version != glbVersion {
			return fmt.Errorf("byte 4: expected GLB version 2, found %d", version)
		}
		if size := int(binary.LittleEndian.Uint32(head[8:])); !r.file.CanHold(size, 1) {
			return fmt.Errorf("byte 8: the header promises %d bytes, more than the file holds", size)
		}
	}
	data, err := io.ReadAll(r.file)
	if err != nil {
		return err
	}
	r.bytesRead = int64(len(data))
	if !isGLB {
		if !utf8.Valid(data) {
			data = []byte(textfile.String(data))
		}
		return r.parse(data, func(offset int) string { return fmt.Sprint("line ", lineAt(data, offset)) })
	}
	text, err := chunk(data, glbHeaderSize, jsonChunk)
	if err != nil {
		return err
	}
	const textStart = glbHeaderSize + chunkHeaderSize
	if next := textStart + len(text); len(data) >= next+chunkHeaderSize && string(data[next+4:][:4]) == binaryChunk {
		if r.embedded, err = chunk(data, next, binaryChunk); err != nil {
			return err
		}
	}
	return r.parse(text, func(offset int) string { return fmt.Sprint("byte ", textStart+offset) })
}

func chunk(data []byte, start int, kind string) ([]byte, error) {
	if len(data) < start+chunkHeaderSize || string(data[start+4:][:4]) != kind {
		return nil, fmt.Errorf("byte %d: expected a %q chunk", start, kind)
	}
	size, content := int(binary.LittleEndian.Uint32(data[start:])), data[start+chunkHeaderSize:]
	if size > len(content) {
		return nil, fmt.Errorf("byte %d: the chunk promises %d bytes, more than the file holds", start, size)
	}
	return content[:size], nil
}

func lineAt(text []byte, offset int) int {
	before := text[:min(offset, len(text))]
	return 1 + max(bytes.Count(before, []byte("\n")), bytes.Count(before, []byte("\r")))
}

// parse decodes the JSON. place names an offset into it.
func (r *reader) parse(text []byte, place func(offset int) string) error {
	if offset, err := textfile.CheckJSON(text); err != nil {
		return fmt.Errorf("%s: %w", place(offset), err)
	}
	err := json.Unmarshal(bytes.TrimRight(text, "\x00\x1a \t\r\n"), &r.input)
	if syntax, ok := errors.AsType[*json.SyntaxError](err); ok {
		return fmt.Errorf("%s: expected JSON: %w", place(int(syntax.Offset)), err)
	}
	// The version comes first, since it explains why the rest has the wrong types.
	if version := r.Asset.Version; version != "2" && !strings.HasPrefix(version, "2.") {
		return fmt.Errorf("expected glTF with an asset.version of 2.0, found %s", textfile.Quote([]byte(version)))
	}
	if wrong, ok := errors.AsType[*json.UnmarshalTypeError](err); ok {
		return fmt.Errorf("%s: expected %s to be as glTF 2.0 defines it, found %s", place(int(wrong.Offset)), wrong.Field, wrong.Value)
	}
	return err
}
