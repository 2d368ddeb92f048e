package meshfile

import (
	"path/filepath"
	"strings"
)

// ExtensionOf returns a path's extension in lower case, past any .gz, if a mesh or a point cloud may have it, or else "".
func ExtensionOf(path string) string {
	extension := filepath.Ext(strings.TrimSuffix(strings.ToLower(path), ".gz"))
	if byExtension[extension] == unknownFormat {
		return ""
	}
	return extension
}
