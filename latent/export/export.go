// Package export writes bodies and characters for other programs: OBJ, PLY, STL, and glTF or
// GLB with a humanoid rig. A file shows what the viewport shows, +Y up and
// facing +Z. A failure leaves no half file and never harms an old one.
package export

import (
	"maquette/internal/gltf"
	"maquette/internal/meshfile"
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

	// SideName, unless empty, names the materials and textures that [Write] puts
	// beside an OBJ or PLY file, so that bodies with one look can share them.
	SideName string
}

// Extensions lists the endings that choose a format, such as ".glb".
func Extensions() []string { return meshfile.WritableExtensions() }

// Write writes an avatar, with its look, in the format that the extension of path names.
func Write(path string, model *latent.Model, avatar latent.Avatar, options Options) error {
	return meshfile.WriteSharing(path, options.SideName, func() (*gltf.Asset, error) {
		body, err := bodyOf(model, avatar.Look)
		if err != nil {
			return nil, err
		}
		asset, err := body.asset(avatar, meshfile.HoldsRig(path) && !options.Static, options.Rest)
		if err != nil {
			return nil, err
		}
		return asset, options.Unit.convert(asset)
	})
}
