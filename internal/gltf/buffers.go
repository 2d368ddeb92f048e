package gltf

import (
	"encoding/base64"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"net/url"
	"os"
	"strings"

	"maquette/internal/textfile"
)

// buffer returns the bytes of a buffer, and loads them the first time.
func (r *reader) buffer(index int) ([]byte, error) {
	if data, loaded := r.buffers[index]; loaded {
		return data, nil
	}
	b, err := entry(r.Buffers, index, "buffer")
	if err != nil {
		return nil, err
	}
	data := r.embedded
	if strings.HasPrefix(b.URI, "data:") {
		data, err = decodeDataURI(b.URI)
	} else if b.URI != "" {
		data, err = r.readSideFile(b)
	}
	if err != nil {
		return nil, fmt.Errorf("buffer %d: %w", index, err)
	}
	r.buffers[index] = data
	return data, nil
}

func decodeDataURI(uri string) ([]byte, error) {
	_, encoded, found := strings.Cut(uri, ";base64,")
	if !found {
		return nil, errors.New("expected a data URI in base64")
	}
	return base64.RawStdEncoding.DecodeString(strings.TrimRight(encoded, "="))
}

func (r *reader) readSideFile(b *buffer) ([]byte, error) {
	if strings.Contains(b.URI, "://") {
		return nil, fmt.Errorf("expected a file in the same folder, found the address %s", textfile.Quote([]byte(b.URI)))
	}
	if b.ByteLength < 0 || int64(b.ByteLength) > textfile.MaxSize-r.bytesRead {
		return nil, fmt.Errorf("a length of %d bytes is outside the limit of 2 GiB for all buffers", b.ByteLength)
	}
	r.bytesRead += int64(b.ByteLength)
	// A URI should have its spaces and % escaped, but many tools write the name as it is.
	name, err := url.PathUnescape(b.URI)
	if err != nil {
		name = b.URI
	}
	path, err := r.file.Beside(name)
	if errors.Is(err, fs.ErrNotExist) && name != b.URI {
		path, err = r.file.Beside(b.URI)
	}
	if err != nil {
		return nil, err
	}
	// Not through textfile, to which 16-bit indices can look like UTF-16.
	side, err := os.Open(path)
	if err != nil {
		return nil, err
	}
	defer side.Close()
	if info, err := side.Stat(); err == nil && info.Size() < int64(b.ByteLength) {
		return nil, fmt.Errorf("expected %d bytes in %q, found %d", b.ByteLength, name, info.Size())
	}
	data := make([]byte, b.ByteLength)
	_, err = io.ReadFull(side, data)
	return data, err
}
