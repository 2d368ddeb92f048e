package transfer

import (
	"math/rand/v2"
	"slices"
	"testing"

	"maquette/internal/geom"
	"maquette/internal/skeleton"
	"maquette/latent"
)

func TestAHumanMeshDeformsAsTheBodyModelDoes(t *testing.T) {
	model := builtIn(t)
	for _, poses := range [][2]string{{"T", "Sit"}, {"Relaxed", "Arms overhead"}, {"Sit", "Walk"}} {
		from, to := person(model, poses[0]), person(model, poses[1])
		got, want := bound(t, model, remeshed(model, from), from).Posed(to).Positions, remeshed(model, to).Positions
		if mean, most := meanMiss(got, want), furthest(centred(got), centred(want)); mean > 0.003 || most > 0.03 {
			t.Errorf("%v: %.1f mm off on average, and %.1f at most", poses, 1000*mean, 1000*most)
		}
	}
}

func TestItsOwnPoseGivesTheMeshBack(t *testing.T) {
	model := builtIn(t)
	avatar := person(model, "Kneel")
	m := remeshed(model, avatar)
	m.Normals = slices.Repeat([]geom.Vec3{geom.V(0.6, 0, 0.8)}, len(m.Positions))
	c := bound(t, model, m, avatar)
	for _, own := range []latent.Avatar{c.Avatar(), Repose(c.Avatar(), person(model, "Jump"), 0)} {
		if back := c.Posed(own); furthest(back.Positions, m.Positions) > 1e-5 || furthest(back.Normals, m.Normals) > 0.01 {
			t.Errorf("positions are off by %g, and normals by %g", furthest(back.Positions, m.Positions), furthest(back.Normals, m.Normals))
		}
	}
}

func TestAHandOnAThighDoesNotDragIt(t *testing.T) {
	model := builtIn(t)
	sitting := person(model, "Sit")
	m := remeshed(model, sitting)
	exact := bound(t, model, m, sitting).Influences()

	// The fit is wrong: its hands are sunk in the thighs, whose skin is then nearest to them.
	figure := trueFigure(model, sitting)
	skin := figure.Body.Positions
	for _, side := range skeleton.Sides {
		hand, thigh := skeleton.LeftHand.On(side), skeleton.LeftUpperLeg.On(side)
		for v, in := range model.Weights().Rig {
			switch in.Carrier() {
			case hand:
				skin[v].Y -= 0.035
			case thigh:
				skin[v] = skin[v].AddScaled(figure.Body.Normals[v], -0.01)
			}
		}
	}
	c, err := bindTo(model, m, figure)
	if err != nil {
		t.Fatal(err)
	}
	onArm := func(bone int32) bool {
		return skeleton.Limbs[1].Holds(skeleton.Landmark(bone).Carrier().On(skeleton.Left))
	}
	for v, in := range c.Influences() {
		main := exact[v].Carrier().On(skeleton.Left)
		for k, bone := range in.Indices {
			if in.Weights[k] > 0.02 && (main == skeleton.LeftUpperLeg && onArm(bone) || main == skeleton.LeftHand && !onArm(bone)) {
				t.Fatalf("vertex %d of the %v has %.2f of the %v", v, main, in.Weights[k], skeleton.Landmark(bone).Carrier())
			}
		}
	}
}

func TestSeamsStayClosed(t *testing.T) {
	model := builtIn(t)
	avatar, rng := person(model, "T"), rand.New(rand.NewPCG(3, 4))
	whole := remeshed(model, avatar)
	for _, rounding := range []float32{0, 2e-5} {
		torn := &Mesh{}
		for f := range whole.FaceCount() {
			var corners []int32
			for _, v := range whole.Face(f) {
				corners = append(corners, int32(len(torn.Positions)))
				torn.Positions = append(torn.Positions, whole.Positions[v].AddScaled(geom.V(rng.Float32(), rng.Float32(), rng.Float32()), rounding))
			}
			torn.AddFace(corners, nil)
		}
		posed, joined := bound(t, model, torn, avatar).Posed(person(model, "Crouch")).Positions, make([]geom.Vec3, len(whole.Positions))
		var widest float32
		for corner, v := range whole.Corners {
			if joined[v] != (geom.Vec3{}) {
				widest = max(widest, joined[v].Distance(posed[corner]))
			}
			joined[v] = posed[corner]
		}
		if widest > 25*rounding {
			t.Errorf("seams of %g m opened to %g", rounding, widest)
		}
	}
}

