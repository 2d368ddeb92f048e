package motion

import (
	"testing"

	"maquette/internal/geom"
	"maquette/internal/skeleton"
	"maquette/latent"
)

func TestSectionKeepsTheTiming(t *testing.T) {
	clip := exercise()
	section := clip.Section(0.5, 1.5, 60)
	if len(section.Frames) != 61 || section.Duration() != 1 {
		t.Fatalf("%d frames in %g s", len(section.Frames), section.Duration())
	}
	halfway := clip.Frames[15].Angles[skeleton.Head].Lerp(clip.Frames[16].Angles[skeleton.Head], 0.5)
	if got := section.Frames[1].Angles[skeleton.Head]; got.Distance(halfway) > 1e-5 {
		t.Errorf("between two frames the head is at %v, want %v", got, halfway)
	}
	if clip.At(-1).Angles != clip.Frames[0].Angles || clip.At(9).Angles != clip.Frames[60].Angles {
		t.Error("times outside the clip do not give its ends")
	}
}

func TestPlantedFeetAreHeldAndFreeOnesGoWithTheHips(t *testing.T) {
	model := must(latent.Default())(t)
	decoder, avatar := model.NewDecoder(), latent.Avatar{Code: latent.Code{Shape: latent.Shape{1.5, -1}}}
	leg := newFigure(model, avatar).leg
	for contact, want := range map[Contact]float32{OnBall: 0, OnHeel: 0, Free: 0.08 * leg} {
		clip := exercise()
		for f := range clip.Frames {
			frame := &clip.Frames[f]
			frame.Travel, frame.Contacts = frame.Travel.Add(geom.V(0.08*float32(f)/60, 0.03, 0)), [2]Contact{contact, contact}
		}
		avatars := clip.Avatars(model, avatar)
		start := decoder.Decode(avatars[0]).Joints[skeleton.LeftToes]
		if moved := decoder.Decode(avatars[60]).Joints[skeleton.LeftToes].Distance(start); geom.Abs(moved-want) > 0.004 {
			t.Errorf("contact %d: the foot moves %.3f m, want %.3f", contact, moved, want)
		}
		if lift := avatars[30].Placement.Position.Y; (lift < 0.002) != (contact != Free) {
			t.Errorf("contact %d: the body is %.3f m above the floor", contact, lift)
		}
	}
}
