package atomicfile

import (
	"errors"
	"os"
	"path/filepath"
	"strings"
	"testing"
)

func TestAFolderThatCannotBeFinishedSaysWhyAndChangesNothing(t *testing.T) {
	t.Chdir(t.TempDir())
	if err := errors.Join(os.MkdirAll("taken/b", 0o777), os.WriteFile("file", nil, 0o666)); err != nil {
		t.Fatal(err)
	}
	for _, test := range []struct{ path, second, want string }{
		{"file", "b", "it is a file"},
		{"absent/new", "b", "no such folder"},
		{"taken", "b", "b in it is a folder"},
		{"new/", "absent/b", filepath.Join("new", "absent", "b")},
	} {
		err := WriteFolder(test.path, nil, func(temp string) error {
			return errors.Join(os.WriteFile(filepath.Join(temp, "a"), nil, 0o666), os.WriteFile(filepath.Join(temp, test.second), nil, 0o666))
		})
		top, _ := filepath.Glob("*")
		inside, _ := filepath.Glob("*/*")
		if err == nil || !strings.Contains(err.Error(), test.want) || len(top) != 2 || len(inside) != 1 {
			t.Errorf("%s: error %v, files %q and %q", test.path, err, top, inside)
		}
	}
}
