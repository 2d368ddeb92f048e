package atomicfile

import (
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"syscall"
)

var plainWords = map[syscall.Errno]string{
	syscall.ENOSPC:       "the disk is full",
	syscall.EDQUOT:       "the disk quota is used up",
	syscall.EROFS:        "the disk is read-only",
	syscall.EFBIG:        "the file is larger than the disk allows",
	syscall.ENAMETOOLONG: "the name is too long",
	syscall.ENOENT:       "the folder or the unfinished file was removed",
}

// cause is an error in plain words that [errors.Is] still recognises.
type cause struct {
	words string
	err   error
}

func (c cause) Error() string { return c.words }
func (c cause) Unwrap() error { return c.err }

func failure(path string, err error) error { return fmt.Errorf("cannot write %s: %w", path, err) }

// plain rewords an error of package os, which would name the temporary file.
func plain(err error) error {
	if wrapper, ok := errors.AsType[*fs.PathError](err); ok {
		err = wrapper.Err
	} else if wrapper, ok := errors.AsType[*os.LinkError](err); ok {
		err = wrapper.Err
	}
	if errno, ok := errors.AsType[syscall.Errno](err); ok && plainWords[errno] != "" {
		return cause{plainWords[errno], errno}
	}
	return err
}

// plainWriter rewords errors at their source, before an encoder can quote them.
type plainWriter struct{ io.Writer }

func (w plainWriter) Write(p []byte) (int, error) {
	n, err := w.Writer.Write(p)
	return n, plain(err)
}
