package meshfile

import (
	"bytes"
	"regexp"

	"maquette/internal/off"
	"maquette/internal/stl"
	"maquette/internal/textfile"
)

type format int

const (
	unknownFormat format = iota
	objFormat
	plyFormat
	stlFormat
	offFormat
	xyzFormat
	gltfFormat
)

var byExtension = map[string]format{
	".obj": objFormat, ".ply": plyFormat, ".stl": stlFormat, ".off": offFormat, ".gltf": gltfFormat, ".glb": gltfFormat,
	".xyz": xyzFormat, ".xyzn": xyzFormat, ".xyzrgb": xyzFormat, ".pts": xyzFormat, ".asc": xyzFormat,
	".csv": xyzFormat, ".tsv": xyzFormat, ".txt": xyzFormat,
}

const sniffLength = 4096

var (
	// preamble matches the empty lines and comments at the start of a text.
	preamble = regexp.MustCompile(`^(\s|#[^\r\n]*)*`)
	plyStart = regexp.MustCompile(`(?i)^ply\s`)
	stlStart = regexp.MustCompile(`(?is)^solid\b.*\bfacet\s`)
	objLine  = regexp.MustCompile(`(^|[\r\n])[ \t]*(v[ \t]+[-+.\d]|mtllib[ \t])`)
	xyzStart = regexp.MustCompile(`^([-+]?[.\d][-+.\deE]*[ \t,;]+){2}[-+]?[.\d]`)
	// otherStart matches what is often given a mesh's name by mistake: archives, FBX, images and web pages.
	otherStart = regexp.MustCompile(`^(PK\x03\x04|Kaydara FBX|; FBX|.PNG\r|(?i:<!doctype|<html|<\?xml)|version https://git-lfs)`)
)

func detect(file *textfile.Reader, path string) format {
	named := byExtension[textfile.Extension(path)]
	head := file.Peek(sniffLength)
	text := head[len(preamble.Find(head)):]
	switch {
	case len(head) == 0:
		return unknownFormat
	case stl.IsBinary(file): // first, because its header may say anything
		return stlFormat
	case bytes.HasPrefix(head, []byte("glTF")):
		return gltfFormat
	case plyStart.Match(text):
		return plyFormat
	case otherStart.Match(text):
		return unknownFormat
	case named == stlFormat && bytes.IndexByte(head, 0) >= 0, stlStart.Match(text):
		return stlFormat
	case bytes.HasPrefix(text, []byte("{")):
		return gltfFormat
	case off.HasKeyword(text):
		return offFormat
	case objLine.Match(text):
		return objFormat
	case xyzStart.Match(text) && named != offFormat && named != plyFormat:
		// OFF without its keyword and PLY without its header start with numbers too.
		return xyzFormat
	}
	return named
}
