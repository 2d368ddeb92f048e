package fit_test

import (
	"math/rand/v2"
	"slices"
	"testing"

	"maquette/internal/geom"
	"maquette/latent"
	"maquette/latent/fit"
)

// With its arms out, the body is wider than it is tall.
func TestATornMeshInATPoseInInchesAndOnItsSideIsFitted(t *testing.T) {
	b, rng := openBooth(t), rand.New(rand.NewPCG(1, 2))
	skin := b.model.NewDecoder().Skin(latent.Code{Shape: someone, Pose: b.model.PoseOf(latent.Angles{})})
	place := fit.Similarity{Scale: 1 / 0.0254, Rigid: geom.Rigid{Rotation: geom.Exp(geom.Vec3{Z: -90 * geom.Degree}), Translation: geom.V(3e3, -500, 900)}}

	// Every face has vertices of its own, as in STL.
	var torn fit.Mesh
	add := func(corners ...geom.Vec3) {
		var face []int32
		for _, p := range corners {
			face, torn.Positions = append(face, int32(len(torn.Positions))), append(torn.Positions, place.Apply(p))
		}
		torn.AddFace(face, nil)
	}
	faces := b.model.Weights().Skin
	for f := range faces.FaceCount() {
		var corners []geom.Vec3
		for _, v := range faces.Face(f) {
			corners = append(corners, skin[v])
		}
		switch rng.IntN(20) {
		case 0: // a hole
			continue
		case 1: // a third face on an edge
			add(corners[0], corners[1], corners[0].Add(geom.V(0, 0, 0.005)))
		case 2, 3, 4, 5, 6:
			slices.Reverse(corners)
		}
		add(corners...)
	}
	add(geom.V(0.6, 0.3, 0.5), geom.V(0.65, 0.3, 0.5), geom.V(0.6, 0.35, 0.5)) // a loose piece

	scan := b.prepare(t, &torn, fit.Frame{})
	if want := (fit.Frame{Unit: fit.Inches, Up: fit.PlusX, Facing: fit.PlusZ}); scan.Frame != want {
		t.Errorf("the frame is %v, want %v", scan.Frame, want)
	}
	r := b.fit(t, fit.Input{Scan: scan})
	if got, want := b.model.Height(r.Avatar.Shape), b.model.Height(someone); r.Verdict != fit.Good || !(geom.Abs(got-want) < 0.02) {
		t.Errorf("it is %g m tall, want %g; the warnings are %q", got, want, r.Warnings)
	}
}
