package textfile

import (
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"strings"
)

// Beside returns the path of a file that this one refers to. It must be an
// ordinary file in this one's folder or below it, and no link may lead out of there.
func (r *Reader) Beside(name string) (string, error) {
	local := filepath.FromSlash(strings.ReplaceAll(name, `\`, "/"))
	if !filepath.IsLocal(local) {
		return "", fmt.Errorf("%q is outside the file's folder", name)
	}
	local = filepath.Clean(local)
	folder, err := os.OpenRoot(filepath.Dir(r.path))
	if err != nil {
		return "", err
	}
	defer folder.Close()
	info, err := folder.Stat(local)
	if err == nil && !info.Mode().IsRegular() {
		err = errors.New("not an ordinary file")
	}
	if err != nil {
		return "", fmt.Errorf("%q: %w", name, withoutPath(err))
	}
	return filepath.Join(folder.Name(), local), nil
}
