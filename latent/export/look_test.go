package export

import (
	"bytes"
	"testing"

	"maquette/internal/gltf/gltftest"
	"maquette/internal/meshfile"
	"maquette/latent"
	"maquette/latent/wardrobe"
)

var fullLook = latent.Look{"tan-female", "jacket", "trainers", "ponytail", "natural"}

func TestARigShowsTheLookAsTheViewportDoes(t *testing.T) {
	model, frames := builtInModel(t), timeline(builtInModel(t), 2, 4)
	for f := range frames {
		frames[f].Look = fullLook
	}
	dresser, err := wardrobe.NewDresser(model, fullLook)
	must(t, err)
	gap := func(file *player, avatar latent.Avatar) float32 {
		return largestGapOn(t, dresser.Topology().Triangles(), file, file.shown("POSITION"), dresser.Dress(avatar).Positions)
	}
	still := written(t, "still.gltf", model, frames[0], Options{})
	glb := written(t, "still.glb", model, frames[0], Options{})
	within(t, "a still", gap(openPlayer(t, glb), frames[0]), 0.1*millimetre)

	clip, _ := animated(t, "clip.glb", model, frames)
	file := openPlayer(t, clip)
	for f, avatar := range frames {
		file.seek(f)
		within(t, "a frame", gap(file, avatar), AnimationTolerance)
	}
	gltftest.Validate(t, still, clip)
}

func TestALookIsWrittenWithItsTextures(t *testing.T) {
	model := builtInModel(t)
	dresser, err := wardrobe.NewDresser(model, fullLook)
	must(t, err)
	want := dresser.Topology()
	for _, name := range []string{"eve.obj", "eve.glb"} {
		got, err := meshfile.Read(t.Context(), written(t, name, model, latent.Avatar{Look: fullLook}, Options{Static: true}))
		must(t, err)
		if len(got.Groups) != len(want.Groups) || len(got.Triangles()) != len(want.Triangles()) || got.Warnings != nil {
			t.Fatalf("%s has %d groups and %d triangles; warnings %q", name, len(got.Groups), len(got.Triangles()), got.Warnings)
		}
		for g, group := range want.Groups {
			read, image := got.Groups[g].Material, group.Material.Texture.Image
			if image != nil && (read.Texture.Image == nil || !bytes.Equal(read.Texture.Image.Data, image.Data) || (read.Alpha == 0) != (group.Material.Alpha == 0)) {
				t.Errorf("%s: %s lost its texture or its holes", name, group.Name)
			}
		}
	}
}
