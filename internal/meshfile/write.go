package meshfile

import (
	"cmp"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"unicode"

	"maquette/internal/atomicfile"
	"maquette/internal/gltf"
	"maquette/internal/mesh"
	"maquette/internal/obj"
	"maquette/internal/ply"
	"maquette/internal/stl"
)

// WritableExtensions returns the endings that choose the format of [Write].
func WritableExtensions() []string { return []string{".glb", ".gltf", ".obj", ".ply", ".stl"} }

// HoldsRig reports whether the format that path names can hold bones and animation.
func HoldsRig(path string) bool { return slices.Contains([]string{".glb", ".gltf"}, extension(path)) }

func extension(path string) string { return strings.ToLower(filepath.Ext(path)) }

// CheckWritable returns an error if the extension of path names no format.
func CheckWritable(path string) error {
	if !slices.Contains(WritableExtensions(), extension(path)) {
		return fmt.Errorf("cannot write %s: the name must end in one of %s", path, strings.Join(WritableExtensions(), ", "))
	}
	return nil
}

// Write writes m in the format that the extension of path names, with its
// vertices in order and as much of its look as the format holds. OBJ and PLY put
// the materials and textures of a mesh that was read from a file beside
// path, under its name. A failure while writing changes no file.
func Write(path string, m *mesh.Mesh) error {
	return WriteAsset(path, func() (*gltf.Asset, error) { return &gltf.Asset{Name: stem(path), Mesh: m}, nil })
}

// WriteAsset is [Write] for a mesh that may have a rig, which only glTF keeps.
// It calls build once it knows that path can be written.
func WriteAsset(path string, build func() (*gltf.Asset, error)) error {
	return WriteSharing(path, "", build)
}

// WriteSharing is [WriteAsset] with the files beside path under another name, unless that is empty.
func WriteSharing(path, sideName string, build func() (*gltf.Asset, error)) error {
	if err := CheckWritable(path); err != nil {
		return err
	}
	beside := sideFiles{path: path, stem: cmp.Or(sideName, stem(path)), names: map[*mesh.Image]string{}}
	defer beside.abort()
	return atomicfile.Write(path, func(w io.Writer) error {
		asset, err := build()
		if err != nil {
			return err
		}
		if err := write(w, asset, &beside); err != nil {
			return err
		}
		return beside.commit()
	})
}

func write(w io.Writer, asset *gltf.Asset, beside *sideFiles) error {
	switch extension(beside.path) {
	case ".glb":
		return gltf.WriteBinary(w, asset)
	case ".gltf":
		return gltf.WriteJSON(w, asset)
	case ".stl":
		return stl.Write(w, asset.Mesh)
	case ".ply":
		return ply.Write(w, asset.Mesh.WithColourUVs(), beside.image)
	}
	m, library := asset.Mesh.WithColourUVs(), ""
	if m.HasMaterials() {
		var text strings.Builder
		if err := obj.WriteLibrary(&text, m, beside.image); err != nil {
			return err
		}
		library = beside.add(".mtl", []byte(text.String()))
	}
	return obj.Write(w, m, library)
}

func stem(path string) string { return strings.TrimSuffix(filepath.Base(path), filepath.Ext(path)) }

// sideFiles holds the files that go with the one at path, until all are complete.
type sideFiles struct {
	path    string
	stem    string // starts their names
	names   map[*mesh.Image]string
	pending []*atomicfile.Pending
	err     error
}

// add starts a file and returns its name, which has nothing in it that a reader could take for syntax.
func (s *sideFiles) add(ending string, data []byte) string {
	name := strings.Map(func(r rune) rune {
		if unicode.IsLetter(r) || unicode.IsDigit(r) || r == '.' || r == '-' {
			return r
		}
		return '_'
	}, strings.TrimLeft(s.stem, "-")) + ending
	if s.err != nil {
		return name
	}
	var file *atomicfile.Pending
	if file, s.err = atomicfile.Create(filepath.Join(filepath.Dir(s.path), name)); s.err == nil {
		s.pending = append(s.pending, file)
		s.err = os.WriteFile(file.TempPath(), data, 0o666)
	}
	return name
}

func (s *sideFiles) image(image *mesh.Image) string {
	if s.names[image] == "" {
		s.names[image] = s.add(fmt.Sprintf("_texture%d%s", len(s.names)+1, image.Extension()), image.Data)
	}
	return s.names[image]
}

func (s *sideFiles) commit() error {
	for _, file := range s.pending {
		if s.err == nil {
			s.err = file.Commit()
		}
	}
	return s.err
}

func (s *sideFiles) abort() {
	for _, file := range s.pending {
		file.Abort()
	}
}
