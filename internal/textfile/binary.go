package textfile

import "fmt"

// Peek returns the next n bytes, at most 64 KiB, without passing over them.
// It returns fewer at the end of the file. An error comes again with the next read.
func (r *Reader) Peek(n int) []byte {
	next, _ := r.in.Peek(n)
	return next
}

// Take passes over the next n bytes, at most 64 KiB, and returns them, or nil
// if there are fewer. They are valid until the next read.
func (r *Reader) Take(n int) []byte {
	if r.err != nil {
		return nil
	}
	next, err := r.in.Peek(n)
	if err != nil {
		r.err = err
		return nil
	}
	_, r.err = r.in.Discard(n)
	return next
}

// ErrorfBefore is [Reader.Errorf] for binary data. It names the offset that
// lies back bytes before the next one to be read.
func (r *Reader) ErrorfBefore(back int, format string, args ...any) error {
	offset := MaxSize - r.source.allowed - int64(r.in.Buffered()+back)
	return r.ErrorfAt(0, "byte %d: %w", offset, fmt.Errorf(format, args...))
}
