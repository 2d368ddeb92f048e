package latent_test

import (
	"testing"

	"maquette/internal/geom"
	"maquette/latent"
)

func blendEnds() (a, b latent.Avatar) {
	a.Code = latent.Code{Shape: latent.Shape{1, 0.1, -0.7}, Pose: latent.Pose{0.3, -1}}
	b.Code = latent.Code{Shape: latent.Shape{-1, 0.7, 0.3}, Pose: latent.Pose{1.3, 0.9}}
	b.Placement = latent.Placement{Rotation: geom.Exp(geom.V(0, 1, 0)), Position: geom.V(2, 0.2, 0)}
	b.Fingers[0] = latent.Fist()
	return a, b
}

func TestBlendMixesShapeAndPoseApartAndIsExactAtTheCorners(t *testing.T) {
	a, b := blendEnds()
	crossed := b
	crossed.Shape = a.Shape
	for amounts, want := range map[[2]float32]latent.Avatar{{0, 0}: a, {1, 1}: b, {0, 1}: crossed} {
		if got := latent.Blend(a, b, amounts[0], amounts[1]); got != want {
			t.Errorf("amounts %v give %v", amounts, got)
		}
	}
}

func TestBlendExtrapolatesButNotIntoTheFloorOrPastAFist(t *testing.T) {
	a, b := blendEnds()
	for _, test := range []struct{ amount, shape, turn, height, curl float32 }{
		{-0.5, 2, -0.5, 0, 0},
		{0.25, 0.5, 0.25, 0.05, 0.25},
		{1.5, -2, 1.5, 0.3, 1},
	} {
		got := latent.Blend(a, b, test.amount, test.amount)
		misses := []float32{got.Shape[0] - test.shape, got.Placement.Rotation.Log().Y - test.turn,
			got.Placement.Position.Y - test.height, got.Fingers[0].Curl - test.curl}
		for i, miss := range misses {
			if geom.Abs(miss) > 1e-5 {
				t.Errorf("at %g, value %d is off by %g", test.amount, i, miss)
			}
		}
	}
}

func TestBlendAmountsFindEachCellOfAGrid(t *testing.T) {
	a, b := blendEnds()
	for i, cell := range latent.BlendGrid(a, b, 5, 3, 0.5) {
		shape, pose := latent.BlendAmounts(a, b, cell.Code)
		if geom.Abs(shape-(float32(i/5)-0.5)) > 1e-5 || geom.Abs(pose-(float32(i%5)/2-0.5)) > 1e-5 {
			t.Errorf("cell %d has shape %g and pose %g", i, shape, pose)
		}
	}
	if shape, pose := latent.BlendAmounts(a, a, b.Code); shape != 0 || pose != 0 {
		t.Errorf("between a body and itself, the amounts are %g and %g", shape, pose)
	}
}
