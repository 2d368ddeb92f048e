package fit

import (
	"testing"

	"maquette/latent"
)

func TestADollsSlopesPredictItsNeighbours(t *testing.T) {
	model, err := latent.Default()
	if err != nil {
		t.Fatal(err)
	}
	human := newPuppet(New(model).sketch)
	shape := cartoonShape(0.7)
	nearby := shape
	for n := range nearby {
		nearby[n] += 0.05 * float32(n%3-1)
	}
	place := func(doll *puppet, shape *latent.Shape, v int32) latent.Vec3 {
		return doll.rest[0].Points[v].Add(doll.skin[v].slopes.apply(shape))
	}
	doll, exact := human.doll(shape, false), human.doll(nearby, false)
	var moved, missed float32
	for _, v := range human.spread {
		moved, missed = max(moved, place(doll, &shape, v).Distance(place(exact, &nearby, v))), max(missed, place(doll, &nearby, v).Distance(place(exact, &nearby, v)))
	}
	if moved < 0.005 || missed > 0.03*moved {
		t.Errorf("the skin moved by %g m, and the slopes missed by %g", moved, missed)
	}
}
