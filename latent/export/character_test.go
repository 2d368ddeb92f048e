package export

import (
	"bytes"
	"path/filepath"
	"slices"
	"testing"

	"maquette/internal/doll"
	"maquette/internal/geom"
	"maquette/internal/gltf/gltftest"
	"maquette/internal/meshfile"
	"maquette/internal/skeleton"
	"maquette/latent/fit"
	"maquette/latent/transfer"
)

func TestACharacterIsWrittenInItsPoseWithItsLookAndOurRig(t *testing.T) {
	model, source := builtInModel(t), doll.New()
	lying := geom.Between(geom.Vec3{Y: 1}, geom.Vec3{Z: 1})
	for v, p := range source.Positions { // in centimetres, with Z up
		source.Positions[v], source.Normals[v] = lying.Apply(p).Scale(100), lying.Apply(source.Normals[v])
	}
	character, err := transfer.Bind(t.Context(), model, source, transfer.Options{Frame: fit.Frame{Unit: fit.Centimetres, Up: fit.PlusZ, Facing: fit.MinusY}})
	must(t, err)
	avatar, folder := randomAvatar(model, 2, 0.6), t.TempDir()
	shown, rest := character.NewPoser().Pose(avatar), character.NewPoser().Pose(atRest(model, avatar))
	ownSize := slices.Clone(shown.Positions)
	scale(ownSize, 1/character.ToWorld().Scale)

	var validated []string
	for _, test := range []struct {
		name    string
		options Options
		want    []geom.Vec3
	}{
		{"rigged.glb", Options{}, ownSize},
		{"metres.glb", Options{Unit: Metres}, shown.Positions},
		{"rest.gltf", Options{Unit: Metres, Rest: true}, rest.Positions},
		{"static.glb", Options{Static: true}, character.Posed(avatar).Positions},
		{"own.obj", Options{}, character.Posed(avatar).Positions},
		{"metres.ply", Options{Unit: Metres}, shown.Positions},
	} {
		path := filepath.Join(folder, test.name)
		must(t, WriteCharacter(path, model, character, avatar, test.options))
		got, err := meshfile.Read(t.Context(), path) // which applies the skin and the morph target
		must(t, err)
		triangles, size := got.Triangles(), geom.Bounds(test.want).Size().Length()
		var worst float32
		for f, triangle := range source.Triangles() {
			for c, v := range triangle {
				worst = max(worst, got.Positions[triangles[f][c]].Distance(test.want[v]))
			}
		}
		within(t, test.name, worst/size, 1e-5)
		if len(got.Groups) != 2 || !bytes.Equal(got.Groups[1].Material.Texture.Image.Data, source.Groups[1].Material.Texture.Image.Data) {
			t.Errorf("%s has lost a material or its texture", test.name)
		}
		if meshfile.HoldsRig(path) {
			validated = append(validated, path)
		}
	}
	gltftest.Validate(t, validated...)

	file := openPlayer(t, filepath.Join(folder, "rest.gltf"))
	world := file.world()
	for b, node := range file.Skins[0].Joints {
		if file.Nodes[node].Name != bones[b].Name {
			t.Errorf("bone %d is %s", b, file.Nodes[node].Name)
		}
		within(t, bones[b].Name, narrow(world[node].shift).Distance(rest.Landmarks[b]), 0.01*millimetre)
	}
	if hand, shoulder := rest.Joints[skeleton.LeftHand], rest.Joints[skeleton.LeftUpperArm]; hand.Sub(shoulder).Unit().X < 0.98 {
		t.Errorf("the rig is not bound in a T-pose: the left shoulder is at %v and the hand at %v", shoulder, hand)
	}
}
