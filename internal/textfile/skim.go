package textfile

import (
	"bufio"
	"io"
)

// Skim shows check the first word of every line still to come, without moving r, and returns its first error.
// Counting is far quicker than parsing, so a format with no header can refuse a file past its limit at once.
//
// It does nothing for a file of fewer than least bytes, a pipe or a compressed file,
// so the reader must still count as it parses.
func (r *Reader) Skim(least int64, check func(word []byte) error) error {
	if r.source.compressed || r.source.capacity < least {
		return nil
	}
	// A pipe cannot be read at an offset, so it shows no lines and loses none.
	again := &Reader{path: r.path, in: decode(bufio.NewReaderSize(io.NewSectionReader(r.source.file, 0, MaxSize), bufferSize))}
	for again.Scan() {
		if again.number <= r.number {
			continue
		}
		word, _ := Field(again.line)
		if err := check(word); err != nil {
			return again.Errorf("%w", err)
		}
	}
	return nil
}
