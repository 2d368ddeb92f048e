package pose

import (
	"math/rand/v2"
	"testing"

	"maquette/internal/geom"
	"maquette/internal/skeleton"
	"maquette/latent"
)

const centimetre = 0.01

type bench struct {
	testing.TB
	model   *latent.Model
	decoder *latent.Decoder
	random  *rand.Rand
}

func newBench(t testing.TB) *bench {
	t.Helper()
	model, err := latent.Default()
	if err != nil {
		t.Fatal(err)
	}
	return &bench{t, model, model.NewDecoder(), rand.New(rand.NewPCG(1, 2))}
}

func (b *bench) joints(avatar latent.Avatar) latent.JointPositions {
	return b.decoder.Decode(avatar).Joints
}

// person returns a random body in the neutral pose, standing anywhere.
func (b *bench) person() (avatar latent.Avatar) {
	for i := range avatar.Shape {
		avatar.Shape[i] = geom.Clamp(float32(b.random.NormFloat64()), -2, 2)
	}
	avatar.Placement = latent.Placement{Rotation: geom.Exp(geom.Vec3{Y: 6 * b.random.Float32()}), Position: geom.V(b.random.Float32(), 0, -1)}
	return avatar
}

func (b *bench) figure() Figure { return BodyFigure(b.model, b.decoder) }

// drag takes a handle with the feet planted.
func (b *bench) drag(avatar latent.Avatar, handle latent.Joint, pinned ...latent.Joint) *Drag {
	pins := b.figure().Planted(b.decoder.Decode(avatar))
	for _, j := range pinned {
		pins[j] = true
	}
	return NewDrag(b.model, b.figure(), avatar, handle, pins)
}

// shaken turns some joints at random, through most of their range.
func (b *bench) shaken(avatar latent.Avatar, joints ...latent.Joint) latent.Avatar {
	for _, j := range joints {
		dials, most := Range(j)
		for d := range dials {
			dials[d] = 0.8 * geom.Lerp(dials[d], most[d], b.random.Float32())
		}
		avatar = WithDials(b.model, avatar, j, dials)
	}
	return avatar
}

// checkSound holds any result of a drag to the limits, the floor and the shape.
func (b *bench) checkSound(start, got latent.Avatar) {
	b.Helper()
	for j, angles := range b.model.FreeAngles(got.Pose) {
		if excess := angles.Distance(latent.Joint(j).Clamp(angles)); !(excess < 1e-3) {
			b.Errorf("%v is %g radians past its limit", latent.Joint(j), excess)
		}
	}
	if got.Shape != start.Shape || got.Fingers != start.Fingers || !(got.Placement.Position.Y >= 0) {
		b.Errorf("the shape or the fingers changed, or the body is at height %g", got.Placement.Position.Y)
	}
}

// checkStill holds joints within a centimetre of where they were.
func (b *bench) checkStill(start, got latent.Avatar, still ...latent.Joint) {
	b.Helper()
	before, after := b.joints(start), b.joints(got)
	for _, j := range still {
		if moved := after[j].Distance(before[j]); moved > centimetre {
			b.Errorf("%v moved %.1f mm", j, 1000*moved)
		}
	}
}

func footOf(side skeleton.Side) []latent.Joint {
	return []latent.Joint{skeleton.LeftFoot.On(side), skeleton.LeftToes.On(side)}
}

var bothFeet = append(footOf(skeleton.Left), footOf(skeleton.Right)...)

func TestAReachableHandleEndsWithinACentimetre(t *testing.T) {
	b := newBench(t)
	for _, handle := range Handles()[1:] {
		var worst float32
		for range 12 {
			// A target is reachable if some pose of the joints above the handle puts it there.
			var chain []latent.Joint
			for j := handle.Parent(); j > skeleton.Hips && (handle.Central() || !j.Central()); j = j.Parent() {
				chain = append(chain, j)
			}
			start := b.person()
			witness := b.joints(b.shaken(start, chain...))
			target := witness[handle].Add(b.joints(start)[skeleton.Hips].Sub(witness[skeleton.Hips]))

			drag, still := b.drag(start, handle), bothFeet
			if side := handle.Side(); handle.On(skeleton.Left) >= skeleton.LeftLowerLeg {
				var pins Pins
				pins[skeleton.LeftFoot.On(1-side)] = true
				drag, still = NewDrag(b.model, b.figure(), start, handle, pins), footOf(1-side)
				target.Y = max(target.Y, b.joints(start)[skeleton.LeftFoot].Y)
			}
			got := drag.To(target)
			reached := b.joints(got)[handle]
			worst = max(worst, reached.Distance(target), reached.Distance(drag.Joints()[handle]))
			b.checkSound(start, got)
			b.checkStill(start, got, still...)
		}
		t.Logf("%v: at worst %.1f mm", handle, 1000*worst)
		if worst > centimetre {
			t.Errorf("%v missed", handle)
		}
	}
}

func TestLoweringTheHipsGivesASquatOnFlatFeet(t *testing.T) {
	b := newBench(t)
	for range 10 {
		start := b.person()
		hips := b.joints(start)[skeleton.Hips]
		target := hips.Add(start.Placement.Rotation.Apply(geom.V(0, -0.35, -0.2).Scale(hips.Y)))
		got := b.drag(start, skeleton.Hips).To(target)
		b.checkSound(start, got)
		b.checkStill(start, got, bothFeet...)
		miss, knee := b.joints(got)[skeleton.Hips].Distance(target), DialsOf(b.model, got, skeleton.LeftLowerLeg)[Bend]
		if miss > centimetre || knee < 60 || got.Placement.Position.Y != 0 {
			t.Errorf("missed by %.1f mm, with the knee at %.0f degrees and the soles at %g", 1000*miss, knee, got.Placement.Position.Y)
		}
	}
}

