package timeline

import (
	"slices"
	"testing"

	"maquette/internal/geom"
	"maquette/internal/skeleton"
	"maquette/latent"
)

// bodies returns one that stands, another that sits back on flat feet, and a third that kicks with the right leg.
func bodies(t *testing.T) (model *latent.Model, stand, squat, kick latent.Avatar) {
	t.Helper()
	model, err := latent.Default()
	if err != nil {
		t.Fatal(err)
	}
	angles := skeleton.Neutral()
	for _, side := range skeleton.Sides {
		angles[skeleton.LeftUpperLeg.On(side)].X -= 70 * geom.Degree
		angles[skeleton.LeftLowerLeg.On(side)].X += 80 * geom.Degree
		angles[skeleton.LeftFoot.On(side)].X -= 10 * geom.Degree
	}
	squat.Pose = model.PoseOf(angles)

	angles = skeleton.Neutral()
	angles[skeleton.RightUpperLeg].X -= 80 * geom.Degree
	angles[skeleton.RightLowerLeg].X += 60 * geom.Degree
	kick.Code = latent.Code{Shape: latent.Shape{1, -1}, Pose: model.PoseOf(angles)}
	kick.Placement = latent.Placement{Rotation: geom.Exp(geom.V(0, 0.7, 0)), Position: geom.V(0.6, 0, 0.3)}
	return model, stand, squat, kick
}

// wander returns how far along the floor a joint of the decoded bodies gets from where it starts.
func wander(model *latent.Model, frames []latent.Avatar, joint skeleton.Joint) (furthest float32) {
	decoder := model.NewDecoder()
	start := decoder.Decode(frames[0]).Joints[joint]
	for _, frame := range frames {
		furthest = max(furthest, withHeight(decoder.Decode(frame).Joints[joint].Sub(start), 0).Length())
	}
	return furthest
}

func TestTheFootThatBearsTheWeightStaysWhereItStands(t *testing.T) {
	model, stand, squat, kick := bodies(t)
	for name, end := range map[string]latent.Avatar{"squat": squat, "kick": kick} {
		var plain []latent.Avatar
		for i := range 11 {
			plain = append(plain, latent.Blend(stand, end, float32(i)/10, float32(i)/10))
		}
		planted := wander(model, NewPlayer(model, Through(stand, end)).Samples(10), skeleton.LeftFoot)
		sliding := wander(model, plain, skeleton.LeftFoot)
		t.Logf("%s: the ankle strays %.0f mm, and %.0f mm in a plain blend", name, 1000*planted, 1000*sliding)
		if planted > sliding/5 {
			t.Errorf("%s: the foot slides", name)
		}
	}
}

func TestTravelShowsEveryKeyAtItsOwnPlace(t *testing.T) {
	model, stand, squat, kick := bodies(t)
	line := Through(stand, kick, squat)
	line.Travel = true
	player := NewPlayer(model, line)
	for i, key := range line.Keys {
		if got := player.At(key.Time); got != key.Avatar {
			t.Errorf("key %d is at %v, not %v", i, got.Placement, key.Avatar.Placement)
		}
	}
}

// stride returns a bound on how far a body moves between two avatars, in about metres.
func stride(model *latent.Model, a, b latent.Avatar) float32 {
	turn := a.Placement.Rotation.Unit().Inverse().Mul(b.Placement.Rotation.Unit()).Angle()
	distance := turn + a.Placement.Position.Distance(b.Placement.Position) + geom.Abs(a.Shape[0]-b.Shape[0])
	from, to := model.Angles(a.Pose), model.Angles(b.Pose)
	for j := range from {
		distance = max(distance, from[j].Distance(to[j]))
	}
	return distance
}

func TestEveryKindOfMovementIsContinuousAndOnTheFloor(t *testing.T) {
	model, stand, squat, kick := bodies(t)
	keys := []Key{{0.5, stand, Linear}, {1.5, squat, EaseIn}, {3, kick, Smooth}}
	player := NewPlayer(model, Timeline{Keys: keys})
	for _, test := range []struct {
		line     Timeline
		duration float32
		last     latent.Avatar
	}{
		{Timeline{Keys: keys}, 3, kick},
		{Timeline{Keys: keys, Repeat: Loop}, 5, stand},
		{Timeline{Keys: keys, Repeat: Loop, Return: 1, Travel: true}, 4, stand},
		{Timeline{Keys: keys, Repeat: PingPong, Turntable: true}, 6, stand},
		{Timeline{Keys: keys[:1], Turntable: true}, 4, stand},
	} {
		if player = player.With(test.line); player.Duration() != test.duration || !player.Plays(test.line) {
			t.Fatalf("a timeline of %g s lasts %g s", test.duration, player.Duration())
		}
		frames := player.Samples(int(200 * test.duration))
		first, last := frames[0], frames[len(frames)-1]
		if first.Code != stand.Code || last.Code != test.last.Code || test.last == stand && stride(model, first, last) > 1e-4 {
			t.Errorf("%g s: it does not start and end on its keys", test.duration)
		}
		for i, frame := range frames[1:] {
			if step := stride(model, frames[i], frame); !(step < 0.03) || frame.Placement.Position.Y != 0 {
				t.Fatalf("%g s: frame %d jumps %g and is %g m up", test.duration, i+1, step, frame.Placement.Position.Y)
			}
		}
	}
}

func TestATurntableShowsTheBackHalfWay(t *testing.T) {
	model, stand, _, _ := bodies(t)
	player := NewPlayer(model, Timeline{Keys: []Key{{Avatar: stand}}, Turntable: true})
	if facing := player.Frame(5, 10).Placement.Rotation.Apply(geom.V(0, 0, 1)); facing.Z > -0.999 {
		t.Errorf("the body faces %v", facing)
	}
}

func TestAVideoEndsOnTheLastKeyUnlessItRepeats(t *testing.T) {
	model, stand, _, kick := bodies(t)
	for repeat, want := range map[Repeat][]float32{Once: {0, 1.0 / 3, 2.0 / 3, 1}, Loop: {0, 0.5, 1, 0.5}, PingPong: {0, 0.5, 1, 0.5}} {
		player := NewPlayer(model, Timeline{Keys: []Key{{0, stand, Linear}, {UsualGap, kick, Linear}}, Repeat: repeat})
		var got []float32
		for i := range want {
			got = append(got, player.Frame(i, len(want)).Shape[0])
		}
		if !slices.EqualFunc(got, want, func(a, b float32) bool { return geom.Abs(a-b) < 1e-5 }) {
			t.Errorf("repeat %d: the amounts are %v, not %v", repeat, got, want)
		}
	}
}
