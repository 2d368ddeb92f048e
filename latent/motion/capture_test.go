package motion

import (
	"math/rand/v2"
	"testing"

	"maquette/internal/geom"
	"maquette/internal/skeleton"
	"maquette/latent"
)

func TestACaptureUndoesAvatars(t *testing.T) {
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
	decoder, capture := model.NewDecoder(), Capture{Shape: person.Shape, Rate: clip.Rate}
	for _, avatar := range shown {
		capture.Sightings = append(capture.Sightings, sightingOf(model, decoder, avatar))
	}
	capture.Grounded = true
	if got := capture.Clip(model).Frames[0].Contacts; got != [2]Contact{} {
		t.Errorf("feet far above a known floor have the contacts %v", got)
	}
	capture.Grounded = false
	observed := capture.Clip(model)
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

func TestSmoothingRemovesJitterAndBridgesGapsWithoutLag(t *testing.T) {
	const rate, knee = 120, skeleton.LeftLowerLeg
	truth := func(f int) (s Sighting) {
		time := float32(f) / rate
		sin, _ := geom.Sincos(6 * time)
		s.Angles[knee].X, s.Angles[skeleton.Head].X = 0.6+0.5*sin, 0.2
		s.Hips = geom.Rigid{Rotation: geom.Exp(geom.Vec3{Y: 4 * time}), Translation: geom.Vec3{Z: time}}
		return s
	}
	capture, rng := Capture{Rate: rate, Cutoff: 6}, rand.New(rand.NewPCG(1, 1))
	for f := range 2 * rate {
		s := truth(f)
		s.Angles[knee].X += 0.05 * float32(1-2*(f%2)) * rng.Float32()
		s.Doubt[skeleton.Head] = 1
		if f%3 == 0 {
			s.Hips.Rotation = geom.Quat{}.AddScaled(s.Hips.Rotation, -1)
		}
		if f > 100 && f < 110 {
			s.Angles[knee].X, s.Hips, s.Doubt[knee], s.Doubt[skeleton.Hips] = 0, geom.Rigid{}, 1, 1
		}
		capture.Sightings = append(capture.Sightings, s)
	}
	for f, got := range capture.Smoothed() {
		want := truth(f)
		misses := []float32{
			got.Angles[knee].Distance(want.Angles[knee]), got.Angles[skeleton.Head].Distance(want.Angles[skeleton.Head]),
			got.Hips.Rotation.Mul(want.Hips.Rotation.Inverse()).Angle(), got.Hips.Translation.Distance(want.Hips.Translation),
		}
		for _, miss := range misses {
			if !(miss < 0.02) {
				t.Fatalf("frame %d: the knee, the unseen head, the turn and the travel are %v off", f, misses)
			}
		}
	}
	for n := 1; n <= 2; n++ {
		short := Capture{Rate: rate, Cutoff: 6, Sightings: capture.Sightings[:n]}
		if got := short.Smoothed()[0].Angles[knee]; got.Distance(short.Sightings[0].Angles[knee]) > 1e-5 {
			t.Errorf("%d frames were changed to %v", n, got)
		}
	}
}

// sightingOf returns an avatar's pose and placement. The decoder must be the model's.
func sightingOf(model *latent.Model, decoder *latent.Decoder, avatar latent.Avatar) Sighting {
	return Sighting{Angles: model.Angles(avatar.Pose), Hips: avatar.Placement.Motion(decoder.Skin(avatar.Code))}
}
