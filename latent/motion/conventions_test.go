package motion

import (
	"fmt"
	"os"
	"slices"
	"strings"
	"testing"

	"maquette/internal/geom"
	"maquette/internal/skeleton"
)

// conventions gives each program's names for our trunk, left arm and left leg. A * stands for the side.
var conventions = map[string]struct{ left, right, names string }{
	"CMU":       {"Left", "Right", "Hips LowerBack Spine Spine1 Neck Head *Shoulder *Arm *ForeArm *Hand *UpLeg *Leg *Foot *ToeBase"},
	"Mixamo":    {"m1:Left", "m1:Right", "m1:Hips m1:Spine m1:Spine1 m1:Spine2 m1:Neck m1:Head *Shoulder *Arm *ForeArm *Hand *UpLeg *Leg *Foot *ToeBase"},
	"Biovision": {"Left", "Right", "Hips Chest Chest2 Chest3 Neck Head *Collar *UpArm *LowArm *Hand *UpLeg *LowLeg *Foot *Toe"},
	"Poser":     {"l", "r", "hip abdomen abdomen2 chest neck head *Collar *Shldr *ForeArm *Hand *Thigh *Shin *Foot *Toe"},
	"Xsens":     {"Left", "Right", "Hips Chest Chest2 Chest4 Neck Head *Collar *Shoulder *Elbow *Wrist *Hip *Knee *Ankle *Toe"},
	"Neuron":    {"A_Left", "A_Right", "A_Hips A_Spine A_Spine1 A_Spine3 A_Neck A_Head *Shoulder *Arm *ForeArm *Hand *UpLeg *Leg *Foot *ToeBase"},
	"Rokoko":    {"Left", "Right", "Hips Spine1 Spine2 Spine4 Neck Head *Shoulder *Arm *ForeArm *Hand *Thigh *Shin *Foot *Toe"},
}

func TestEveryProgramsNamesFindTheirJointsPastBonesOfNoLength(t *testing.T) {
	ours := []skeleton.Joint{
		skeleton.Hips, skeleton.Spine, skeleton.Chest, skeleton.UpperChest, skeleton.Neck, skeleton.Head,
		skeleton.LeftShoulder, skeleton.LeftUpperArm, skeleton.LeftLowerArm, skeleton.LeftHand,
		skeleton.LeftUpperLeg, skeleton.LeftLowerLeg, skeleton.LeftFoot, skeleton.LeftToes,
	}
	for program, c := range conventions {
		r := rigOf(t, exercise().Section(0, 0.2, 30))
		var want Mapping
		for i, name := range strings.Fields(c.names) {
			want[ours[i].Mirror()], want[ours[i]] = strings.Replace(name, "*", c.right, 1), strings.Replace(name, "*", c.left, 1)
		}
		// CMU hangs each leg from such a bone, and Neuron its fingers.
		for side, prefix := range []string{c.left, c.right} {
			joint := func(j skeleton.Joint) int { return r.index(j.On(skeleton.Side(side)).String()) }
			link := r.add(prefix+"HipJoint", r.index("Hips"), geom.Vec3{})
			r.joints[joint(skeleton.LeftUpperLeg)].Parent = link
			r.add(prefix+"InHandIndex", joint(skeleton.LeftHand), geom.Vec3{})
		}
		indices := make([]int, len(want))
		for j := range skeleton.JointCount {
			indices[j] = r.index(j.String())
		}
		for j, i := range indices {
			r.joints[i].Name = want[j]
		}
		source := r.open(t)
		if _, err := source.Retarget(source.Mapping()); err != nil || source.Mapping() != want {
			t.Errorf("%s: the mapping is %q, with error %v", program, source.Mapping(), err)
		}
	}
}

func TestARoundedFrameTimeGivesItsRate(t *testing.T) {
	path := rigOf(t, exercise().Section(0, 0.2, 30)).open(t).path
	lines := strings.Split(string(must(os.ReadFile(path))(t)), "\n")
	at := slices.IndexFunc(lines, func(line string) bool { return strings.HasPrefix(line, "Frame Time") })
	for _, rate := range []float64{24, 25, 29.97, 60, 100, 120, 240} {
		lines[at] = fmt.Sprintf("Frame Time: %.6f", 1/rate)
		if err := os.WriteFile(path, []byte(strings.Join(lines, "\n")), 0o600); err != nil {
			t.Fatal(err)
		}
		if clip := must(Load(path))(t); geom.Abs(float32(clip.Rate-rate)) > 1e-3 || len(clip.Frames) != 7 {
			t.Errorf("%g a second is read as %d frames at %g", rate, len(clip.Frames), clip.Rate)
		}
	}
}
