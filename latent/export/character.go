package export

import (
	"maquette/internal/gltf"
	"maquette/internal/meshfile"
	"maquette/latent"
	"maquette/latent/transfer"
)

// WriteCharacter writes somebody else's mesh in an avatar's pose, with its vertices
// in order and its look. A rig has the same bones as a body's, at the character's own joints.
//
// With no Unit the character keeps the size that it has in its file, and without a rig
// that file's axes and place too. With one it is written as the viewport shows it.
func WriteCharacter(path string, model *latent.Model, character *transfer.Character, avatar latent.Avatar, options Options) error {
	return meshfile.WriteAsset(path, func() (*gltf.Asset, error) {
		rigged := meshfile.HoldsRig(path) && !options.Static
		if !rigged && options.Unit == "" {
			if options.Rest {
				avatar = atRest(model, avatar)
			}
			posed := character.Posed(avatar)
			return &gltf.Asset{Name: characterName, Mesh: posed}, checkFinite(posed.Positions, posed.Normals)
		}
		source := *character.Source()
		source.Origin = [3]float64{}
		s := subject{model, characterName, &source, character.NewPoser().Pose, character.Influences()}
		asset, err := s.asset(avatar, rigged, options.Rest)
		if err != nil {
			return nil, err
		}
		if options.Unit == "" {
			resize(asset, 1/character.ToWorld().Scale)
		}
		return asset, options.Unit.convert(asset)
	})
}
