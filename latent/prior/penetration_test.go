package prior

import (
	"slices"
	"testing"

	"maquette/internal/geom"
	"maquette/internal/mesh"
	"maquette/internal/nn"
	"maquette/internal/skeleton"
	"maquette/internal/weights"
	"maquette/latent"
)

var (
	crossedLegs = turns{skeleton.LeftUpperLeg: {Z: -15}, skeleton.RightUpperLeg: {Z: 15}}
	armsAtSides = turns{skeleton.LeftUpperArm: {Z: -74}, skeleton.RightUpperArm: {Z: 74}}
)

func TestLimbsThroughTheBodyAreFoundAndPressedFleshIsNot(t *testing.T) {
	model, _ := builtInPair(t)
	traits := make([]float32, weights.TraitCount)
	copy(traits, []float32{weights.Gender: 1, weights.Age: 50, weights.Weight: 1, weights.Muscle: 0.3, weights.Proportions: 0.5, weights.Height: 1.75, weights.Belly: 0.8})
	heavy := latent.Shape(model.Weights().MakeShape.Eval(new(nn.Tape), traits))
	for name, c := range map[string]struct {
		shape latent.Shape
		turns turns
		want  bool
	}{
		"neutral":                  {},
		"arms at the sides":        {turns: armsAtSides},
		"heavy, arms at the sides": {shape: heavy, turns: armsAtSides},
		"kneeling leg":             {turns: turns{skeleton.LeftUpperLeg: {X: -90, Z: 10}, skeleton.LeftLowerLeg: {X: 130}}},
		"leg through leg":          {turns: crossedLegs, want: true},
		"arm through the hip":      {turns: turns{skeleton.LeftUpperArm: {Z: -102}, skeleton.LeftLowerArm: {}}, want: true},
		"forearm in the belly":     {shape: heavy, turns: turns{skeleton.RightUpperArm: {X: 80, Z: 80}, skeleton.RightLowerArm: {Y: 90}}, want: true},
	} {
		code := latent.Code{Shape: c.shape, Pose: model.PoseOf(c.turns.posture().angles)}
		if got := penetrates(model, model.NewDecoder().Decode(latent.Avatar{Code: code})); got != c.want {
			t.Errorf("%s: penetrates is %t", name, got)
		}
	}
}

func TestWindingNumbersCountOverlappingSolids(t *testing.T) {
	var solids mesh.Mesh
	for _, corner := range []geom.Vec3{{}, {X: 0.1, Y: 0.1, Z: 0.1}} {
		n := int32(len(solids.Positions))
		solids.Positions = append(solids.Positions, corner, corner.Add(geom.V(1, 0, 0)), corner.Add(up), corner.Add(geom.V(0, 0, 1)))
		for _, face := range [][]int32{{n, n + 2, n + 1}, {n, n + 1, n + 3}, {n, n + 3, n + 2}, {n + 1, n + 2, n + 3}} {
			solids.AddFace(face, nil)
		}
	}
	points := []geom.Vec3{{X: 0.2, Y: 0.05, Z: 0.2}, {X: 0.2, Y: 0.15, Z: 0.2}, {X: 0.2, Y: 0.25, Z: -1}, {X: 0.2, Y: 0.7, Z: 0.2}, {X: 2, Y: 0.8}}
	if got, want := windingNumbers(&solids, solids.Positions, points), []int{1, 2, 0, 1, 0}; !slices.Equal(got, want) {
		t.Errorf("got %v, want %v", got, want)
	}
}
