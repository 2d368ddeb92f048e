package pose

import (
	"testing"

	"maquette/internal/geom"
	"maquette/internal/skeleton"
	"maquette/latent"
)

// checkSamePose compares what two avatars show, since one rotation has two quaternions.
func (b *bench) checkSamePose(what string, got, want latent.Avatar) {
	b.Helper()
	gotJoints, wantJoints := b.joints(got), b.joints(want)
	for j := range latent.JointCount {
		if d := gotJoints[j].Distance(wantJoints[j]); !(d < 1e-3) || got.Fingers != want.Fingers || got.Shape != want.Shape {
			b.Fatalf("%s: %v is %g m away, or the fingers or the shape differ", what, j, d)
		}
	}
}

func TestPresetsAreDistinctPossibleAndKeepTheShape(t *testing.T) {
	b, seen := newBench(t), map[latent.Pose]bool{}
	for _, preset := range Presets() {
		for j, angles := range preset.angles() {
			if excess := angles.Distance(latent.Joint(j).Clamp(angles)) / geom.Degree; excess > 2 {
				t.Errorf("%s: %v is %.0f degrees past its limit", preset.Name, latent.Joint(j), excess)
			}
		}
		person := b.person()
		posed := preset.Apply(b.model, person)
		if named, _ := Named(preset.Name); named != preset || posed.Shape != person.Shape || posed.Placement.Position.X != person.Placement.Position.X {
			t.Errorf("%s: its name is taken, or it changes the shape or the place", preset.Name)
		}
		seen[posed.Pose] = true
	}
	if len(seen) != len(Presets()) || len(seen) < 16 {
		t.Errorf("%d different poses among %d presets", len(seen), len(Presets()))
	}
}

func TestPresetsStandOnTheFeetThatTheyShould(t *testing.T) {
	b := newBench(t)
	lifted := map[string][2]bool{"Run": {true, false}, "Jump": {true, true}, "Kick": {false, true}, "Arabesque": {false, true}}
	for _, preset := range Presets() {
		pins := b.figure().Planted(b.decoder.Decode(preset.Apply(b.model, latent.Avatar{})))
		if got := [2]bool{!pins[skeleton.LeftFoot], !pins[skeleton.RightFoot]}; got != lifted[preset.Name] {
			t.Errorf("%s: the left and right foot are off the floor: %v", preset.Name, got)
		}
	}
}

func TestFlippingExchangesTheSidesAndTwiceChangesNothing(t *testing.T) {
	b := newBench(t)
	for _, preset := range Presets() {
		posed := preset.Apply(b.model, latent.Avatar{})
		flipped := Flip(b.model, posed)
		before, after := b.joints(posed), b.joints(flipped)
		for j := range latent.JointCount {
			// The model itself is only nearly symmetrical.
			if p := before[j.Mirror()]; after[j].Distance(geom.V(-p.X, p.Y, p.Z)) > 5*centimetre {
				t.Errorf("%s: %v is at %v, and its partner was at %v", preset.Name, j, after[j], p)
			}
		}
		b.checkSamePose(preset.Name, Flip(b.model, flipped), posed)
	}
}

func TestCopyingASideGivesBothItsDials(t *testing.T) {
	b := newBench(t)
	point, _ := Named("Point")
	posed := point.Apply(b.model, b.person())
	for _, from := range skeleton.Sides {
		copied := CopySide(b.model, posed, from)
		for j := range latent.JointCount {
			checkDials(t, j, DialsOf(b.model, copied, j), DialsOf(b.model, posed, j.On(from)))
		}
		if want := posed.Fingers[from]; copied.Fingers != (latent.Fingers{want, want}) {
			t.Errorf("the fingers are %v", copied.Fingers)
		}
	}
}

func checkDials(t *testing.T, j latent.Joint, got, want Dials) {
	t.Helper()
	if !(got.angles(j).Distance(want.angles(j)) < 0.05*geom.Degree) {
		t.Errorf("%v has dials %v, not %v", j, got, want)
	}
}

func TestDialsReadBackAndMoveNoOtherJoint(t *testing.T) {
	b := newBench(t)
	for j := range latent.JointCount {
		start, want := b.person(), Dials{7, -5, 6}
		got := WithDials(b.model, start, j, want)
		checkDials(t, j, DialsOf(b.model, got, j), want)
		for other := range latent.JointCount {
			if other != j {
				checkDials(t, other, DialsOf(b.model, got, other), DialsOf(b.model, start, other))
			}
		}
	}
}

func TestDialsTurnTheWayTheirNamesSay(t *testing.T) {
	b := newBench(t)
	start := TPose(b.model, latent.Avatar{})
	for _, test := range []struct {
		joint, moves latent.Joint
		dial         Dial
		towards      geom.Vec3
	}{
		{skeleton.Hips, skeleton.Head, Bend, geom.Vec3{Z: 1}},
		{skeleton.Spine, skeleton.Head, Side, geom.Vec3{X: 1}},
		{skeleton.Chest, skeleton.RightHand, Twist, geom.Vec3{Z: 1}},
		{skeleton.RightUpperArm, skeleton.RightHand, Side, geom.Vec3{Y: 1}},
		{skeleton.RightLowerArm, skeleton.RightHand, Bend, geom.Vec3{Z: 1}},
		{skeleton.RightUpperLeg, skeleton.RightFoot, Side, geom.Vec3{X: -1}},
		{skeleton.LeftUpperLeg, skeleton.LeftFoot, Bend, geom.Vec3{Z: 1}},
		{skeleton.LeftLowerLeg, skeleton.LeftFoot, Bend, geom.Vec3{Z: -1}},
	} {
		var dials Dials
		dials[test.dial] = 20
		before, after := b.joints(start), b.joints(WithDials(b.model, start, test.joint, dials))
		moved := after[test.moves].Sub(before[test.moves]).Unit()
		predicted := Axes(b.model, start, test.joint)[test.dial].Cross(before[test.moves].Sub(before[test.joint])).Unit()
		if moved.Dot(test.towards) < 0.9 || moved.Dot(predicted) < 0.9 {
			t.Errorf("%v of %v moved %v along %v; its axis says %v", test.dial, test.joint, test.moves, moved, predicted)
		}
	}
}
