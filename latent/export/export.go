// Package export writes bodies for other programs: OBJ, PLY, STL, and glTF or
// GLB with a humanoid rig. A file shows what the viewport shows, +Y up and
// facing +Z. A failure leaves no half file and never harms an old one.
package export

import (
	"fmt"
	"io"
	"path/filepath"
	"slices"
	"strings"

	"maquette/internal/atomicfile"
	"maquette/internal/gltf"
	"maquette/internal/mesh"
	"maquette/internal/obj"
	"maquette/internal/ply"
	"maquette/internal/stl"
	"maquette/latent"
)

// Options says how to write a body. The zero value writes it as it is posed, in
// metres, with a rig if the format has one.
type Options struct {
	// Rest leaves the body at the origin in the T-pose that the rig is bound in.
	Rest bool

	// Static leaves out the rig.
	Static bool

	Unit Unit
}

type format struct {
	extension string
	rigged    bool
	write     func(io.Writer, *gltf.Asset) error
}

var formats = []format{
	{".glb", true, gltf.WriteBinary},
	{".gltf", true, gltf.WriteJSON},
	{".obj", false, meshOnly(obj.Write)},
	{".ply", false, meshOnly(ply.Write)},
	{".stl", false, meshOnly(stl.Write)},
}

func meshOnly(write func(io.Writer, *mesh.Mesh) error) func(io.Writer, *gltf.Asset) error {
	return func(w io.Writer, asset *gltf.Asset) error { return write(w, asset.Mesh) }
}

// Extensions lists the endings that choose a format, such as ".glb".
func Extensions() []string {
	var extensions []string
	for _, f := range formats {
		extensions = append(extensions, f.extension)
	}
	return extensions
}

func formatOf(path string) (format, error) {
	if i := slices.Index(Extensions(), strings.ToLower(filepath.Ext(path))); i >= 0 {
		return formats[i], nil
	}
	return format{}, fmt.Errorf("cannot write %s: the name must end in one of %s", path, strings.Join(Extensions(), ", "))
}

// Write writes an avatar in the format that the extension of path names.
func Write(path string, model *latent.Model, avatar latent.Avatar, options Options) error {
	format, err := formatOf(path)
	if err != nil {
		return err
	}
	assetOf := staticAsset
	if format.rigged && !options.Static {
		assetOf = riggedAsset
	}
	return atomicfile.Write(path, func(w io.Writer) error {
		asset, err := assetOf(model, avatar, options.Rest)
		if err != nil {
			return err
		}
		if err := options.Unit.convert(asset); err != nil {
			return err
		}
		return format.write(w, asset)
	})
}
