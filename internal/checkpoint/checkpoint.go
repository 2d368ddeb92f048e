// Package checkpoint keeps the state of a training run, so that it can go on after an interruption.
package checkpoint

import (
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"

	"maquette/internal/atomicfile"
	"maquette/internal/tensorfile"
)

const kind, version = "training checkpoint", 1

// File is one file of saved state, valid only for the settings that made it.
type File struct{ Path, Settings string }

// Save replaces the file with what fill writes.
func (f File) Save(fill func(*tensorfile.Writer)) error {
	w := tensorfile.NewWriter(kind, version)
	w.Text("settings", f.Settings)
	fill(w)
	if err := os.MkdirAll(filepath.Dir(f.Path), 0o755); err != nil {
		return err
	}
	return atomicfile.Write(f.Path, func(file io.Writer) error {
		_, err := file.Write(w.Bytes())
		return err
	})
}

// Load reports whether the file exists, and gives it to read.
func (f File) Load(read func(*tensorfile.Reader) error) (bool, error) {
	data, err := os.ReadFile(f.Path)
	if errors.Is(err, fs.ErrNotExist) {
		return false, nil
	} else if err != nil {
		return false, err
	}
	file, err := tensorfile.Parse(data, kind, version)
	if err == nil {
		if settings := file.Text("settings"); settings != f.Settings {
			err = fmt.Errorf("it was made with other settings (%s)", settings)
		} else if err = read(file); err == nil {
			err = file.Err()
		}
	}
	if err != nil {
		return false, fmt.Errorf("cannot resume from %s: %w; delete it to start afresh", f.Path, err)
	}
	return true, nil
}
