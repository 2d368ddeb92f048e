// Package atomicfile writes a file wholly or not at all. The content goes to a
// temporary file in the same folder, which then takes the place of the old one,
// so that a failure leaves no half file and never harms what was there.
package atomicfile

import (
	"bufio"
	"crypto/rand"
	"errors"
	"io"
	"io/fs"
	"os"
	"path/filepath"
)

const bufferSize = 64 << 10

// Write makes the file at path hold what write writes. If write fails or panics,
// nothing changes. The writer is buffered and remembers its first error, so
// write need not check each call.
func Write(path string, write func(io.Writer) error) error {
	pending, err := Create(path)
	if err != nil {
		return err
	}
	defer pending.Abort()
	if err := fill(pending.temp, write); err != nil {
		return failure(path, err)
	}
	return pending.Commit()
}

func fill(temp string, write func(io.Writer) error) (err error) {
	file, err := os.OpenFile(temp, os.O_WRONLY, 0)
	if err != nil {
		return plain(err)
	}
	defer func() {
		if closeErr := file.Close(); err == nil {
			err = plain(closeErr)
		}
	}()
	buffer := bufio.NewWriterSize(plainWriter{file}, bufferSize)
	if err := write(buffer); err != nil {
		return err
	}
	return buffer.Flush()
}

// Pending is an output that is not yet in place.
type Pending struct {
	path   string      // as the user gave it
	target string      // absolute, with links followed
	temp   string      // beside the target
	old    fs.FileInfo // of the file to be replaced, or nil
	ended  bool
}

// Create starts an output that another program will write. It reports now what
// it can of why path is not writable, before the work is done. The caller
// should defer [Pending.Abort].
func Create(path string) (*Pending, error) {
	p := &Pending{path: path}
	if err := p.start(); err != nil {
		return nil, failure(path, plain(err))
	}
	return p, nil
}

func (p *Pending) start() (err error) {
	if p.target, p.old, err = resolve(p.path); err != nil {
		return err
	}
	mode := fs.FileMode(0o666)
	if p.old != nil {
		if err := checkReplaceable(p.target, p.old); err != nil {
			return err
		}
		// A private file must not be open to others even while it is written.
		mode = p.old.Mode().Perm() | 0o600
	}
	p.temp = filepath.Join(filepath.Dir(p.target), ".unfinished-"+rand.Text()[:10]+filepath.Ext(p.path))
	file, err := os.OpenFile(p.temp, os.O_WRONLY|os.O_CREATE|os.O_EXCL, mode)
	if errors.Is(err, fs.ErrPermission) {
		return cause{"the folder is read-only", fs.ErrPermission}
	} else if err != nil {
		return err
	}
	if err = file.Close(); err != nil {
		p.Abort()
	}
	return err
}

// TempPath returns the absolute path to write to. It has the extension of the
// final path and exists as an empty file, so ffmpeg needs its -y.
func (p *Pending) TempPath() string { return p.temp }

// Commit puts the temporary file in place, with the permissions of the file
// that it replaces. If that fails, it removes the temporary file.
func (p *Pending) Commit() error {
	if p.ended {
		return failure(p.path, errors.New("the output was already finished or given up"))
	}
	defer p.Abort()
	// Without this, a power cut could leave the new name on an empty file.
	if err := flush(p.temp, os.O_WRONLY); err != nil {
		return failure(p.path, plain(err))
	}
	if p.old != nil {
		_ = os.Chmod(p.temp, p.old.Mode().Perm()) // FAT and some shares have no permissions to keep
	}
	if err := os.Rename(p.temp, p.target); err != nil {
		return failure(p.path, plain(err))
	}
	p.ended = true
	_ = flush(filepath.Dir(p.target), os.O_RDONLY) // not every system can flush a folder
	return nil
}

// Abort removes the temporary file. After [Pending.Commit] it does nothing.
func (p *Pending) Abort() {
	if !p.ended {
		p.ended = true
		_ = os.Remove(p.temp) // the caller has a more telling error already
	}
}

// flush waits until the file or folder at path is on the disk.
func flush(path string, access int) error {
	file, err := os.OpenFile(path, access, 0)
	if err != nil {
		return err
	}
	err = file.Sync()
	if closeErr := file.Close(); err == nil {
		return closeErr
	}
	return err
}
