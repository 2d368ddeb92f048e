package bvh

import (
	"fmt"
	"os"
	"path/filepath"
	"reflect"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"
)

const sample = `HIERARCHY
ROOT rig:Hips
{
	OFFSET 0 9 0
	CHANNELS 6 Xposition Yposition Zposition Zrotation Xrotation Yrotation
	JOINT Tête 100% haute
	{
		OFFSET 0 2 0
		CHANNELS 3 Xrotation Yrotation Zrotation
		End Site
		{
			OFFSET 0 0.5 0
		}
	}
}
MOTION
Frames: 2
Frame Time: 0.04
0 0 0 0 0 0 0 0 0
1 2 3 90 90 0 0 0 0.5
`

func readText(t *testing.T, text string) (*Clip, error) {
	t.Helper()
	path := filepath.Join(t.TempDir(), "clip.bvh")
	if err := os.WriteFile(path, []byte(text), 0o600); err != nil {
		t.Fatal(err)
	}
	return Read(path)
}

func mustRead(t *testing.T, text string) *Clip {
	t.Helper()
	clip, err := readText(t, text)
	if err != nil {
		t.Fatal(err)
	}
	return clip
}

// edited returns the sample with each old text replaced by the new one after it.
func edited(oldNew ...string) string { return strings.NewReplacer(oldNew...).Replace(sample) }

func TestSkeletonIsReadAsWritten(t *testing.T) {
	clip := mustRead(t, sample)
	if clip.Frames() != 2 || clip.FrameTime != 0.04 || len(clip.Joints) != 2 {
		t.Fatalf("got %+v", clip)
	}
	if clip.Find("rig:Hips") != 0 || clip.Find("Tête 100% haute") != 1 || clip.Find("Hips") != -1 {
		t.Errorf("wrong names in %+v", clip.Joints)
	}
	root, head := clip.Joints[0], clip.Joints[1]
	if root.Parent != -1 || root.End != nil || head.Parent != 0 || head.Offset.Y != 2 || head.End.Y != 0.5 {
		t.Errorf("got %+v", clip.Joints)
	}
}

func TestEverySpellingGivesTheSameClip(t *testing.T) {
	want := mustRead(t, sample)
	for name, text := range map[string]string{
		"mark and CR":      "\uFEFF" + edited("\n", "\r"),
		"blank lines":      edited("\n", " \t\n\n"),
		"comments":         "# exported\n" + edited("MOTION", "// take 1\nMOTION"),
		"brace after name": edited("Hips\n{", "Hips{", "haute\n\t{", "haute {", "Site\n\t\t{", "Site {"),
		"shared lines":     edited("{\n", "{", "0\n\t\t}\n\t}\n", "0}}", "0\n\tCHANNELS", "0 CHANNELS"),
		"any case":         edited("OFFSET", "Offset", "rotation", "ROTATION", "End Site", "end site", "Frames", "FRAMES"),
		"named end":        edited("End Site", "End top of head"),
		"tight colons":     edited(": ", ":", "Frame Time", "FrameTime"),
		"loose colons":     edited(": ", " :\t"),
		"exponents":        edited("0.5", "5e-001", "0.04", ".04"),
		"decimal commas":   edited(".", ","),
		"no-break spaces":  edited(" ", "\u00a0"),
		"Windows-1252":     edited("ê", "\xea"),
		"wrapped frames":   edited("3 90", "3\n90"),
		"count one short":  edited("Frames: 2", "Frames: 1"),
		"no last line end": strings.TrimSpace(sample),
		"padding":          sample + "\x1a\x00\x00",
	} {
		if got, err := readText(t, text); err != nil || !reflect.DeepEqual(got, want) || text == sample {
			t.Errorf("%s: got %+v and error %v", name, got, err)
		}
	}
}

