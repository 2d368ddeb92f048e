package motion

import (
	"math"
	"slices"
	"strings"
	"testing"

	"maquette/internal/geom"
	"maquette/internal/skeleton"
	"maquette/latent"
)

func TestEveryKindOfSkeletonGivesBackTheSameMotion(t *testing.T) {
	clip := exercise()
	g := newFigure(must(latent.Default())(t), latent.Avatar{})
	want := g.perform(clip)
	for name, alter := range map[string]func(*rig){
		"as written":        func(*rig) {},
		"no names":          (*rig).hideNames,
		"no rest pose":      (*rig).shuffleAxes,
		"a T-pose for rest": func(r *rig) { r.addTPose(); r.shuffleAxes() },
		"no names, right first": func(r *rig) {
			r.hideNames()
			r.moveWorld(geom.Rigid{Rotation: geom.AxisAngle(upward, 3)})
			r.reverse()
		},
		"Z up, turned and far away": func(r *rig) {
			r.moveWorld(geom.Rigid{Rotation: geom.AxisAngle(leftward, math.Pi/2).Mul(geom.AxisAngle(upward, 2)), Translation: geom.V(900, -400, 70)})
		},
		"twist joints, arms on the neck and a misleading prefix": (*rig).makeTroll,
		"prefixes, props and a second root": func(r *rig) {
			r.add("sword_tip", r.add("sword", r.index("RightHand"), geom.V(-8, 0, 0)), geom.V(0, 0, 90))
			r.add("tail3", r.add("tail2", r.add("tail1", 0, geom.V(0, 0, -30)), geom.V(0, 0, -30)), geom.V(0, 0, -30))
			r.add("camera", none, geom.V(0, 150, 400))
			for i := range r.joints {
				r.joints[i].Name = "mixamorig:" + r.joints[i].Name
			}
		},
	} {
		t.Run(name, func(t *testing.T) {
			r := rigOf(t, clip)
			alter(r)
			source := r.open(t)
			if mapping := source.Mapping(); slices.Contains(mapping[:], "") {
				t.Errorf("the mapping has gaps: %q", mapping)
			}
			got := must(source.Retarget(source.Mapping()))(t)
			if len(got.Frames) != len(clip.Frames) || got.Rate != clip.Rate {
				t.Fatalf("%d frames at %g a second", len(got.Frames), got.Rate)
			}
			for f, frame := range got.Frames {
				for j, rotation := range frame.Angles.Rotations() {
					tolerance := float32(4)
					if name == "no rest pose" && skeleton.Joint(j).On(skeleton.Left) == skeleton.LeftShoulder {
						tolerance = 8 // nothing tells where a collarbone rests
					}
					if off := frame.Hips.Mul(rotation).Inverse().Mul(want[f].rotations[j]).Angle() / geom.Degree; !(off < tolerance) {
						t.Fatalf("frame %d: %v is turned %.1f° off", f, skeleton.Joint(j), off)
					}
				}
				travel := want[f].joints[skeleton.LeftUpperLeg].Lerp(want[f].joints[skeleton.RightUpperLeg], 0.5)
				travel = upward.Scale((travel.Y - g.ankle) / g.leg)
				if !(frame.Travel.Distance(travel) < 0.01) || frame.Contacts != clip.Frames[f].Contacts {
					t.Fatalf("frame %d: travel %v and contacts %v, want %v on both feet", f, frame.Travel, frame.Contacts, travel)
				}
			}
		})
	}
}

func TestSomeoneWhoLiesThroughoutStaysDown(t *testing.T) {
	r := rigOf(t, exercise().Section(0, 0.2, 30))
	r.moveWorld(geom.Rigid{Rotation: geom.AxisAngle(leftward, -math.Pi/2), Translation: geom.V(0, 10, 0)})
	source := r.open(t)
	if chest := must(source.Retarget(source.Mapping()))(t).Frames[0].Hips.Apply(forward); chest.Y < 0.99 {
		t.Errorf("the body faces %v, not up", chest)
	}
}

