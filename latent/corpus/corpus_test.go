package corpus

import (
	"context"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"sync"
	"testing"

	"maquette/internal/geom"
	"maquette/internal/makehuman"
	"maquette/internal/skeleton"
	"maquette/internal/testfiles"
	"maquette/internal/weights"
)

var openStudio = sync.OnceValues(func() (*Studio, error) {
	archive, err := makehuman.Fetch(context.Background(), os.Stderr)
	if err != nil {
		return nil, err
	}
	return Open(archive)
})

func studio(t *testing.T) *Studio {
	t.Helper()
	s, err := openStudio()
	if err != nil {
		t.Fatal(err)
	}
	return s
}

func testData(t *testing.T, folder string) string {
	t.Helper()
	root := testfiles.Root(t)
	return filepath.Join(root, folder)
}

func volume(s *Studio, skin []geom.Vec3) (sum float32) {
	for _, t := range s.human.Skin.Triangles() {
		sum += skin[t[0]].Dot(skin[t[1]].Cross(skin[t[2]])) / 6
	}
	return sum
}

func TestPeopleAreAsTallAsDrawnAndFromThinToVeryHeavy(t *testing.T) {
	s := studio(t)
	var heights, massIndices []float32
	for i := range 200 {
		person := s.Draw(Train.Random(1, i))
		skin, drawn := person.Pose(Neutral()).Skin, person.Traits[weights.Height]
		if got := geom.Bounds(skin).Size().Y; geom.Abs(got-drawn) > 0.015 {
			t.Errorf("person %d is %g m tall, not %g", i, got, drawn)
		}
		heights, massIndices = append(heights, drawn), append(massIndices, 1000*volume(s, skin)/(drawn*drawn))
	}
	if lo, hi := slices.Min(heights), slices.Max(heights); lo > 1.47 || hi < 2.03 {
		t.Errorf("heights run from %g to %g m", lo, hi)
	}
	if lo, hi := slices.Min(massIndices), slices.Max(massIndices); lo > 17 || hi < 36 {
		t.Errorf("the body mass index runs from %g to %g", lo, hi)
	}
}

func TestASeedNamesAPersonOfOneSplit(t *testing.T) {
	first := drawIdentity(Train.Random(1, 5))
	if first != drawIdentity(Train.Random(1, 5)) || first == drawIdentity(Test.Random(1, 5)) || first == drawIdentity(Train.Random(2, 5)) {
		t.Error("the split, the seed and the number do not decide the person")
	}
}

func TestPosingKeepsVolume(t *testing.T) {
	s := studio(t)
	for i := range 20 {
		rng := Train.Random(1, i)
		person := s.Draw(rng)
		ratio := volume(s, person.Pose(&Pose{Angles: randomAngles(rng)}).Skin) / volume(s, person.Pose(Neutral()).Skin)
		if !(ratio > 0.94 && ratio < 1.06) {
			t.Errorf("person %d has %g of their volume", i, ratio)
		}
	}
}

func TestATwistedForearmKeepsItsGirth(t *testing.T) {
	s := studio(t)
	person, pose := s.Average(), &Pose{}
	straight := person.Pose(pose)
	pose.Angles[skeleton.LeftLowerArm].X = 95 * geom.Degree
	twisted, elbow := person.Pose(pose), straight.Landmarks[skeleton.LeftLowerArm]
	radius := func(p geom.Vec3) float32 { return p.Sub(elbow).Cross(geom.V(1, 0, 0)).Length() }
	for i, p := range straight.Skin {
		if s.JointShares(i)[skeleton.LeftLowerArm] > 0.2 && radius(twisted.Skin[i]) < 0.9*radius(p) {
			t.Fatalf("vertex %d sank from %g to %g m", i, radius(p), radius(twisted.Skin[i]))
		}
	}
}

func TestEverybodysTPoseHasLevelArmsAndPlumbLegs(t *testing.T) {
	for i := range 5 {
		marks := studio(t).Draw(Train.Random(1, i)).Pose(&Pose{}).Landmarks
		for _, j := range []skeleton.Joint{skeleton.LeftUpperArm, skeleton.RightLowerArm, skeleton.RightUpperLeg, skeleton.LeftLowerLeg} {
			if got := marks[j+1].Sub(marks[j]).Unit(); got.Distance(j.Axis()) > 1e-3 {
				t.Errorf("person %d: %v points along %v", i, j, got)
			}
		}
	}
}

func TestAWalkSwingsTheLegsUnderHangingArms(t *testing.T) {
	clip, err := readClip(filepath.Join(testData(t, "mocap/test"), "02_01.bvh.gz"))
	if err != nil {
		t.Fatal(err)
	}
	var knees, thighs []float32
	for _, frame := range clip.Frames {
		rotations := frame.Angles.Rotations()
		if arm := frame.Hips.Mul(rotations[skeleton.RightUpperArm]).Apply(skeleton.RightUpperArm.Axis()); arm.Y > -0.7 {
			t.Fatalf("the arm points along %v", arm)
		}
		knees, thighs = append(knees, frame.Angles[skeleton.LeftLowerLeg].X/geom.Degree), append(thighs, frame.Angles[skeleton.LeftUpperLeg].X/geom.Degree)
	}
	if slices.Min(knees) > 20 || slices.Max(knees) < 50 || slices.Min(thighs) > -15 || slices.Max(thighs) < 5 {
		t.Errorf("the knee bends from %g to %g degrees and the hip from %g to %g", slices.Min(knees), slices.Max(knees), slices.Min(thighs), slices.Max(thighs))
	}
}

func TestAnotherSkeletonIsRefusedByName(t *testing.T) {
	if _, err := ReadMocap(testData(t, "real/bvh")); err == nil || !strings.Contains(err.Error(), "CMU skeleton") {
		t.Errorf("got the error %v", err)
	}
}
