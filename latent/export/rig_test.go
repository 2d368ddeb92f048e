package export

import (
	"fmt"
	"math"
	"slices"
	"testing"

	"gonum.org/v1/gonum/spatial/r3"

	"maquette/internal/geom"
	"maquette/internal/skeleton"
	"maquette/latent"
)

func TestSkinAndMorphGiveTheDecodedBody(t *testing.T) {
	model := builtInModel(t)
	for i, test := range []struct {
		name    string
		reach   float32
		options Options
	}{
		{"neutral.glb", 0, Options{}},
		{"posed.glb", 0.6, Options{}},
		{"contorted.glb", 1, Options{}},
		{"contorted.GLTF", 1, Options{}},
		{"millimetres.glb", 0.6, Options{Unit: Millimetres}},
		{"static.glb", 0.6, Options{Static: true}},
	} {
		avatar := randomAvatar(model, uint64(i), test.reach)
		body := model.NewDecoder().Decode(avatar)
		file := openPlayer(t, written(t, test.name, model, avatar, test.options))
		if rigged := len(file.Skins) > 0; rigged == test.options.Static {
			t.Errorf("%s has %d skins", test.name, len(file.Skins))
		}
		positions, normals := file.shown("POSITION"), file.shown("NORMAL")
		if test.options.Unit == Millimetres {
			scale(positions, millimetre)
		}
		for v, n := range normals {
			normals[v] = n.Unit()
		}
		gap := largestGap(t, model, file, positions, body.Positions)
		t.Logf("%s: %.4f mm", test.name, gap/millimetre)
		within(t, test.name+", positions", gap, 0.1*millimetre)
		within(t, test.name+", normals", largestGap(t, model, file, normals, body.Normals), 1e-3)
	}
}

// checkJoints compares the joints of a file with the skeleton's own forward kinematics.
func checkJoints(t *testing.T, model *latent.Model, file *player, avatar latent.Avatar) {
	t.Helper()
	rest, body := model.NewDecoder().Decode(atRest(model, avatar)), model.NewDecoder().Decode(avatar)
	angles := model.Angles(avatar.Pose)
	from, to := new(latent.Angles).Rotations(), angles.Rotations()
	world := file.world()
	for j, centre := range rest.Joints.Carry(&from, &to) {
		want := geom.Rigid{Rotation: body.Hips.Rotation.Mul(to[j]), Translation: body.Hips.Apply(centre.Sub(rest.Joints[skeleton.Hips]))}
		for _, p := range []geom.Vec3{{}, {X: 0.1}, {Y: 0.1}} {
			got := world[file.Skins[0].Joints[j]].apply(r3.Vec{X: float64(p.X), Y: float64(p.Y)}, 1)
			within(t, latent.Joint(j).String(), narrow(got).Distance(want.Apply(p)), 0.01*millimetre)
		}
	}
}

// The corrective would hide bones that turned the wrong way, so look without it.
func TestTheBonesAloneHoldThePose(t *testing.T) {
	model := builtInModel(t)
	avatar := randomAvatar(model, 1, 0.6)
	file := openPlayer(t, written(t, "body.glb", model, avatar, Options{}))
	checkJoints(t, model, file, avatar)

	want := model.NewDecoder().Decode(avatar).Positions
	file.Meshes[0].Weights[0] = 0
	skinned := largestGap(t, model, file, file.shown("POSITION"), want)
	for _, n := range file.Skins[0].Joints[1:] {
		file.Nodes[n].Rotation = nil
	}
	unposed := largestGap(t, model, file, file.shown("POSITION"), want)
	t.Logf("skinning alone misses by up to %.1f mm, of %.1f mm", skinned/millimetre, unposed/millimetre)
	within(t, "skinning alone", skinned, unposed/3)
}

func TestTheFingerBonesAloneCloseTheHands(t *testing.T) {
	model := builtInModel(t)
	avatar := atRest(model, latent.Avatar{})
	open := model.NewDecoder().Decode(avatar).Positions
	avatar.Fingers = latent.Fingers{latent.Fist(), latent.PointingHand()}
	closed := model.NewDecoder().Decode(avatar).Positions
	file := openPlayer(t, written(t, "body.glb", model, avatar, Options{}))
	file.Meshes[0].Weights[0] = 0
	skinned := file.shown("POSITION")
	missed, moved := largestGap(t, model, file, skinned, closed), largestGap(t, model, file, skinned, open)
	t.Logf("skinning alone misses by up to %.1f mm, of %.1f mm", missed/millimetre, moved/millimetre)
	within(t, "skinning alone", missed, moved/4)
}