func TestAStraightKneeFoldsForwards(t *testing.T) {
	b := newBench(t)
	var start latent.Avatar
	for _, knee := range []latent.Joint{skeleton.LeftLowerLeg, skeleton.RightLowerLeg} {
		start = WithDials(b.model, start, knee, Dials{Bend: -4})
	}
	got := b.drag(start, skeleton.Hips).To(b.joints(start)[skeleton.Hips].Sub(geom.Vec3{Y: 0.05}))
	if knee := DialsOf(b.model, got, skeleton.RightLowerLeg)[Bend]; knee < 25 {
		t.Errorf("the knee is at %.0f degrees", knee)
	}
}

func TestPinsLimitsAndTheFloorHoldAgainstAnyTarget(t *testing.T) {
	b := newBench(t)
	for _, handle := range []latent.Joint{skeleton.Hips, skeleton.Head, skeleton.LeftHand, skeleton.LeftLowerArm, skeleton.RightLowerLeg} {
		for _, by := range []geom.Vec3{{X: 3}, {Y: -3}, {Y: 3}, {Z: -2}, {X: -1e20, Z: 1e20}} {
			start := b.person()
			got := b.drag(start, handle, skeleton.RightHand).To(b.joints(start)[handle].Add(by))
			b.checkSound(start, got)
			b.checkStill(start, got, append(bothFeet, skeleton.RightHand)...)
		}
	}
}

func TestTheArmMovesBeforeTheSpineAndTheCollarboneFollowsIt(t *testing.T) {
	b := newBench(t)
	var start latent.Avatar
	shoulder := b.joints(start)[skeleton.LeftUpperArm]
	drag := b.drag(start, skeleton.LeftHand)
	drag.To(shoulder.Add(geom.V(0.3, 0, 0.25)))
	raised := drag.To(shoulder.Add(geom.V(0.12, 0.45, 0.1)))
	for j := skeleton.Hips; j < skeleton.Neck; j++ {
		if turn := DialsOf(b.model, raised, j).rotation(j).Angle() / geom.Degree; turn > 1.5 {
			t.Errorf("%v turned %.1f degrees for a target within the arm's reach", j, turn)
		}
	}
	if lift := DialsOf(b.model, raised, skeleton.LeftShoulder)[Side]; lift < 12 {
		t.Errorf("the collarbone rose %.0f degrees", lift)
	}
	far := drag.To(shoulder.Add(geom.V(0, -0.1, 0.8)))
	if lean := b.joints(far)[skeleton.Head].Z - b.joints(start)[skeleton.Head].Z; lean < 0.05 {
		t.Errorf("the head came %g m forward for a target beyond the arm", lean)
	}
}

func TestADragIsSmoothAndDraggingBackReturnsThePose(t *testing.T) {
	b := newBench(t)
	for _, test := range []struct {
		handle latent.Joint
		out    geom.Vec3
	}{
		{skeleton.LeftHand, geom.V(0.1, 0.9, 0.3)},
		{skeleton.RightHand, geom.V(0.5, 0.3, 0.25)},
		{skeleton.LeftHand, geom.V(0.8, 0.3, 0)},
		{skeleton.LeftFoot, geom.V(0, 0.6, 0.5)},
		{skeleton.RightFoot, geom.V(0, 0, -0.5)},
		{skeleton.Hips, geom.V(0, -0.5, -0.15)},
		{skeleton.Head, geom.V(0.1, -0.3, 0.45)},
	} {
		const frames = 50
		var start latent.Avatar
		drag, last := b.drag(start, test.handle), b.joints(start)
		from := last[test.handle]
		var jump float32
		for frame := 1 - frames; frame < frames; frame++ {
			drag.To(from.AddScaled(test.out, 1-geom.Abs(float32(frame))/frames))
			now := drag.Joints()
			for j := range now {
				jump = max(jump, now[j].Distance(last[j]))
			}
			last = now
		}
		// The first centimetre that a straight leg shortens takes its knee several forward.
		t.Logf("%v: %.1f mm at most in a frame, for %.1f mm of drag", test.handle, 1000*jump, 1000*test.out.Length()/frames)
		if jump > 8*centimetre {
			t.Errorf("%v: a joint jumped", test.handle)
		}
		b.checkStill(start, drag.To(from.Add(geom.Vec3{Z: 0.001})), skeleton.Hips, skeleton.Head, skeleton.LeftLowerArm, skeleton.RightLowerArm, skeleton.LeftHand)
		if drag.To(from) != start {
			t.Errorf("%v: the pose did not come back exactly", test.handle)
		}
	}
}

func BenchmarkDrag(t *testing.B) {
	b := newBench(t)
	drag, from := b.drag(latent.Avatar{}, skeleton.LeftHand), b.joints(latent.Avatar{})[skeleton.LeftHand]
	for frame := float32(0); t.Loop(); frame++ {
		sin, cos := geom.Sincos(frame / 20)
		drag.To(from.Add(geom.V(0, 0.3-0.25*cos, 0.1+0.2*sin)))
	}
}
