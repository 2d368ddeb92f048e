package textfile

import (
	"path/filepath"
	"strings"
)

// Extension returns a path's extension in lower case, past any .gz.
func Extension(path string) string {
	return filepath.Ext(strings.TrimSuffix(strings.ToLower(path), ".gz"))
}
