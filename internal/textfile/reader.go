// Package textfile opens input files as people really save them: compressed
// with gzip or not, in UTF-8, UTF-16 or UTF-32, with or without a byte-order
// mark, and with LF, CRLF or CR line ends. All of this is told from the
// content, never from the name. Files are streamed, and errors name the file
// and the line.
package textfile

import (
	"bufio"
	"bytes"
	"errors"
	"fmt"
	"io"
	"os"
)

// maxLine bounds the memory that a file with no line ends can take.
const maxLine = 64 << 20

// Reader reads a file by lines, like a [bufio.Scanner], or as bytes. The two
// can be mixed, as a text header before binary data needs.
type Reader struct {
	path   string
	source *source
	in     *bufio.Reader
	line   []byte
	number int
	err    error
}

// Open opens the file at path.
func Open(path string) (*Reader, error) { return open(path, MaxSize) }

func open(path string, limit int64) (*Reader, error) {
	file, err := os.Open(path)
	if err != nil {
		return nil, fmt.Errorf("%s: %w", path, withoutPath(err))
	}
	source, err := newSource(file, limit)
	if err != nil {
		_ = file.Close()
		return nil, fmt.Errorf("%s: %w", path, withoutPath(err))
	}
	return &Reader{path: path, source: source, in: decode(bufio.NewReaderSize(source, bufferSize))}, nil
}

// Close closes the file. Nothing was written to it, so nothing can be lost.
func (r *Reader) Close() { _ = r.source.file.Close() }

// CanHold reports whether the file might be long enough for count items of at
// least size bytes each. It exposes a false header before anything is allocated.
func (r *Reader) CanHold(count, size int) bool {
	return size == 0 || int64(count) <= r.source.capacity/int64(size)
}

// Scan moves to the next line. It returns false at the end of the file or on an error: see [Reader.Err].
func (r *Reader) Scan() bool {
	r.line = r.line[:0]
	for r.err == nil {
		if _, err := r.in.Peek(1); err != nil {
			r.err = err
			break
		}
		chunk, _ := r.in.Peek(r.in.Buffered())
		end := lineEnd(chunk)
		r.line = append(r.line, chunk[:end]...)
		if end < len(chunk) {
			r.endLine(end, chunk[end])
			return true
		}
		_, r.err = r.in.Discard(end)
		if len(r.line) > maxLine {
			r.err = fmt.Errorf("line %d is longer than %d MiB; expected text", r.number+1, maxLine>>20)
		}
	}
	// The last line may have no end.
	if len(r.line) == 0 || r.Err() != nil {
		return false
	}
	r.number++
	return true
}

// lineEnd returns the index of the first CR or LF in text, or its length.
func lineEnd(text []byte) int {
	// Searching by short stretches keeps a file that lacks one of the two linear.
	const stretch = 256
	for start := 0; start < len(text); start += stretch {
		part := text[start:min(start+stretch, len(text))]
		lf := bytes.IndexByte(part, '\n')
		if lf >= 0 {
			part = part[:lf]
		}
		if cr := bytes.IndexByte(part, '\r'); cr >= 0 {
			return start + cr
		}
		if lf >= 0 {
			return start + lf
		}
	}
	return len(text)
}

// endLine passes over length bytes of a line and its end, which begins with the byte first.
func (r *Reader) endLine(length int, first byte) {
	_, r.err = r.in.Discard(length + 1)
	r.number++
	if first == '\r' {
		skip(r.in, "\n")
	}
}

// Bytes returns the current line without its end. It is valid until the next [Reader.Scan].
func (r *Reader) Bytes() []byte { return r.line }

// Line returns the number of the current line, counted from 1.
func (r *Reader) Line() int { return r.number }

// Read reads the bytes that follow the current line, leaving line ends as they are.
func (r *Reader) Read(p []byte) (int, error) {
	if r.err != nil {
		return 0, r.err
	}
	var n int
	n, r.err = r.in.Read(p)
	return n, r.err
}

// Err returns the error that stopped the reading, with the file's name, or nil at a proper end.
func (r *Reader) Err() error {
	if r.err == nil || errors.Is(r.err, io.EOF) {
		return nil
	}
	return fmt.Errorf("%s: %w", r.path, r.err)
}

// Errorf returns an error about the current line. If the reading has failed,
// it returns [Reader.Err] instead, since that is why the content looks wrong.
func (r *Reader) Errorf(format string, args ...any) error {
	return r.ErrorfAt(r.number, format, args...)
}

// ErrorfAt is [Reader.Errorf] for an earlier line, or with line 0 for the file as a whole.
func (r *Reader) ErrorfAt(line int, format string, args ...any) error {
	if err := r.Err(); err != nil {
		return err
	}
	if line == 0 {
		return fmt.Errorf("%s: %w", r.path, fmt.Errorf(format, args...))
	}
	return fmt.Errorf("%s: line %d: %w", r.path, line, fmt.Errorf(format, args...))
}
