package bvh

import (
	"math"
	"os"
	"path/filepath"
	"testing"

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

func TestAMotionThatIsNotFiniteLeavesNoFile(t *testing.T) {
	path := filepath.Join(t.TempDir(), "clip.bvh")
	err := Write(path, []Joint{{Name: "hips", Parent: -1}}, 1, [][]geom.Rigid{{{Rotation: geom.Quat{W: float32(math.NaN())}}}})
	if _, missing := os.Stat(path); err == nil || missing == nil {
		t.Errorf("error %v; looking for the file: %v", err, missing)
	}
}
