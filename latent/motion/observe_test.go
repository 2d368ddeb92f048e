package motion

import (
	"testing"

	"maquette/internal/geom"
	"maquette/internal/skeleton"
	"maquette/latent"
)

func TestObserveUndoesAvatars(t *testing.T) {
	model, person := must(latent.Default())(t), latent.Avatar{Code: latent.Code{Shape: latent.Shape{1.5, -1}}}
	clip := exercise()
	for f := range clip.Frames {
		frame := &clip.Frames[f]
		frame.Angles[skeleton.LeftUpperLeg].X, frame.Angles[skeleton.LeftLowerLeg].X = -1.2, 1.5
		frame.Contacts[skeleton.Left], frame.Travel.X, frame.Hips = Free, 2, geom.Exp(geom.Vec3{Y: 1})
	}
	shown := clip.Avatars(model, person)
	for f := range shown {
		shown[f].Placement.Position.Y += 0.4 // the floor may be anywhere
	}
	observed := Observe(model, shown, clip.Rate)
	decoder := model.NewDecoder()
	for f, again := range observed.Avatars(model, person) {
		if got := observed.Frames[f].Contacts; got != [2]Contact{Free, OnBall} {
			t.Fatalf("frame %d has the contacts %v, want the right foot alone", f, got)
		}
		if f%15 != 0 {
			continue
		}
		want := decoder.Decode(shown[f]).Joints
		for j, got := range decoder.Decode(again).Joints {
			if miss := got.AddScaled(upward, 0.4).Distance(want[j]); miss > 0.005 {
				t.Errorf("frame %d: %v is %.1f mm off", f, skeleton.Joint(j), 1000*miss)
			}
		}
	}
}
