package atomicfile

import (
	"errors"
	"io/fs"
	"os"
	"path/filepath"
	"syscall"
)

// maxLinks is how many symbolic links Linux follows before it suspects a loop.
const maxLinks = 40

// resolve returns the absolute path that writing to path would reach, and what
// is there now, if anything. It also follows a link to a file yet to be made.
func resolve(path string) (target string, old fs.FileInfo, err error) {
	for range maxLinks {
		// Split, unlike Dir and Join, leaves ".." for the links before it to decide.
		folder, name := filepath.Split(path)
		if name == "" {
			return "", nil, errors.New("expected the name of a file")
		}
		if folder, err = realFolder(folder); err != nil {
			return "", nil, err
		}
		target = filepath.Join(folder, name)
		old, err = os.Lstat(target)
		if errors.Is(err, fs.ErrNotExist) {
			return target, nil, nil
		}
		if err != nil || old.Mode()&fs.ModeSymlink == 0 {
			return target, old, err
		}
		if path, err = os.Readlink(target); err != nil {
			return "", nil, err
		}
		if !filepath.IsAbs(path) {
			path = folder + string(filepath.Separator) + path
		}
	}
	return "", nil, syscall.ELOOP
}

// realFolder returns folder as an absolute path with no links in it.
func realFolder(folder string) (string, error) {
	resolved, err := filepath.EvalSymlinks(folder + ".")
	if errors.Is(err, fs.ErrNotExist) || errors.Is(err, syscall.ENOTDIR) {
		return "", cause{"there is no such folder as " + folder, fs.ErrNotExist}
	}
	if err != nil || filepath.IsAbs(resolved) {
		return resolved, err
	}
	current, err := os.Getwd()
	if err != nil {
		return "", err
	}
	return filepath.EvalSymlinks(current + string(filepath.Separator) + resolved)
}

// checkReplaceable refuses what a rename would replace although writing would not.
func checkReplaceable(target string, old fs.FileInfo) error {
	switch {
	case old.IsDir():
		return errors.New("it is a folder")
	case !old.Mode().IsRegular():
		return errors.New("it is a device or a pipe, not a file")
	}
	file, err := os.OpenFile(target, os.O_WRONLY, 0)
	if errors.Is(err, fs.ErrPermission) {
		return cause{"the file is read-only", fs.ErrPermission}
	} else if err != nil {
		return err
	}
	return file.Close()
}
