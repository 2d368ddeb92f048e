package bvh

import (
	"path/filepath"
	"testing"

	"maquette/internal/geom"
	"maquette/internal/testfiles"
)

func TestPoseFollowsTheChannels(t *testing.T) {
	const head = "CHANNELS 3 Xrotation Yrotation Zrotation"
	sixChannels := func(last string) string {
		return edited(head, "CHANNELS 6 Xrotation Yposition Yrotation Xposition Zrotation Zposition", "\n0 0 0", "\n0 0 0 0 0 0", "0 0 0.5", last)
	}
	for name, c := range map[string]struct {
		text string
		tip  geom.Vec3 // of the last joint's End Site, in frame 1
	}{
		"Z outside X":             {edited("0 0 0.5", "0 0 0"), geom.V(1, 2, 5.5)},
		"X outside Z":             {edited("0 0 0.5", "0 0 0", "Zrotation Xrotation", "Xrotation Zrotation"), geom.V(-1.5, 2, 3)},
		"each joint its order":    {edited("0 0 0.5", "0 90 90"), geom.V(1.5, 2, 5)},
		"position for offset":     {sixChannels("0 4 0 0 0 0"), geom.V(1, 2, 7.5)},
		"idle position channels":  {sixChannels("0 0 0 0 0 0"), geom.V(1, 2, 5.5)},
		"scale channels":          {edited(head, "CHANNELS 3 Xscale Yscale Zscale"), geom.V(1, 2, 5.5)},
		"joint with no channels":  {edited(head, "CHANNELS 0", " 0 0 0.5", "", "\n0 0 0 ", "\n"), geom.V(1, 2, 5.5)},
		"root with rotation only": {edited("6 Xposition Yposition Zposition", "3", "1 2 3 ", "", "\n0 0 0 ", "\n", "0 0.5\n", "0 0\n"), geom.V(0, 9, 2.5)},
		"second root": {
			edited("MOTION", "ROOT prop { OFFSET 1 0 0 CHANNELS 1 Zposition End Site { OFFSET 0 1 0 } }\nMOTION", "\n0 0", "\n0 0 0", "0 0.5\n", "0 0 7\n"),
			geom.V(1, 1, 7),
		},
	} {
		t.Run(name, func(t *testing.T) {
			clip := mustRead(t, c.text)
			last := len(clip.Joints) - 1
			if got := clip.Pose(1)[last].Apply(*clip.Joints[last].End); got.Distance(c.tip) > 1e-5 {
				t.Errorf("the tip is at %v, want %v", got, c.tip)
			}
		})
	}
}

func sharedData(t *testing.T, elements ...string) string {
	t.Helper()
	root := testfiles.Root(t)
	return filepath.Join(root, filepath.Join(elements...))
}

func TestFilesOfOtherToolsStandUpright(t *testing.T) {
	for _, c := range []struct {
		file, head     string
		joints, frames int
		up             geom.Vec3
	}{
		{"cmu_daz_names_walk.bvh", "head", 43, 344, geom.Vec3{Y: 1}},
		{"cmu_max_names_jumping_jacks.bvh", "Head", 31, 125, geom.Vec3{Y: 1}},
		{"one_spine_walk.bvh", "Head", 23, 1064, geom.Vec3{Y: 1}},
		{"rokoko_dance.bvh", "Head", 60, 1007, geom.Vec3{Y: 1}},
		{"zup_dab.bvh", "Head", 27, 339, geom.Vec3{Z: 1}},
	} {
		clip, err := Read(sharedData(t, "real", "bvh", c.file))
		if err != nil {
			t.Fatal(err)
		}
		if len(clip.Joints) != c.joints || clip.Frames() != c.frames {
			t.Fatalf("%s has %d joints and %d frames", c.file, len(clip.Joints), clip.Frames())
		}
		pose := clip.Pose(0)
		if spine := pose[clip.Find(c.head)].Translation.Sub(pose[0].Translation).Unit(); spine.Dot(c.up) < 0.9 {
			t.Errorf("%s: the spine points along %v", c.file, spine)
		}
	}
}

func TestMocapClipsStartInATPoseOnTheFloor(t *testing.T) {
	const metres = 0.056444
	for split, count := range map[string]int{"train": 308, "test": 34} {
		paths, err := List(sharedData(t, "mocap", split))
		if err != nil || len(paths) != count {
			t.Fatalf("%s: %d clips and error %v", split, len(paths), err)
		}
		for _, path := range paths {
			clip, err := Read(path)
			if err != nil {
				t.Fatal(err)
			}
			pose := clip.Pose(0)
			toe, hand := pose[clip.Find("LeftToeBase")].Translation.Scale(metres), pose[clip.Find("LeftHand")].Translation.Scale(metres)
			if geom.Abs(toe.Y) > 0.1 || hand.X < 0.4 || hand.Y < 1 {
				t.Errorf("%s: the left toe is at %v and the hand at %v", path, toe, hand)
			}
		}
	}
}
