package atomicfile

import (
	"crypto/rand"
	"errors"
	"io/fs"
	"os"
	"path/filepath"
	"strings"
)

// WriteFolder gives the folder at path the files that fill puts into a temporary
// one. If fill fails or panics, nothing changes.
//
// A folder that exists keeps its other files, except those whose names outdated
// accepts: the remains of an earlier, longer output. outdated may be nil.
func WriteFolder(path string, outdated func(name string) bool, fill func(temp string) error) error {
	target, exists, err := resolveFolder(path)
	if err != nil {
		return failure(path, plain(err))
	}
	// Inside a folder that exists, since the one above may be read-only or on another disk.
	parent := target
	if !exists {
		parent = filepath.Dir(target)
	}
	temp := filepath.Join(parent, ".unfinished-"+rand.Text()[:10])
	if err := os.Mkdir(temp, 0o777); err != nil {
		return failure(path, plain(err))
	}
	defer os.RemoveAll(temp)

	if err := fill(temp); err != nil {
		return cause{strings.ReplaceAll(err.Error(), temp, filepath.Clean(path)), err}
	}
	if exists {
		err = merge(temp, target, outdated)
	} else {
		err = os.Rename(temp, target)
	}
	if err != nil {
		return failure(path, plain(err))
	}
	return nil
}

func resolveFolder(path string) (target string, exists bool, err error) {
	switch info, err := os.Stat(path); {
	case err == nil && !info.IsDir():
		return "", false, errors.New("it is a file, not a folder")
	case err == nil:
		target, err = realFolder(path + string(filepath.Separator))
		return target, true, err
	}
	target, _, err = resolve(strings.TrimRightFunc(path, func(r rune) bool { return r == '/' || r == filepath.Separator }))
	return target, false, err
}

// merge moves the files of temp into target, once it knows that no folder is in their way.
func merge(temp, target string, outdated func(name string) bool) error {
	fresh, err := os.ReadDir(temp)
	if err != nil {
		return err
	}
	old, err := os.ReadDir(target)
	if err != nil {
		return err
	}
	replaced := make(map[string]bool, len(fresh))
	for _, file := range fresh {
		replaced[file.Name()] = true
	}
	for _, file := range old {
		if file.IsDir() && replaced[file.Name()] {
			return cause{file.Name() + " in it is a folder", fs.ErrExist}
		}
	}
	for _, file := range fresh {
		if err := os.Rename(filepath.Join(temp, file.Name()), filepath.Join(target, file.Name())); err != nil {
			return err
		}
	}
	for _, file := range old {
		if name := file.Name(); outdated != nil && !file.IsDir() && !replaced[name] && outdated(name) {
			if err := os.Remove(filepath.Join(target, name)); err != nil {
				return err
			}
		}
	}
	return nil
}
