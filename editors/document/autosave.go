package document

import (
	"cmp"
	"crypto/rand"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"sync"

	"github.com/gofrs/flock"

	"maquette/internal/atomicfile"
	"maquette/latent"
	"maquette/latent/avatarfile"
)

// The files of one editor, in a folder of its own.
const (
	lockName   = "lock"
	workName   = "work" + avatarfile.Extension
	originName = "origin" // holds the path of the document's own file
)

// Autosave keeps a copy of one editor's unsaved work. The editor holds a lock
// that the system releases however the process ends, so a copy that can be
// locked is one that was left behind. It may be used from any goroutine.
type Autosave struct {
	root  string
	model *latent.Model

	mutex sync.Mutex
	lock  *flock.Flock // nil while there is no copy
}

// NewAutosave returns an autosave under root, which all editors share.
func NewAutosave(root string, model *latent.Model) *Autosave {
	return &Autosave{root: root, model: model}
}

// Write replaces the copy with state, which belongs to the file at path, if any.
func (a *Autosave) Write(state State, path string) error {
	a.mutex.Lock()
	defer a.mutex.Unlock()
	if a.lock == nil {
		folder := filepath.Join(a.root, rand.Text())
		if err := os.MkdirAll(folder, 0o700); err != nil {
			return err
		}
		lock := flock.New(filepath.Join(folder, lockName))
		if err := lock.Lock(); err != nil {
			return err
		}
		a.lock = lock
	}
	folder := filepath.Dir(a.lock.Path())
	// Whenever this is cut short, one document's work never has another's path.
	origin := filepath.Join(folder, originName)
	if old, _ := os.ReadFile(origin); string(old) != path {
		if err := os.Remove(origin); err != nil && !errors.Is(err, fs.ErrNotExist) {
			return err
		}
	}
	if err := avatarfile.Save(filepath.Join(folder, workName), a.model, state); err != nil {
		return err
	}
	return atomicfile.Write(origin, func(w io.Writer) error {
		_, err := io.WriteString(w, path)
		return err
	})
}

// Discard removes the copy.
func (a *Autosave) Discard() error {
	a.mutex.Lock()
	defer a.mutex.Unlock()
	if a.lock == nil {
		return nil
	}
	lock := a.lock
	a.lock = nil
	folder := filepath.Dir(lock.Path())
	_ = os.Remove(filepath.Join(folder, workName)) // before another editor can take it; RemoveAll reports a failure
	return errors.Join(lock.Unlock(), os.RemoveAll(folder))
}

// Abandoned counts the copies that editors no longer running have left.
func (a *Autosave) Abandoned() (count int) {
	for _, folder := range a.copies() {
		if lock := claim(folder); lock != nil {
			count++
			_ = lock.Unlock() // closing the file releases it in any case
		}
	}
	return count
}

// Recover makes the newest abandoned copy this editor's own, in place of any
// that it had, and returns its work. It returns nil if there is none.
func (a *Autosave) Recover() (*Document, error) {
	for _, folder := range a.copies() {
		lock := claim(folder)
		if lock == nil {
			continue
		}
		work := filepath.Join(folder, workName)
		state, err := avatarfile.Load(work, a.model)
		if err != nil {
			// Set aside, it neither fails every start nor is lost.
			kept := filepath.Join(folder, "unreadable"+avatarfile.Extension)
			return nil, errors.Join(fmt.Errorf("%w. It has been kept as %s", err, kept), os.Rename(work, kept), lock.Unlock())
		}
		path, _ := os.ReadFile(filepath.Join(folder, originName)) // without it the work is untitled
		if err := a.Discard(); err != nil {
			return nil, errors.Join(err, lock.Unlock())
		}
		a.mutex.Lock()
		a.lock = lock
		a.mutex.Unlock()
		return &Document{state: state, path: string(path)}, nil
	}
	return nil, nil
}

// copies lists the folders that hold work, newest first.
func (a *Autosave) copies() []string {
	entries, _ := os.ReadDir(a.root) // no folder, no copies
	written := map[string]int64{}
	var folders []string
	for _, entry := range entries {
		folder := filepath.Join(a.root, entry.Name())
		if info, err := os.Stat(filepath.Join(folder, workName)); err == nil {
			folders, written[folder] = append(folders, folder), info.ModTime().UnixNano()
		}
	}
	slices.SortFunc(folders, func(a, b string) int { return cmp.Compare(written[b], written[a]) })
	return folders
}

// claim locks a folder, or returns nil if a running editor has it.
func claim(folder string) *flock.Flock {
	lock := flock.New(filepath.Join(folder, lockName))
	if locked, err := lock.TryLock(); err != nil || !locked {
		return nil
	}
	return lock
}
