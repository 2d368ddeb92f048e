package meshfile

import "maquette/internal/textfile"

// ExtensionOf returns a path's extension in lower case, past any .gz, if a mesh or a point cloud may have it, or else "".
func ExtensionOf(path string) string {
	extension := textfile.Extension(path)
	if byExtension[extension] == unknownFormat {
		return ""
	}
	return extension
}