func TestSeparatePiecesKeepTheirFormAndTheirPlace(t *testing.T) {
	model := builtIn(t)
	from, to := person(model, "T"), person(model, "Run")
	m, body := remeshed(model, from), trueFigure(model, from).Body
	skin := len(m.Positions)
	palm := body.Landmarks[skeleton.Knuckle(skeleton.Left, skeleton.Middle, 0)].Lerp(body.Joints[skeleton.LeftHand], 0.3)
	hilt := addBox(m, palm.Add(geom.V(0, -0.03, 0.1)), geom.V(0.03, 0.03, 0.35))
	addBox(m, palm.Add(geom.V(-0.3, -0.03, 0.29)), geom.V(0.9, 0.03, 0.04)) // nearer to the arm, but fixed to the hilt
	hat := addBox(m, body.Joints[skeleton.Head].Add(geom.V(0, 0.17, 0)), geom.V(0.4, 0.1, 0.4))
	floor := addBox(m, geom.V(0, -0.02, 0), geom.V(2, 0.04, 2))

	c := bound(t, model, m, from)
	posed := c.Posed(to).Positions
	for _, piece := range []struct {
		name       string
		first, end int
		holder     skeleton.Joint
	}{{"sword", hilt, hat, skeleton.LeftHand}, {"hat", hat, floor, skeleton.Head}} {
		var before, after []geom.Vec3
		for v, in := range c.Influences() {
			if v >= piece.first && v < piece.end || v < skin && in.Indices[0] == int32(piece.holder) && in.Weights[0] == 1 {
				before, after = append(before, m.Positions[v]), append(after, posed[v])
			}
		}
		motion := geom.Align(before, after)
		for v, p := range before {
			before[v] = motion.Apply(p)
		}
		if miss := furthest(before, after); len(before) == piece.end-piece.first || miss > 1e-4 {
			t.Errorf("the %s and %d vertices of the %v are %g m from moving as one", piece.name, len(before), piece.holder, miss)
		}
	}
	if moved, sole := furthest(posed[floor:], m.Positions[floor:]), geom.Bounds(posed[:skin]).Min.Y; moved > 1e-5 || geom.Abs(sole-to.Placement.Position.Y) > 0.002 {
		t.Errorf("the floor moved by %g m, and the soles are at %g", moved, sole)
	}
}

func TestCloudsAndFlippedFacesAreBound(t *testing.T) {
	model := builtIn(t)
	from, to := person(model, "T"), person(model, "Walk")
	flipped := remeshed(model, from)
	for f := range flipped.FaceCount() {
		slices.Reverse(flipped.Face(f))
	}
	for name, m := range map[string]*Mesh{"cloud": {Positions: flipped.Positions}, "flipped": flipped} {
		if miss := meanMiss(bound(t, model, m, from).Posed(to).Positions, remeshed(model, to).Positions); !(miss < 0.004) {
			t.Errorf("%s: %.1f mm off", name, 1000*miss)
		}
	}
}

func TestReposeSwapsThePoseAndKeepsThePerson(t *testing.T) {
	model := builtIn(t)
	identity, other := person(model, "Relaxed"), person(model, "Jump")
	identity.Placement.Position.X, other.Shape, other.Placement.Position.Z = 2, latent.Shape{-2}, 5
	want := other.WithShapeOf(identity)
	want.Placement.Position.X, want.Placement.Position.Z = 2, 0
	if Repose(identity, other, 1) != want || Repose(identity, other, 0) != identity {
		t.Error("the ends of the strength are not the two poses")
	}
	if half := Repose(identity, other, 0.5); geom.Abs(2*half.Pose[0]-identity.Pose[0]-other.Pose[0]) > 1e-5 || half.Shape != identity.Shape {
		t.Error("half the strength is not half way")
	}
}

func BenchmarkPose(b *testing.B) {
	model := builtIn(b)
	from, to := person(model, "T"), person(model, "Sit")
	m := remeshed(model, from)
	m.Normals = make([]geom.Vec3, len(m.Positions))
	m.VertexNormals(m.Normals, m.Positions)
	poser := bound(b, model, m, from).NewPoser()
	for b.Loop() {
		poser.Pose(to)
	}
}
