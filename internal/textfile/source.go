package textfile

import (
	"bufio"
	"bytes"
	"compress/gzip"
	"encoding/binary"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
)

// MaxSize is the most bytes that a file may hold, after decompression.
const MaxSize int64 = 2 << 30

const (
	bufferSize = 64 << 10
	// deflateRatio is the most that DEFLATE can shrink anything by.
	deflateRatio = 1032
)

var (
	gzipMagic   = []byte{0x1f, 0x8b, 0x08}
	errTooLarge = errors.New("the file holds more than the limit of 2 GiB")
)

// source is the bytes of a file, decompressed and held to a limit.
type source struct {
	file       *os.File
	content    io.Reader
	compressed bool
	capacity   int64 // no more bytes than this can come
	allowed    int64 // how many more may come
	err        error // kept, because a bufio.Reader reports an error only once
}

func newSource(file *os.File, limit int64) (*source, error) {
	info, err := file.Stat()
	switch {
	case err != nil:
		return nil, err
	case info.IsDir():
		return nil, errors.New("this is a folder; expected a file")
	case info.Size() > limit:
		return nil, errTooLarge
	}
	raw := bufio.NewReader(file)
	s := &source{file: file, content: raw, capacity: info.Size(), allowed: limit}
	if !info.Mode().IsRegular() {
		s.capacity = limit
	}
	// An error here comes again with the first read.
	if head, _ := raw.Peek(len(gzipMagic)); !bytes.Equal(head, gzipMagic) {
		return s, nil
	}

	s.compressed, s.capacity = true, min(s.capacity*deflateRatio, limit)
	if size := declaredSize(file, info.Size()); size > limit && size <= info.Size()*deflateRatio {
		return nil, fmt.Errorf("%w once decompressed, or it is cut short", errTooLarge)
	}
	s.content, err = gzip.NewReader(raw)
	return s, s.explain(err)
}

// declaredSize returns the size, modulo 4 GiB, that a gzip file ends with, or 0 if it cannot be had.
func declaredSize(file *os.File, length int64) int64 {
	var trailer [4]byte
	if _, err := file.ReadAt(trailer[:], length-int64(len(trailer))); err != nil {
		return 0
	}
	return int64(binary.LittleEndian.Uint32(trailer[:]))
}

func (s *source) Read(p []byte) (int, error) {
	if s.err != nil {
		return 0, s.err
	}
	n, err := s.content.Read(p)
	s.err = s.explain(err)
	if s.allowed -= int64(n); s.allowed < 0 {
		s.err = errTooLarge
	}
	return n, s.err
}

func (s *source) explain(err error) error {
	switch {
	case err == nil || errors.Is(err, io.EOF):
		return err
	case errors.Is(err, io.ErrUnexpectedEOF):
		return errors.New("the compressed data is cut short")
	case s.compressed:
		return fmt.Errorf("the compressed data is damaged (%w)", err)
	}
	return withoutPath(err)
}

// withoutPath drops the operation and the path that package os puts before a cause.
func withoutPath(err error) error {
	if wrapper, ok := errors.AsType[*fs.PathError](err); ok {
		return wrapper.Err
	}
	return err
}
