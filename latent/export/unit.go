package export

import (
	"cmp"
	"fmt"

	"maquette/internal/geom"
	"maquette/internal/gltf"
)

// Unit is the length that 1 stands for in a file. The zero value means metres.
type Unit string

// The units. Readers of glTF always assume metres.
const (
	Metres      Unit = "m"
	Centimetres Unit = "cm"
	Millimetres Unit = "mm"
)

// PerMetre returns how many of the unit make a metre, or an error if it is not one of the above.
func (u Unit) PerMetre() (float32, error) {
	switch cmp.Or(u, Metres) {
	case Metres:
		return 1, nil
	case Centimetres:
		return 100, nil
	case Millimetres:
		return 1000, nil
	}
	return 0, fmt.Errorf("unknown unit %q: choose m, cm or mm", string(u))
}

// convert changes every length in an asset from metres to u.
func (u Unit) convert(asset *gltf.Asset) error {
	factor, err := u.PerMetre()
	if err == nil {
		resize(asset, factor)
	}
	return err
}

func resize(asset *gltf.Asset, factor float32) {
	scale(asset.Mesh.Positions, factor)
	for _, target := range asset.Targets {
		scale(target.Positions, factor)
	}
	for b, bone := range asset.Bones {
		asset.Bones[b].Centre = bone.Centre.Scale(factor)
		for _, frame := range asset.Frames {
			frame.Bones[b].Translation = frame.Bones[b].Translation.Scale(factor)
		}
	}
}

func scale(vectors []geom.Vec3, factor float32) {
	for i, v := range vectors {
		vectors[i] = v.Scale(factor)
	}
}
