package cli

import (
	"bytes"
	"image/png"
	"os"
	"path/filepath"
	"strings"
	"testing"
)

func TestSampleBatchesCanBeSplit(t *testing.T) {
	whole, parts := filepath.Join(t.TempDir(), "whole"), t.TempDir()
	for _, args := range [][]string{
		{"--count", "3", "-o", whole},
		{"--count", "1", "--start", "3", "-o", parts},
		{"--count", "2", "-o", parts},
	} {
		if status, _, stderr := execute(t, append([]string{"sample", "--seed", "9", "--format", "obj"}, args...)...); status != exitDone || stderr != "" {
			t.Fatalf("%q: status %d, errors %q", args, status, stderr)
		}
	}
	var previous []byte
	for _, name := range []string{"sample-000001.obj", "sample-000002.obj", "sample-000003.obj"} {
		want, wholeErr := os.ReadFile(filepath.Join(whole, name))
		got, partErr := os.ReadFile(filepath.Join(parts, name))
		if wholeErr != nil || partErr != nil || !bytes.Equal(got, want) || bytes.Equal(got, previous) {
			t.Errorf("%s differs between the batches, or repeats the one before (%v, %v)", name, wholeErr, partErr)
		}
		previous = got
	}
}

func TestSampleDrawsASheet(t *testing.T) {
	path := filepath.Join(t.TempDir(), "sheet.PNG")
	if status, _, stderr := execute(t, "sample", "--count", "4", "--prior", "gaussian", "--size", "300x200", "-o", path); status != exitDone {
		t.Fatalf("status %d, errors %q", status, stderr)
	}
	data, err := os.ReadFile(path)
	if err != nil {
		t.Fatal(err)
	}
	if sheet, err := png.DecodeConfig(bytes.NewReader(data)); err != nil || sheet.Width != 300 || sheet.Height != 200 {
		t.Errorf("the sheet is %dx%d (%v)", sheet.Width, sheet.Height, err)
	}
}

func TestSampleRefusesWhatItCannotDoAndWritesNothing(t *testing.T) {
	folder := t.TempDir()
	for _, c := range []struct {
		args   string
		status int
		want   string
	}{
		{"--count 0", exitUsage, "--count"},
		{"--prior vae", exitUsage, "gan or gaussian"},
		{"--format fbx", exitUsage, "glb"},
		{"--variety NaN", exitUsage, "variety"},
		{"--gender robot", exitUsage, "female"},
		{"--min-height 1.8", exitUsage, "centimetres"},
		{"--min-height 180 --max-height 170", exitUsage, "below"},
		{"--shape a.avatar --pose a.avatar", exitUsage, "pose"},
		{"--shape a.avatar --gender male", exitUsage, "gender"},
		{"--like missing.avatar", exitFailed, "missing.avatar"},
		{"--weights sample_test.go", exitFailed, "sample_test.go"},
		{"--min-height 260 --max-height 300", exitFailed, "260.0 to 300.0 cm"},
	} {
		status, _, stderr := execute(t, append([]string{"sample", "-o", filepath.Join(folder, "out")}, strings.Fields(c.args)...)...)
		if left, _ := os.ReadDir(folder); status != c.status || !strings.Contains(stderr, c.want) || len(left) > 0 {
			t.Errorf("%s: status %d, errors %q, %d files left", c.args, status, stderr, len(left))
		}
	}
}