func TestTheBonesAreAUnityHumanoid(t *testing.T) {
	chains := [][]string{{"Armature", "Hips", "Spine", "Chest", "UpperChest", "Neck", "Head"}}
	for _, s := range []string{"Left", "Right"} {
		chains = append(chains,
			[]string{"UpperChest", s + "Shoulder", s + "UpperArm", s + "LowerArm", s + "Hand"},
			[]string{"Hips", s + "UpperLeg", s + "LowerLeg", s + "Foot", s + "Toes"})
		for _, f := range []string{"Thumb", "Index", "Middle", "Ring", "Little"} {
			chains = append(chains, []string{s + "Hand", s + f + "Proximal", s + f + "Intermediate", s + f + "Distal"})
		}
	}
	var want, got []string
	for _, chain := range chains {
		for i, name := range chain[1:] {
			want = append(want, chain[i]+" > "+name)
		}
	}
	file := openPlayer(t, written(t, "body.glb", builtInModel(t), latent.Avatar{}, Options{}))
	for _, node := range file.Nodes {
		for _, child := range node.Children {
			got = append(got, node.Name+" > "+file.Nodes[child].Name)
		}
	}
	slices.Sort(want)
	if slices.Sort(got); !slices.Equal(got, want) || len(file.Skins[0].Joints) != 52 {
		t.Errorf("%d joints:\n got %q\nwant %q", len(file.Skins[0].Joints), got, want)
	}
}

func TestRestIsTheBindPoseATOnTheFloor(t *testing.T) {
	model := builtInModel(t)
	avatar := randomAvatar(model, 2, 0.6)
	avatar.Placement.Position.Y = 0.3
	rest := openPlayer(t, written(t, "rest.glb", model, avatar, Options{Rest: true}))
	if len(rest.Meshes[0].Weights) > 0 {
		t.Error("a body at rest has a morph target")
	}
	at, world := map[string]geom.Vec3{}, rest.world()
	for _, n := range rest.Skins[0].Joints {
		at[rest.Nodes[n].Name] = narrow(world[n].shift)
		if !slices.Equal(rest.Nodes[n].Rotation, []float64{0, 0, 0, 1}) {
			t.Errorf("%s is turned by %v", rest.Nodes[n].Name, rest.Nodes[n].Rotation)
		}
	}
	for _, limb := range []struct {
		from, to  string
		direction geom.Vec3
	}{
		{"LeftUpperArm", "LeftHand", geom.V(1, 0, 0)},
		{"RightUpperArm", "RightHand", geom.V(-1, 0, 0)},
		{"LeftUpperLeg", "LeftFoot", geom.V(0, -1, 0)},
	} {
		within(t, "the direction of "+limb.from, at[limb.to].Sub(at[limb.from]).Unit().Distance(limb.direction), 0.1)
	}
	if at["LeftToes"].Z < at["LeftFoot"].Z {
		t.Error("the body does not face +Z")
	}
	positions := rest.shown("POSITION")
	within(t, "the soles", geom.Bounds(positions).Min.Y, 0.01*millimetre)

	// The posed file, stripped of its skin and morph, and the static one hold the same mesh.
	for _, options := range []Options{{}, {Rest: true, Static: true}} {
		file := openPlayer(t, written(t, "body.glb", model, avatar, options))
		file.Skins = nil
		clear(file.Meshes[0].Weights)
		var gap float32
		for v, p := range file.shown("POSITION") {
			gap = max(gap, p.Distance(positions[v]))
		}
		within(t, fmt.Sprintf("the mesh of %+v", options), gap, 0.01*millimetre)
	}
}

func TestABoneTurnedHalfWayRoundStillHasACorrective(t *testing.T) {
	model := builtInModel(t)
	body := model.NewDecoder().Decode(atRest(model, latent.Avatar{}))
	bare, err := bodyOf(model, latent.Look{})
	must(t, err)
	r := bare.bind(body)
	even := slices.Clone(r.influences)
	even[0].Indices, even[0].Weights = [4]int32{int32(skeleton.LeftUpperArm), int32(skeleton.LeftLowerArm)}, [4]float32{0.5, 0.5}
	r.influences = slices.Clone(even)

	r.stiffen(r.centres.rest())
	if !slices.Equal(r.influences, even) {
		t.Error("weights changed where there was no need")
	}

	s := r.centres.rest()
	s[skeleton.LeftLowerArm].Rotation = geom.AxisAngle(geom.V(1, 0, 0), math.Pi)
	r.stiffen(r.centres.rest(), s)
	p, target := r.palette(s), r.newTarget("")
	r.corrective(target, p, body)
	var gap, longest float32
	for v, in := range r.influences {
		blend := p.blend(in)
		gap = max(gap, blend.matrix.Apply(r.mesh.Positions[v].Add(target.Positions[v])).Add(blend.shift).Distance(body.Positions[v]))
		longest = max(longest, target.Positions[v].Length())
	}
	within(t, "the corrected body", gap, 0.01*millimetre)
	within(t, "the longest correction", longest, 3)
}
