package motion

import (
	"path/filepath"
	"strings"
	"testing"

	"maquette/internal/geom"
	"maquette/internal/skeleton"
	"maquette/internal/testfiles"
	"maquette/latent"
)

func must[T any](value T, err error) func(*testing.T) T {
	return func(t *testing.T) T {
		t.Helper()
		if err != nil {
			t.Fatal(err)
		}
		return value
	}
}

func sharedData(t *testing.T, path string) string {
	t.Helper()
	root := testfiles.Root(t)
	return filepath.Join(root, path)
}

func degreesBetween(a, b geom.Vec3) float32 {
	return geom.Atan2(a.Cross(b).Length(), a.Dot(b)) / geom.Degree
}

// realFiles gives each file's trunk and left limbs, and its frames without any added pose.
var realFiles = []struct {
	name, mapping string
	frames        int
}{
	{"cmu_daz_names_walk", "hip abdomen - chest neck head lCollar lShldr lForeArm lHand lThigh lShin lFoot -", 339},
	{"cmu_max_names_jumping_jacks", "Hips lowerback Chest Chest2 Neck Head LeftCollar LeftShoulder LeftElbow lhand LeftHip LeftKnee LeftAnkle LeftToe", 125},
	{"one_spine_walk", "Hips - - Spine - Head LeftShoulder LeftArm LeftForeArm LeftHand LeftUpLeg LeftLeg LeftFoot LeftToeBase", 1064},
	{"rokoko_dance", "Hips Spine Spine1 Spine2 Neck Head LeftShoulder LeftArm LeftForeArm LeftHand LeftUpLeg LeftLeg LeftFoot LeftToeBase", 1007},
	{"zup_dab", "Hips Spine Spine1 Spine3 Neck Head LeftShoulder LeftArm LeftForeArm LeftHand LeftUpLeg LeftLeg LeftFoot LeftToeBase", 339},
}

func leftHalf(mapping Mapping) string {
	names := mapping[:skeleton.RightShoulder]
	for i, name := range names {
		if name == "" {
			names[i] = "-"
		}
	}
	return strings.Join(names, " ")
}

// slide returns the mean path along the floor, in each step, of the source's
// balls and of the body's. A step is at least 0.2 s in which the source's ball
// is slow and within 4 cm of its lowest; the retargeter's contacts play no part.
func slide(source, body []skeleton.Positions, rate float32) (ofSource, ofBody float32, steps int) {
	path := func(joints []skeleton.Positions, j skeleton.Joint, f int) float32 {
		return flatten(joints[f+1][j].Sub(joints[f][j]), upward).Length()
	}
	for _, j := range []skeleton.Joint{skeleton.LeftToes, skeleton.RightToes} {
		floor := source[0][j].Y
		for _, joints := range source {
			floor = min(floor, joints[j].Y)
		}
		for _, step := range runs(len(source)-1, func(f int) bool { return source[f][j].Y < floor+0.04 && path(source, j, f)*rate < 0.2 }) {
			if float32(step.end-step.start) < 0.2*rate {
				continue
			}
			for f := step.start; f < step.end; f++ {
				ofSource, ofBody = ofSource+path(source, j, f), ofBody+path(body, j, f)
			}
			steps++
		}
	}
	return ofSource / float32(steps), ofBody / float32(steps), steps
}

// The joints are those of the decoded skin, so the body model's own error counts.
func TestRealFilesKeepTheirLimbsAndTheirFooting(t *testing.T) {
	const rate = 15
	model := must(latent.Default())(t)
	for i, file := range realFiles {
		t.Run(file.name, func(t *testing.T) {
			t.Parallel()
			source := must(Open(sharedData(t, "real/bvh/"+file.name+".bvh")))(t)
			if got := leftHalf(source.Mapping()); got != file.mapping {
				t.Errorf("mapped %s, want %s", got, file.mapping)
			}
			clip, original := must(source.Retarget(source.Mapping()))(t), must(newTake(source.tree, source.guessed))(t)
			if len(clip.Frames) != file.frames {
				t.Fatalf("%d frames, want %d", len(clip.Frames), file.frames)
			}
			avatar := latent.Avatar{Code: latent.Code{Shape: latent.Shape{float32(i - 2), float32(i%3 - 1)}}}
			avatars, decoder, leg := clip.Avatars(model, avatar), model.NewDecoder(), newFigure(model, avatar).leg

			var theirs, ours []skeleton.Positions
			var limbs float32
			stride := int(clip.Rate/rate + 0.5)
			for f := 0; f < len(avatars); f += stride {
				p, body := original.poses[f], decoder.Decode(avatars[f]).Joints
				var joints skeleton.Positions
				var decoded pose
				for j := range joints {
					joints[j], decoded[j].Translation = p[j].Translation.Scale(leg), body[j]
				}
				theirs, ours = append(theirs, joints), append(ours, body)
				for _, j := range longLimbs {
					limbs += (degreesBetween(p.bone(j), decoded.bone(j)) + degreesBetween(p.bone(j+1), decoded.bone(j+1))) / 8
				}
				if p.rise().Y < 0.7 {
					t.Fatalf("frame %d does not stand up", f)
				}
			}
			limbs /= float32(len(ours))
			ofSource, ofBody, steps := slide(theirs, ours, float32(clip.Rate)/float32(stride))
			t.Logf("%s: height %.2f m, limbs %.1f°, slide %.1f mm against %.1f in %d steps",
				file.name, model.Height(avatar.Shape), limbs, 1000*ofBody, 1000*ofSource, steps)
			if !(limbs < 5 && ofBody < ofSource+0.01) {
				t.Error("want limbs within 5°, and under 10 mm more slide")
			}
		})
	}
}

func TestCMUWristIsPastTheTwistJointAndItsTPoseIsDropped(t *testing.T) {
	source := must(Open(must(filepath.Glob(sharedData(t, "mocap/train/*.bvh.gz")))(t)[0]))(t)
	const want = "Hips LowerBack Spine Spine1 Neck1 Head LeftShoulder LeftArm LeftForeArm LeftFingerBase LeftUpLeg LeftLeg LeftFoot LeftToeBase"
	if got := leftHalf(source.Mapping()); got != want {
		t.Errorf("mapped %s, want %s", got, want)
	}
	if clip := must(source.Retarget(source.Mapping()))(t); len(clip.Frames) != source.file.Frames()-1 {
		t.Errorf("kept %d of %d frames", len(clip.Frames), source.file.Frames())
	}
}
