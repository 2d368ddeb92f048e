//go:build linux

package atomicfile

import (
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"strings"
	"syscall"
	"testing"
)

func permissions(t *testing.T, path string) fs.FileMode {
	t.Helper()
	info, err := os.Stat(path)
	must(t, err)
	return info.Mode().Perm()
}

func TestPermissionsAreKeptOrFollowTheUmask(t *testing.T) {
	defer syscall.Umask(syscall.Umask(0o027))
	for _, mode := range []fs.FileMode{0o600, 0o664, 0o755} {
		path := oldFile(t)
		must(t, os.Chmod(path, mode))
		pending, err := Create(path)
		must(t, err)
		if during := permissions(t, pending.TempPath()); during&^mode != 0 {
			t.Errorf("a file of mode %v is written with mode %v", mode, during)
		}
		must(t, pending.Commit())
		if got := permissions(t, path); got != mode {
			t.Errorf("mode %v became %v", mode, got)
		}
	}
	path := filepath.Join(t.TempDir(), "new.obj")
	must(t, Write(path, text("new")))
	if got := permissions(t, path); got != 0o640 {
		t.Errorf("a new file has mode %v under umask 027", got)
	}
}

func TestLinksAreFollowedAndKept(t *testing.T) {
	t.Chdir(t.TempDir())
	must(t, os.MkdirAll("real/inner", 0o700))
	for link, to := range map[string]string{"short": "real/inner", "real/inner/a": "../a", "chain": "short/a", "loop": "loop"} {
		must(t, os.Symlink(to, link))
	}
	// The first write goes through a link to a file that does not exist yet.
	for _, path := range []string{"chain", "short/a", "short/../a"} {
		must(t, Write(path, text(path)))
		for _, name := range []string{"real/a", "chain"} {
			if got, _ := os.ReadFile(name); string(got) != path {
				t.Errorf("after writing to %s, %s holds %q", path, name, got)
			}
		}
	}
	checkMessage(t, Write("loop", text("new")), "loop", "symbolic links")
}

func TestAPipeIsNotReplaced(t *testing.T) {
	path := filepath.Join(t.TempDir(), "pipe")
	must(t, syscall.Mkfifo(path, 0o600))
	checkMessage(t, Write(path, text("new")), path, "not a file")
}

// dropRoot makes permissions count for the rest of the test, which they never do for root.
func dropRoot(t *testing.T) {
	t.Helper()
	const nobody = 65534
	if os.Geteuid() != 0 {
		return
	}
	if err := syscall.Seteuid(nobody); err != nil {
		t.Skipf("cannot run as an ordinary user: %v", err)
	}
	t.Cleanup(func() { must(t, syscall.Seteuid(0)) })
}

func TestReadOnlyFilesAndFoldersAreRespected(t *testing.T) {
	dropRoot(t)
	path := oldFile(t)
	for words, locked := range map[string]string{"the file is read-only": path, "the folder is read-only": filepath.Dir(path)} {
		must(t, os.Chmod(locked, 0o500))
		err := Write(path, text("new"))
		must(t, os.Chmod(locked, 0o700))
		checkMessage(t, err, path, words)
		checkAlone(t, path, "old")
	}
}

func TestAWriteThatTheSystemCutsShortChangesNothing(t *testing.T) {
	// The limit binds the whole process, so it must leave room for the log that go test keeps.
	const limit = 64 * bufferSize
	large := text(strings.Repeat("x", 2*limit))
	for name, write := range map[string]func(io.Writer) error{
		"error quoted":    func(w io.Writer) error { return fmt.Errorf("encoding: %w", large(w)) },
		"error ignored":   func(w io.Writer) error { _ = large(w); return nil },
		"only when ended": func(w io.Writer) error { return errors.Join(text(strings.Repeat("x", limit))(w), text("x")(w)) },
	} {
		t.Run(name, func(t *testing.T) {
			path := oldFile(t)
			var usual syscall.Rlimit
			must(t, syscall.Getrlimit(syscall.RLIMIT_FSIZE, &usual))
			must(t, syscall.Setrlimit(syscall.RLIMIT_FSIZE, &syscall.Rlimit{Cur: limit, Max: usual.Max}))
			err := Write(path, write)
			must(t, syscall.Setrlimit(syscall.RLIMIT_FSIZE, &usual))
			checkMessage(t, err, path, "larger than the disk allows")
			checkAlone(t, path, "old")
		})
	}
}

func TestAFullDiskIsNamed(t *testing.T) {
	// Every write to this device fails as it would on a full disk.
	err := fill("/dev/full", text("new"))
	if !errors.Is(err, syscall.ENOSPC) || err.Error() != "the disk is full" {
		t.Errorf("got %v", err)
	}
}