func TestErrorsNameTheLineAndWhatWasExpected(t *testing.T) {
	for _, c := range []struct{ text, words string }{
		{"", "clip.bvh: expected HIERARCHY"},
		{"v 1 2 3", `clip.bvh: line 1: expected HIERARCHY, with which a BVH file starts, found "v"`},
		{edited("0 9 0", "0 9"), `line 5: expected three numbers after OFFSET, found "CHANNELS"`},
		{edited("OFFSET 0 2 0", ""), "line 14: expected an OFFSET"},
		{edited("CHANNELS 3", "CHANNELS 4"), "line 10: expected a channel"},
		{edited("CHANNELS 3", "CHANNELS -3"), "line 9: expected the number of channels"},
		{edited("}\nMOTION", "MOTION"), `line 15: expected one OFFSET, one CHANNELS, JOINT, End Site or "}"`},
		{edited("Frames: 2", "Frames: 3"), "line 20: expected 3 frames, but the file ends after 2"},
		{edited("Frames: 2", "Frames: 999999"), "line 17: expected 999999 frames of 9 values, but the file is too short"},
		{edited("Frames: 2", "Frames: 99999999999"), "line 17: 99999999999 frames are more than the limit"},
		{edited("0.04", "0"), "line 18: expected a frame time above zero"},
		{edited("\n0 0 0 0", "\n0 0 0"), "line 19: expected 9 values, one for each channel, found 8"},
		{edited("0 0 0.5", "0 0 0.5 7"), "line 20: expected 9 values, one for each channel, found 10"},
		{edited("90 90", "90 nan"), `line 20: expected a finite number, found "nan"`},
		{edited("Frames: 2", "Frames: 0", "\n0 0", "\n#", "\n1 2", "\n#"), "only a skeleton"},
	} {
		if _, err := readText(t, c.text); err == nil || !strings.Contains(err.Error(), c.words) {
			t.Errorf("got error %v, want %q", err, c.words)
		}
	}
}

func TestLimitsAreExact(t *testing.T) {
	const joint = "JOINT j { OFFSET 0 0 0\n"
	file := func(joints string, frames int) string {
		return fmt.Sprintf("HIERARCHY ROOT r { OFFSET 0 0 0 CHANNELS 1 Xrotation\n%s} MOTION Frames: 1 Frame Time: 1\n%s",
			joints, strings.Repeat("0\n", frames))
	}
	for limit, build := range map[int]func(n int) string{
		maxJoints: func(n int) string { return file(strings.Repeat(joint+"}", n-1), 1) },
		maxDepth:  func(n int) string { return file(strings.Repeat(joint, n-1)+strings.Repeat("}", n-1), 1) },
		maxFrames: func(n int) string { return file("", n) },
	} {
		mustRead(t, build(limit))
		if _, err := readText(t, build(limit+1)); err == nil || !strings.Contains(err.Error(), fmt.Sprint("limit of ", limit)) {
			t.Errorf("past the limit of %d: got error %v", limit, err)
		}
	}
}

func TestADamagedFileGivesAnErrorOrAUsableClip(t *testing.T) {
	rapid.Check(t, func(rt *rapid.T) {
		from := rapid.IntRange(0, len(sample)).Draw(rt, "from")
		to := rapid.IntRange(from, len(sample)).Draw(rt, "to")
		patch := rapid.StringOfN(rapid.RuneFrom([]rune("{}:#\n\x00 -019e")), 0, 3, -1).Draw(rt, "patch")
		clip, err := readText(t, sample[:from]+patch+sample[to:])
		if err != nil && !strings.Contains(err.Error(), "clip.bvh: ") {
			rt.Fatalf("%v does not name the file", err)
		}
		if err == nil && len(clip.Pose(clip.Frames()-1)) != len(clip.Joints) {
			rt.Fatal("the last pose is incomplete")
		}
	})
}

func TestListFindsOnlyClips(t *testing.T) {
	dir := filepath.Join(t.TempDir(), "takes [1]")
	if err := os.MkdirAll(filepath.Join(dir, "folder.bvh"), 0o700); err != nil {
		t.Fatal(err)
	}
	for _, name := range []string{"c.bvh.gz", "a.bvh", "b.BVH.GZ", "._a.bvh", "index.tsv", "d.gz"} {
		if err := os.WriteFile(filepath.Join(dir, name), nil, 0o600); err != nil {
			t.Fatal(err)
		}
	}
	want := []string{filepath.Join(dir, "a.bvh"), filepath.Join(dir, "b.BVH.GZ"), filepath.Join(dir, "c.bvh.gz")}
	if got, err := List(dir); err != nil || !slices.Equal(got, want) {
		t.Errorf("got %q and error %v", got, err)
	}
	if _, err := List(filepath.Join(dir, "missing")); err == nil {
		t.Error("a missing folder gives no error")
	}
}
