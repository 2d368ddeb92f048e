package latent_test

import (
	"slices"
	"testing"

	"maquette/internal/geom"
	"maquette/internal/skeleton"
	"maquette/latent"
)

// swollen returns the avatar with its skin moved out along the normals, and that skin.
func swollen(model *latent.Model, avatar latent.Avatar, by float32) (latent.Avatar, []geom.Vec3) {
	decoder := model.NewDecoder()
	body := decoder.Decode(avatar)
	skin := slices.Clone(body.Positions[:model.SkinVertices()])
	for v := range skin {
		skin[v] = skin[v].AddScaled(body.Normals[v], by)
	}
	return decoder.Sculpt(avatar, skin), skin
}

func TestSculptedSkinDecodesToWhereItWasPut(t *testing.T) {
	model := builtInModel(t)
	_, avatar := blendEnds()
	avatar.Fingers = latent.ModelledFingers()
	sculpted, want := swollen(model, avatar, 0.003)
	decoder := model.NewDecoder()
	for v, p := range decoder.Decode(sculpted).Positions[:len(want)] {
		if !(p.Distance(want[v]) < 2e-5) {
			t.Fatalf("vertex %d is at %v, not %v", v, p, want[v])
		}
	}
	if allocations := testing.AllocsPerRun(3, func() { decoder.Decode(sculpted) }); allocations > 0 {
		t.Errorf("a decode allocates %v times", allocations)
	}
}

func TestDetailFollowsAnotherPoseAndShapeAtItsStrength(t *testing.T) {
	const swelling = 0.003
	model := builtInModel(t)
	sculpted, _ := swollen(model, latent.Avatar{Fingers: latent.ModelledFingers()}, swelling)
	var angles latent.Angles
	angles[skeleton.LeftUpperLeg].X, angles[skeleton.RightUpperArm].Z = -1.4, -1
	code := latent.Code{Shape: latent.Shape{1, -1, 1}, Pose: model.PoseOf(angles)}
	bare := model.NewDecoder().Skin(code)
	normals := make([]geom.Vec3, len(bare))
	model.Weights().Skin.VertexNormals(normals, bare)

	for _, strength := range []float32{0, 0.5, 1} {
		sculpted.Detail.Strength = strength
		var outwards float32
		for v, p := range model.NewDecoder().DetailedSkin(code, sculpted.Detail) {
			outwards += p.Sub(bare[v]).Dot(normals[v]) / float32(len(bare))
		}
		if !(geom.Abs(outwards-strength*swelling) < 0.05*swelling) {
			t.Errorf("at strength %g the skin is %g m further out", strength, outwards)
		}
	}
}

func TestDetailBlendsWithTheShapeAndDoesNotExtrapolate(t *testing.T) {
	a, b := latent.Avatar{Detail: latent.NewDetail([]geom.Vec3{{X: 1}})}, latent.Avatar{Detail: latent.NewDetail([]geom.Vec3{{Y: 1}})}
	b.Detail.Strength = 0.5
	off := a
	off.Detail.Strength = 0
	sunken := b
	sunken.Detail.Strength = -0.5
	for name, test := range map[string]struct {
		blend latent.Avatar
		want  geom.Vec3
	}{
		"between":          {latent.Blend(a, b, 0.25, 1), geom.V(0.75, 0.125, 0)},
		"beyond":           {latent.Blend(a, b, 1.5, 0), geom.V(0, 0.5, 0)},
		"towards none":     {latent.Blend(a, latent.Avatar{}, 0.75, 0), geom.V(0.25, 0, 0)},
		"at no strength":   {latent.Blend(off, latent.Avatar{}, 0.5, 0), geom.Vec3{}},
		"strengths cancel": {latent.Blend(b, sunken, 0.5, 0), geom.Vec3{}},
		"a blend of blend": {latent.Blend(latent.Blend(a, b, 0.5, 0), a, 0.5, 0), geom.V(0.75, 0.125, 0)},
	} {
		got := make([]geom.Vec3, 1)
		if test.blend.Detail.Offsets(got); !(got[0].Distance(test.want) < 1e-6) {
			t.Errorf("%s: the offset is %v, not %v", name, got[0], test.want)
		}
	}
	if once, again := latent.Blend(a, b, 0.3, 0), latent.Blend(a, b, 0.3, 0); once != again {
		t.Error("the same blend is not equal to itself, so it would be drawn afresh in every frame")
	}
}

func builtInModel(t *testing.T) *latent.Model {
	t.Helper()
	model, err := latent.Default()
	if err != nil {
		t.Fatal(err)
	}
	return model
}
