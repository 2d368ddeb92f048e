package avatarfile

import (
	"reflect"
	"slices"
	"strings"
	"testing"

	"maquette/internal/doll"
	"maquette/internal/geom"
	"maquette/internal/mesh"
	"maquette/latent/fit"
	"maquette/latent/transfer"
)

func TestACharacterSurvivesSavingAndADamagedOneIsRefused(t *testing.T) {
	model, source := builtInModel(t), doll.New()
	source.Origin, source.Credit = [3]float64{5e6, 0, 0.1}, "CC0"
	source.Colours, source.MoreUVs = slices.Repeat([]mesh.Colour{{1, 0.5, 0.25, 1}}, len(source.Positions)), append(source.MoreUVs, source.UVs)
	material := &source.Groups[1].Material
	material.Extras = &mesh.Extras{
		Maps:     []mesh.Map{{Owner: mesh.GLTF, Slot: "normalTexture", Settings: `{"scale":2}`, Texture: material.Texture}},
		Settings: map[string]string{mesh.GLTF: `{"emissiveFactor":[1,0,0]}`},
	}
	character, err := transfer.Bind(t.Context(), model, source, transfer.Options{Frame: fit.Frame{Unit: fit.Metres, Up: fit.PlusY, Facing: fit.PlusZ}})
	if err != nil {
		t.Fatal(err)
	}
	want := example(model)
	want.Character, want.CharacterName = character, "Zoë.glb"
	path := saved(t, model, want)
	got, err := Load(path, model)
	if err != nil {
		t.Fatal(err)
	}
	if got.CharacterName != want.CharacterName || !reflect.DeepEqual(got.Character.Source(), source) {
		t.Error("the name or the mesh changed")
	}
	near := func(a, b geom.Vec3) bool { return a.Distance(b) < 1e-5 }
	if !slices.EqualFunc(got.Character.Posed(got.Avatar).Positions, character.Posed(want.Avatar).Positions, near) {
		t.Error("the character is posed differently")
	}

	// Save reads what it has written, so it meets the damage as Load would.
	for fault, field := range map[string]*int32{"its vertices": &source.Corners[5], "its UVs": &source.CornerUVs[5], "three corners": &source.FaceStarts[1]} {
		good := *field
		*field = -7
		if err := Save(path, model, want); err == nil || !strings.Contains(err.Error(), fault) {
			t.Errorf("got %v, want %q", err, fault)
		}
		*field = good
	}
}
