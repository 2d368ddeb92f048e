// Package export writes bodies for other programs: OBJ, PLY, STL, and glTF or
// GLB with a humanoid rig. A file shows what the viewport shows, +Y up and
// facing +Z. A failure leaves no half file and never harms an old one.
package export

import (
	"errors"
	"fmt"
	"io"
	"path/filepath"
	"slices"
	"strings"

	"maquette/internal/atomicfile"
	"maquette/internal/geom"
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

const objectName = "Body"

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
	return atomicfile.Write(path, func(w io.Writer) error {
		asset, err := still(model, avatar, options.Rest, format.rigged && !options.Static)
		if err != nil {
			return err
		}
		if err := options.Unit.convert(asset); err != nil {
			return err
		}
		return format.write(w, asset)
	})
}

// still returns the asset of one avatar, in metres.
func still(model *latent.Model, avatar latent.Avatar, rest, rigged bool) (*gltf.Asset, error) {
	if rest {
		avatar = atRest(model, avatar)
	}
	body, err := decode(model.NewDecoder(), avatar)
	if err != nil {
		return nil, err
	}
	return &gltf.Asset{Name: objectName, Mesh: meshOf(model, body)}, nil
}

func atRest(model *latent.Model, avatar latent.Avatar) latent.Avatar {
	avatar.Pose, avatar.Placement = model.PoseOf(latent.Angles{}), latent.Placement{}
	return avatar
}

// decode keeps NaN out of files.
func decode(decoder *latent.Decoder, avatar latent.Avatar) (*latent.Body, error) {
	body := decoder.Decode(avatar)
	broken := func(v geom.Vec3) bool { return !v.Finite() }
	if slices.ContainsFunc(body.Positions, broken) || slices.ContainsFunc(body.Normals, broken) {
		return nil, errors.New("the body has a vertex that is not a finite number")
	}
	return body, nil
}

// meshOf copies a body's vertices into a mesh that shares the model's faces.
func meshOf(model *latent.Model, body *latent.Body) *mesh.Mesh {
	m := *model.Topology()
	m.Positions, m.Normals = slices.Clone(body.Positions), slices.Clone(body.Normals)
	return &m
}
