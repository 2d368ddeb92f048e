package latent_test

import (
	"slices"
	"testing"

	"maquette/internal/skeleton"
	"maquette/latent"
)

func decodeFingers(t *testing.T, fingers latent.Fingers) (*latent.Model, *latent.Body) {
	t.Helper()
	model, err := latent.Default()
	if err != nil {
		t.Fatal(err)
	}
	return model, model.NewDecoder().Decode(latent.Avatar{Fingers: fingers})
}

func TestModelledFingersLeaveTheSkinAsDecoded(t *testing.T) {
	model, body := decodeFingers(t, latent.ModelledFingers())
	for v, p := range model.NewDecoder().Skin(latent.Code{}) {
		if d := body.Hips.Apply(p).Distance(body.Positions[v]); d > 1e-6 {
			t.Fatalf("vertex %d moved %g m", v, d)
		}
	}
}

func TestAFistMovesOnlyItsOwnFingers(t *testing.T) {
	model, relaxed := decodeFingers(t, latent.Fingers{})
	_, closed := decodeFingers(t, latent.Fingers{latent.Fist(), {}})
	var furthest float32
	for v, p := range relaxed.Positions {
		d := p.Distance(closed.Positions[v])
		if d > 0 && (p.X < 0 || !slices.Contains(model.FingerVertices(), int32(v))) {
			t.Fatalf("vertex %d moved %g m", v, d)
		}
		furthest = max(furthest, d)
	}
	if furthest < 0.04 {
		t.Errorf("no vertex moved more than %g m", furthest)
	}
}

func TestCurlingBringsTheFingertipsToTheWristAndPointingSparesTheIndex(t *testing.T) {
	reach := func(hand latent.Hand, side skeleton.Side, finger skeleton.Finger) float32 {
		_, body := decodeFingers(t, latent.Fingers{hand, hand})
		return body.Landmarks[skeleton.Knuckle(side, finger, skeleton.Knuckles)].Distance(body.Joints[skeleton.LeftHand.On(side)])
	}
	for _, side := range skeleton.Sides {
		for finger := skeleton.Index; finger < skeleton.FingerCount; finger++ {
			flat, relaxed, fist := reach(latent.FlatHand(), side, finger), reach(latent.Hand{}, side, finger), reach(latent.Fist(), side, finger)
			if relaxed >= flat || fist > 0.6*flat {
				t.Errorf("%v finger %d reaches %g flat, %g relaxed and %g in a fist", side, finger, flat, relaxed, fist)
			}
			if straight := reach(latent.PointingHand(), side, finger) > relaxed; straight != (finger == skeleton.Index) {
				t.Errorf("%v finger %d of a pointing hand: straight is %v", side, finger, straight)
			}
		}
	}
}

func TestDecodingFingersAllocatesNothing(t *testing.T) {
	model, _ := decodeFingers(t, latent.Fingers{})
	decoder := model.NewDecoder()
	allocations := func(fingers latent.Fingers) float64 {
		return testing.AllocsPerRun(5, func() { decoder.Decode(latent.Avatar{Fingers: fingers}) })
	}
	if without, with := allocations(latent.ModelledFingers()), allocations(latent.Fingers{}); with > without {
		t.Errorf("%g allocations with the layer, %g without", with, without)
	}
}
