// Package library keeps the user's saved bodies: a folder of .avatar files,
// each named after its body.
package library

import (
	"context"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"unicode"

	"golang.org/x/text/collate"
	"golang.org/x/text/language"

	"maquette/latent"
	"maquette/latent/avatarfile"
)

// maxNameBytes leaves room for the extension and a temporary name within the 255 of file systems.
const maxNameBytes = 120

// Entry is one saved body.
type Entry struct {
	Name   string
	Avatar latent.Avatar
}

// Folder is a library on disk. It holds no state, so any goroutine or editor may use it.
type Folder struct {
	Path  string
	Model *latent.Model
}

// List returns the bodies that can be read, sorted, and an error that names those that cannot.
func (f Folder) List(ctx context.Context) ([]Entry, error) {
	files, err := os.ReadDir(f.Path)
	if err != nil && !errors.Is(err, fs.ErrNotExist) {
		return nil, err
	}
	var entries []Entry
	var failures []error
	for _, file := range files {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		name, isBody := strings.CutSuffix(file.Name(), avatarfile.Extension)
		if !isBody || strings.HasPrefix(name, ".") {
			continue
		}
		if saved, err := avatarfile.Load(f.file(name), f.Model); err != nil {
			failures = append(failures, err)
		} else {
			entries = append(entries, Entry{name, saved.Avatar})
		}
	}
	Sort(entries)
	return entries, errors.Join(failures...)
}

// Sort orders entries by name, with "Body 2" before "Body 10".
func Sort(entries []Entry) {
	order := collate.New(language.Und, collate.Numeric, collate.IgnoreCase)
	slices.SortFunc(entries, func(a, b Entry) int { return order.CompareString(a.Name, b.Name) })
}

// Add saves a body under the given name, or with a number after it if that is taken.
func (f Folder) Add(name string, avatar latent.Avatar) (Entry, error) {
	if checkName(name) != nil {
		name = "Body"
	}
	if err := os.MkdirAll(f.Path, 0o755); err != nil {
		return Entry{}, err
	}
	entry := Entry{name, avatar}
	for n := 2; f.holds(entry.Name); n++ {
		entry.Name = fmt.Sprintf("%s %d", name, n)
	}
	return entry, avatarfile.Save(f.file(entry.Name), f.Model, avatarfile.Document{Avatar: avatar})
}

// Rename never replaces another body.
func (f Folder) Rename(from, to string) error {
	if err := checkName(to); err != nil {
		return err
	}
	source, err := os.Stat(f.file(from))
	if err != nil {
		return err
	}
	// Where the file system ignores case, a change of case finds the body itself.
	if target, err := os.Stat(f.file(to)); err == nil && !os.SameFile(source, target) {
		return fmt.Errorf("the library already has a body called %q", to)
	}
	return os.Rename(f.file(from), f.file(to))
}

// Remove deletes a body's file.
func (f Folder) Remove(name string) error {
	if err := os.Remove(f.file(name)); !errors.Is(err, fs.ErrNotExist) {
		return err
	}
	return nil
}

func (f Folder) file(name string) string { return filepath.Join(f.Path, name+avatarfile.Extension) }

func (f Folder) holds(name string) bool {
	_, err := os.Lstat(f.file(name))
	return err == nil
}

// checkName accepts what can name a file on every system.
func checkName(name string) error {
	const reserved = `/\:*?"<>|`
	switch {
	case name == "":
		return errors.New("type a name")
	case len(name) > maxNameBytes:
		return errors.New("that name is too long")
	case strings.HasPrefix(name, "."):
		return errors.New("a name cannot start with a full stop")
	case strings.ContainsAny(name, reserved) || strings.ContainsFunc(name, unicode.IsControl):
		return errors.New("a name cannot hold any of " + reserved)
	}
	return nil
}