func TestSidesAreReadFromEverySpelling(t *testing.T) {
	for name, want := range map[string]label{
		"mixamorig:LeftArm": {"arm", skeleton.Left, true}, "rShldr": {"shldr", skeleton.Right, true},
		"LHipJoint": {"hipjoint", skeleton.Left, true}, "upper_arm.R": {"upperarm", skeleton.Right, true},
		"Bip01 L Thigh": {"bip01thigh", skeleton.Left, true}, "RIGHTKNEE": {"knee", skeleton.Right, true},
		"lowerback": {stem: "lowerback"}, "Root": {stem: "root"},
	} {
		if got := labelOf(name); got != want {
			t.Errorf("%s reads as %v, want %v", name, got, want)
		}
	}
}

func TestCorrectionsAreObeyedOrRefused(t *testing.T) {
	source := rigOf(t, exercise()).open(t)
	corrected := func(j skeleton.Joint, name string) (*Clip, error) {
		mapping := source.Mapping()
		mapping[j] = name
		return source.Retarget(mapping)
	}
	if head := must(corrected(skeleton.Head, ""))(t).Frames[15].Angles[skeleton.Head]; head.Length() > 1e-3 {
		t.Errorf("a head with no source turns by %v", head)
	}
	for name, want := range map[string]string{
		"Paw": `no joint "Paw" to drive LeftHand; there are Hips, Spine`, "": "Still needed: LeftHand", "Head": "must hang from LeftLowerArm",
	} {
		if _, err := corrected(skeleton.LeftHand, name); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%q gives %v, want %s", name, err, want)
		}
	}
}

func TestNoHumanoidIsToldWhatWasFoundAndWhatIsNeeded(t *testing.T) {
	r := &rig{poses: make([][]geom.Rigid, 1)}
	body := r.add("body", none, upward)
	refused := func(want string) {
		t.Helper()
		if _, err := Load(r.open(t).path); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %s", err, want)
		}
	}
	refused("Recognised: nothing. Still needed: Hips, LeftUpperArm")
	down := geom.V(0, -1, 0)
	for side, x := range map[string]float32{"L": 1, "R": -1} {
		r.add("claw."+side, r.add("shin."+side, r.add("thigh."+side, body, geom.V(x, 0, 0)), down), down)
	}
	refused("RightFoot (claw.R). Still needed: LeftUpperArm, LeftLowerArm, LeftHand, RightUpperArm, RightLowerArm, RightHand")
}

func TestADriftingFloorIsLevelledButAClimbIsKept(t *testing.T) {
	for risen, kept := range map[float32]bool{12: false, 60: true} { // centimetres
		r := rigOf(t, exercise().Section(0, 4, 30))
		for f, world := range r.poses {
			for i := range world {
				world[i].Translation.Y += risen * geom.Clamp(float32(f-30)/60, 0, 1)
			}
		}
		frames := must(Load(r.open(t).path))(t).Frames
		if rise := frames[120].Travel.Y - frames[0].Travel.Y; kept && rise < 0.6 || !kept && geom.Abs(rise) > 0.01 {
			t.Errorf("of %g cm, %.2f legs remain", risen, rise)
		}
	}
}

func TestAnImpossibleTwistDoesNotJump(t *testing.T) {
	s, last := newSolver(geom.NoRotation()), float32(0)
	s.rotations[skeleton.LeftUpperArm] = geom.NoRotation()
	for degrees := range 360 {
		s.turn(skeleton.LeftLowerArm, geom.AxisAngle(leftward, float32(degrees)*geom.Degree))
		twist := s.angles[skeleton.LeftLowerArm].X / geom.Degree
		if geom.Abs(twist-last) > 4 {
			t.Fatalf("at %d° the forearm jumps from %.0f° to %.0f°", degrees, last, twist)
		}
		last = twist
	}
}

func TestAnOverstretchedElbowDoesNotRollTheArm(t *testing.T) {
	const arm = skeleton.LeftUpperArm
	var p pose
	var wanted skeleton.Rotations
	for j := range wanted {
		wanted[j] = geom.NoRotation()
	}
	p[arm+1].Translation, p[arm+2].Translation = leftward, geom.V(2, 0.05, -0.4)
	s := solver{rotations: wanted}
	s.limb(arm, &p, &wanted, 1)
	if roll := s.angles[arm].X / geom.Degree; geom.Abs(roll) > 5 {
		t.Errorf("the upper arm rolls by %.0f°", roll)
	}
}
