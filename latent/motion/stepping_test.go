package motion

import (
	"testing"

	"maquette/internal/geom"
	"maquette/internal/skeleton"
	"maquette/latent"
)

// glide returns three seconds of a body with soft knees that is carried along, at so many legs and radians a second.
func glide(speed, spin float32) *Clip {
	clip := &Clip{Rate: 30, Frames: make([]Frame, 90)}
	for f := range clip.Frames {
		frame, time := &clip.Frames[f], float32(f)/30
		for _, side := range skeleton.Sides {
			thigh := skeleton.LeftUpperLeg.On(side)
			frame.Angles[thigh].X, frame.Angles[thigh+1].X, frame.Angles[thigh+2].X = -0.25, 0.5, -0.25
		}
		frame.Hips, frame.Travel = geom.AxisAngle(upward, spin*time), geom.V(0, 0.97, speed*time)
	}
	return clip
}

func TestGlidingFeetTakeStepsInTurnAndStillOnesStay(t *testing.T) {
	model, err := latent.Default()
	if err != nil {
		t.Fatal(err)
	}
	g := newFigure(model, latent.Avatar{})
	for _, test := range []struct {
		speed, spin float32
		least, most int
	}{{0, 0, 0, 0}, {0.03, 0, 0, 0}, {1, 0, 5, 8}, {-0.6, 0, 5, 8}, {0, 1.5, 4, 8}} {
		clip, steps := glide(test.speed, test.spin).Stepped(model, latent.Avatar{}), 0
		stances := g.perform(clip)
		for f := 1; f < len(stances); f++ {
			was, now := clip.Frames[f-1].Contacts, clip.Frames[f].Contacts
			if now == [2]Contact{} {
				t.Fatalf("%+v: both feet are off the floor in frame %d", test, f)
			}
			for _, side := range skeleton.Sides {
				ball := skeleton.LeftToes.On(side)
				slide := flatten(stances[f].joints[ball].Sub(stances[f-1].joints[ball]), upward).Length()
				if was[side] != Free && now[side] == Free {
					steps++
				} else if was[side] != Free && !(slide < 0.003) {
					t.Errorf("%+v: a planted foot slides %.0f mm in frame %d", test, 1000*slide, f)
				}
			}
		}
		if steps < test.least || steps > test.most {
			t.Errorf("%+v: %d steps", test, steps)
		}
	}
}
