package bvh

import (
	"fmt"
	"math"
	"os"
	"path/filepath"
	"testing"

	"pgregory.net/rapid"

	"maquette/internal/geom"
)

func TestReadUndoesWrite(t *testing.T) {
	// Not in the order of a file, which must have "hand" before "leg".
	joints := []Joint{
		{Name: "hips", Parent: -1},
		{Name: "arm", Parent: 0, Offset: geom.V(1, 2, 3)},
		{Name: "leg", Parent: 0, Offset: geom.V(0, -4, 0)},
		{Name: "hand", Parent: 1, Offset: geom.V(5, 0, 0), End: &geom.Vec3{X: 1}},
	}
	var frames [][]geom.Rigid
	for f := range 145 {
		angle := 5 * float32(f) * geom.Degree // twice round, through gimbal lock
		frames = append(frames, []geom.Rigid{
			{Rotation: geom.AxisAngle(axes[1], angle), Translation: geom.V(angle, 90, -1)},
			{Rotation: geom.AxisAngle(geom.V(1, 2, -2).Unit(), angle), Translation: joints[1].Offset},
			{Rotation: geom.NoRotation(), Translation: joints[2].Offset},
			{Rotation: geom.AxisAngle(axes[2], 1).Mul(geom.AxisAngle(axes[0], angle)), Translation: joints[3].Offset},
		})
	}
	path := filepath.Join(t.TempDir(), "clip.bvh")
	if err := Write(path, joints, 0.01, frames); err != nil {
		t.Fatal(err)
	}
	clip, err := Read(path)
	if err != nil {
		t.Fatal(err)
	}
	hand := clip.Find("hand")
	if clip.Frames() != len(frames) || clip.FrameTime != 0.01 || *clip.Joints[hand].End != *joints[3].End {
		t.Fatalf("read %d frames of %g s, and the joints %v", clip.Frames(), clip.FrameTime, clip.Joints)
	}
	for f, local := range frames {
		got, want := clip.Pose(f)[hand], local[0].Mul(local[1]).Mul(local[3])
		if got.Translation.Distance(want.Translation) > 1e-3 || got.Rotation.Inverse().Mul(want.Rotation).Angle() > 1e-4 {
			t.Fatalf("frame %d: the hand is at %v, want %v", f, got, want)
		}
	}
	if heading := clip.values[144*clip.width+5]; geom.Abs(heading-720) > 0.01 {
		t.Errorf("two turns end at %g°: the channel jumped", heading)
	}
}

func TestAnyTreeAndMotionSurviveWriting(t *testing.T) {
	path := filepath.Join(t.TempDir(), "clip.bvh")
	vector := func(t *rapid.T, most float32) geom.Vec3 {
		x := rapid.Float32Range(-most, most)
		return geom.V(x.Draw(t, "x"), x.Draw(t, "y"), x.Draw(t, "z"))
	}
	rapid.Check(t, func(rt *rapid.T) {
		joints := []Joint{{Name: "root", Parent: -1}}
		for j := range rapid.IntRange(0, 8).Draw(rt, "joints") {
			joints = append(joints, Joint{Name: fmt.Sprint("os ", j, " é"), Parent: rapid.IntRange(0, j).Draw(rt, "parent"), Offset: vector(rt, 50)})
		}
		frames := make([][]geom.Rigid, rapid.IntRange(1, 4).Draw(rt, "frames"))
		for f := range frames {
			for _, joint := range joints {
				frames[f] = append(frames[f], geom.Rigid{Rotation: geom.Exp(vector(rt, math.Pi)), Translation: joint.Offset})
			}
			frames[f][0].Translation = vector(rt, 500)
		}
		if err := Write(path, joints, 0.01, frames); err != nil {
			rt.Fatal(err)
		}
		clip, err := Read(path)
		if err != nil {
			rt.Fatal(err)
		}
		for f, want := range frames {
			for j, joint := range joints {
				if j > 0 {
					want[j] = want[joint.Parent].Mul(want[j])
				}
				got := clip.Pose(f)[clip.Find(joint.Name)]
				if !(got.Translation.Distance(want[j].Translation) < 0.05 && got.Rotation.Inverse().Mul(want[j].Rotation).Angle() < 1e-3) {
					rt.Fatalf("frame %d: %s is at %v, want %v", f, joint.Name, got, want[j])
				}
			}
		}
	})
}

func TestAMotionThatIsNotFiniteLeavesNoFile(t *testing.T) {
	path := filepath.Join(t.TempDir(), "clip.bvh")
	err := Write(path, []Joint{{Name: "hips", Parent: -1}}, 1, [][]geom.Rigid{{{Rotation: geom.Quat{W: float32(math.NaN())}}}})
	if _, missing := os.Stat(path); err == nil || missing == nil {
		t.Errorf("error %v; looking for the file: %v", err, missing)
	}
}
