package atomicfile

import (
	"context"
	"errors"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"strings"
	"testing"
)

func must(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func text(content string) func(io.Writer) error {
	return func(w io.Writer) error {
		_, err := io.WriteString(w, content)
		return err
	}
}

// oldFile returns the path of a file that holds "old", alone in its folder.
func oldFile(t *testing.T) string {
	t.Helper()
	path := filepath.Join(t.TempDir(), "Zoë 100%.obj")
	must(t, os.WriteFile(path, []byte("old"), 0o600))
	return path
}

// checkAlone checks that the file holds want and that nothing is left beside it.
func checkAlone(t *testing.T, path, want string) {
	t.Helper()
	got, err := os.ReadFile(path)
	must(t, err)
	if string(got) != want {
		t.Errorf("the file holds %.20q, want %.20q", got, want)
	}
	if entries, _ := os.ReadDir(filepath.Dir(path)); len(entries) != 1 {
		t.Errorf("the folder holds %v, want one file", entries)
	}
}

func checkMessage(t *testing.T, err error, path, words string) {
	t.Helper()
	if err == nil || !strings.HasPrefix(err.Error(), "cannot write "+path+": ") ||
		!strings.Contains(err.Error(), words) || strings.Contains(err.Error(), ".unfinished") {
		t.Errorf("got error %v, want one about %s alone that says %q", err, path, words)
	}
}

func TestOldContentStaysUntilTheNewIsWhole(t *testing.T) {
	path, content := oldFile(t), strings.Repeat("new", bufferSize)
	must(t, Write(path, func(w io.Writer) error {
		err := text(content)(w)
		if during, _ := os.ReadFile(path); string(during) != "old" {
			t.Errorf("during the write the file holds %.20q", during)
		}
		return err
	}))
	checkAlone(t, path, content)
}

func TestNewFilesMayHaveRelativeAndLongNames(t *testing.T) {
	for _, name := range []string{"body.obj", "-dash", strings.Repeat("n", 251) + ".obj"} {
		t.Chdir(t.TempDir())
		must(t, Write(name, text("new")))
		checkAlone(t, name, "new")
	}
}

func TestCancellingChangesNothing(t *testing.T) {
	path := oldFile(t)
	err := Write(path, func(w io.Writer) error {
		must(t, text(strings.Repeat("half", bufferSize))(w))
		return context.Canceled
	})
	if !errors.Is(err, context.Canceled) {
		t.Errorf("got %v, want the writer's own error", err)
	}
	checkAlone(t, path, "old")
}

func TestPanickingChangesNothing(t *testing.T) {
	path := oldFile(t)
	defer func() {
		if recover() == nil {
			t.Error("the panic was swallowed")
		}
		checkAlone(t, path, "old")
	}()
	must(t, Write(path, func(io.Writer) error { panic("broken encoder") }))
}

func TestUnusablePathsAreExplainedBeforeAnyWork(t *testing.T) {
	old := oldFile(t)
	dir := filepath.Dir(old)
	for _, c := range []struct{ path, words string }{
		{filepath.Join(dir, "missing", "a.obj"), "no such folder"},
		{filepath.Join(old, "a.obj"), "no such folder"},
		{dir, "it is a folder"},
		{dir + string(filepath.Separator), "expected the name of a file"},
		{"", "expected the name of a file"},
		{filepath.Join(dir, strings.Repeat("n", 300)), "too long"},
	} {
		err := Write(c.path, func(io.Writer) error { return errors.New("the work was begun") })
		checkMessage(t, err, c.path, c.words)
	}
	checkAlone(t, old, "old")
}

func TestAFolderRemovedMidwayIsReported(t *testing.T) {
	path := oldFile(t)
	err := Write(path, func(io.Writer) error { return os.RemoveAll(filepath.Dir(path)) })
	checkMessage(t, err, path, "was removed")
	if !errors.Is(err, fs.ErrNotExist) {
		t.Errorf("%v hides its cause from errors.Is", err)
	}
}

func TestAFailedRenameLeavesNoTemporaryFile(t *testing.T) {
	dir := t.TempDir()
	path := filepath.Join(dir, "a.obj")
	checkMessage(t, Write(path, func(io.Writer) error { return os.Mkdir(path, 0o700) }), path, "")
	if entries, _ := os.ReadDir(dir); len(entries) != 1 {
		t.Errorf("the folder holds %v", entries)
	}
}

func TestPendingOutputEndsOnceAndWhole(t *testing.T) {
	for want, commit := range map[string]bool{"new": true, "old": false} {
		path := oldFile(t)
		pending, err := Create(path)
		must(t, err)
		temp := pending.TempPath()
		if filepath.Ext(temp) != ".obj" || !filepath.IsAbs(temp) {
			t.Errorf("another program cannot rely on the path %s", temp)
		}
		// Some programs replace their output instead of writing into it.
		must(t, os.Remove(temp))
		must(t, os.WriteFile(temp, []byte("new"), 0o600))
		if commit {
			must(t, pending.Commit())
		}
		pending.Abort()
		checkMessage(t, pending.Commit(), path, "already")
		checkAlone(t, path, want)
	}
}
