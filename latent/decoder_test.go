package latent_test

import (
	"cmp"
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"gonum.org/v1/gonum/diff/fd"

	"maquette/internal/geom"
	"maquette/internal/skeleton"
	"maquette/latent"
)

func builtIn(t testing.TB) *latent.Model {
	t.Helper()
	model, err := latent.Default()
	if err != nil {
		t.Fatal(err)
	}
	return model
}

func gaussianCode(seed uint64, deviation float64) latent.Code {
	rng := rand.New(rand.NewPCG(seed, 0))
	var v latent.Vector
	for i := range v {
		v[i] = float32(deviation * rng.NormFloat64())
	}
	return v.Code()
}

func TestGradientMatchesFiniteDifferences(t *testing.T) {
	decoder := builtIn(t).NewDecoder()
	target := slices.Clone(decoder.Skin(gaussianCode(1, 0.5)))
	dSkin := make([]latent.Vec3, len(target))
	loss := func(v latent.Vector) (sum float64) {
		for i, p := range decoder.Skin(v.Code()) {
			dSkin[i] = p.Sub(target[i])
			sum += float64(dSkin[i].Dot(dSkin[i])) / 2
		}
		return sum
	}

	// A code this wide has joints at their limits.
	code := gaussianCode(2, 1)
	at := code.Vector()
	loss(at)
	dCode := decoder.Gradient(dSkin)
	for i, got := range dCode.Vector() {
		agrees := func(step float64) bool {
			want := fd.Derivative(func(x float64) float64 {
				moved := at
				moved[i] = float32(x)
				return loss(moved)
			}, float64(at[i]), &fd.Settings{Formula: fd.Central, Step: step})
			return math.Abs(float64(got)-want) < 0.02+0.01*math.Abs(want)
		}
		// Rounding spoils a short step, and a sharp bend a long one.
		if !agrees(1.0/64) && !agrees(1.0/256) {
			t.Errorf("number %d: no finite difference is near the gradient, %g", i, got)
		}
	}
}

func TestDecodeAllocatesNothing(t *testing.T) {
	decoder, avatar := builtIn(t).NewDecoder(), latent.Avatar{Code: gaussianCode(1, 1)}
	if allocations := testing.AllocsPerRun(10, func() { decoder.Decode(avatar) }); allocations > 0 {
		t.Errorf("%g allocations", allocations)
	}
}

func TestPlacementStandsAnyBodyAtItsHeight(t *testing.T) {
	model := builtIn(t)
	placement := latent.Placement{Rotation: geom.Exp(geom.V(1, 2, 0.5)), Position: geom.V(1, 0.25, -2)}
	body := model.NewDecoder().Decode(latent.Avatar{Code: gaussianCode(3, 1), Placement: placement})
	hips := body.Joints[skeleton.Hips]
	if got := geom.V(hips.X, geom.Bounds(body.Positions).Min.Y, hips.Z); got.Distance(placement.Position) > 1e-4 {
		t.Errorf("it stands at %v, want %v", got, placement.Position)
	}
}

func TestEyesLookOutOfTheirSockets(t *testing.T) {
	model := builtIn(t)
	for seed := range uint64(5) {
		code := gaussianCode(seed, 1)
		body, angles := model.NewDecoder().Decode(latent.Avatar{Code: code}), model.Angles(code.Pose)
		ahead := angles.Rotations()[skeleton.Head].Apply(geom.V(0, 0, 1))
		for _, side := range skeleton.Sides {
			pupil := model.SkinVertices() + int(side)*len(model.Eyeball())
			nearest := slices.MinFunc(body.Positions[:model.SkinVertices()], func(a, b latent.Vec3) int {
				return cmp.Compare(a.Distance(body.Positions[pupil]), b.Distance(body.Positions[pupil]))
			})
			if gap, gaze := nearest.Distance(body.Positions[pupil]), body.Normals[pupil].Dot(ahead); gap > 0.008 || gaze < 0.98 {
				t.Errorf("body %d: the %v pupil is %g m from the lids, and its gaze has the cosine %g", seed, side, gap, gaze)
			}
		}
	}
}

func TestEncodeRoughlyUndoesDecodeWhereverTheMeshIs(t *testing.T) {
	model := builtIn(t)
	decoder := model.NewDecoder()
	skin := slices.Clone(decoder.Skin(gaussianCode(4, 0.6)))
	unmoved, err := model.Encode(skin)
	if err != nil {
		t.Fatal(err)
	}
	motion := latent.Rigid{Rotation: geom.Exp(geom.V(2, -1, 1.5)), Translation: geom.V(3, -2, 1)}
	for i, p := range skin {
		skin[i] = motion.Apply(p)
	}
	code, err := model.Encode(skin)
	if err != nil {
		t.Fatal(err)
	}
	if miss := geom.AlignedDistance(decoder.Skin(code), skin); !(miss < 0.02) {
		t.Errorf("the encoded body is %g m off", miss)
	}
	if change := geom.AlignedDistance(slices.Clone(decoder.Skin(code)), decoder.Skin(unmoved)); !(change < 5e-4) {
		t.Errorf("moving the mesh changed the encoded body by %g m", change)
	}
}

func TestEncodeRefusesWhatIsNoSkin(t *testing.T) {
	model := builtIn(t)
	broken := slices.Clone(model.NewDecoder().Skin(latent.Code{}))
	broken[7].Y = float32(math.NaN())
	for name, skin := range map[string][]latent.Vec3{"too few vertices": broken[8:], "NaN": broken} {
		if _, err := model.Encode(skin); err == nil {
			t.Errorf("%s: no error", name)
		}
	}
}

func TestTheMeshFollowsTheJointAnglesThatItIsGiven(t *testing.T) {
	model := builtIn(t)
	decoder := model.NewDecoder()
	const bodies = 10
	var miss float32
	for seed := range uint64(bodies) {
		code := gaussianCode(seed, 0.7)
		angles, neutral := model.Angles(code.Pose), skeleton.Neutral()
		angles = angles.Clamped()
		code.Pose = model.PoseOf(angles)
		for j, got := range model.Angles(code.Pose) {
			if got.Distance(angles[j]) > 1e-4 {
				t.Fatalf("%v has the angles %v, want %v", latent.Joint(j), got, angles[j])
			}
		}

		standing, from, to := decoder.Decode(latent.Avatar{Code: latent.Code{Shape: code.Shape}}).Joints, neutral.Rotations(), angles.Rotations()
		want, got := standing.Carry(&from, &to), decoder.Decode(latent.Avatar{Code: code}).Joints
		miss += geom.AlignedDistance(got[:], want[:]) / bodies
	}
	if !(miss < 0.004) {
		t.Errorf("the joints are %g m from the skeleton's", miss)
	}
}

// Artists begin with these, and networks that see mostly neutral bodies draw them towards the neutral pose.
func TestPosesThatAreMostlyAtRestAreNotDrawnToIt(t *testing.T) {
	model, neutral := builtIn(t), skeleton.Neutral()
	oneArm := neutral
	oneArm[skeleton.LeftUpperArm].Z = 0
	decoder, shape := model.NewDecoder(), gaussianCode(5, 0.7).Shape
	standing, from := decoder.Decode(latent.Avatar{Code: latent.Code{Shape: shape}}).Joints, neutral.Rotations()
	for name, angles := range map[string]latent.Angles{"the T-pose": {}, "one arm raised": oneArm} {
		to := angles.Rotations()
		want, got := standing.Carry(&from, &to), decoder.Decode(latent.Avatar{Code: latent.Code{Shape: shape, Pose: model.PoseOf(angles)}}).Joints
		for j := range got {
			if miss := got[j].Sub(got[0]).Distance(want[j].Sub(want[0])); !(miss < 0.012) {
				t.Errorf("%s: %v is %g m from the skeleton's", name, latent.Joint(j), miss)
			}
		}
	}
}
