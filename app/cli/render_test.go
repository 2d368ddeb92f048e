package cli

import (
	"bytes"
	"image"
	"image/png"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"maquette/internal/geom"
	"maquette/latent"
	"maquette/latent/avatarfile"
)

// saveFarAway writes a body that is not at the origin, and returns its path.
func saveFarAway(t *testing.T) string {
	t.Helper()
	model, err := latent.Default()
	if err != nil {
		t.Fatal(err)
	}
	path := filepath.Join(t.TempDir(), "body.avatar")
	avatar := latent.Avatar{Placement: latent.Placement{Position: geom.V(5, 0, -3)}}
	if err := avatarfile.Save(path, model, avatarfile.Document{Avatar: avatar}); err != nil {
		t.Fatal(err)
	}
	return path
}

func TestRenderFramesTheBodyAtTheSizeAskedFor(t *testing.T) {
	body := saveFarAway(t)
	output := filepath.Join(t.TempDir(), "body.png")
	for flag, cornerAlpha := range map[string]uint32{"--decoder=gpu": 0xffff, "--transparent": 0} {
		if status, _, stderr := execute(t, "render", body, "-o", output, "--size", "151x200", flag); status != exitDone {
			t.Fatalf("%s: status %d, errors %q", flag, status, stderr)
		}
		data, err := os.ReadFile(output)
		if err != nil {
			t.Fatal(err)
		}
		picture, err := png.Decode(bytes.NewReader(data))
		if err != nil {
			t.Fatal(err)
		}
		_, _, _, alpha := picture.At(0, 0).RGBA()
		red, _, blue, _ := picture.At(75, 80).RGBA()
		if size := picture.Bounds().Size(); size != image.Pt(151, 200) || alpha != cornerAlpha || red <= blue {
			t.Errorf("%s: size %v, corner %v, middle %v", flag, size, picture.At(0, 0), picture.At(75, 80))
		}
	}
}

func TestRenderExplainsBadRequestsAndWritesNothing(t *testing.T) {
	body, folder := saveFarAway(t), t.TempDir()
	output := filepath.Join(folder, "body.png")
	for _, test := range []struct {
		args   []string
		status int
		want   string
	}{
		{[]string{body}, exitUsage, ".png"},
		{[]string{body, "-o", filepath.Join(folder, "body.jpg")}, exitUsage, ".png"},
		{[]string{body, "-o", output, "--size", "large"}, exitUsage, "1920x1080"},
		{[]string{body, "-o", output, "--size", "9000x10"}, exitUsage, "4096"},
		{[]string{filepath.Join(folder, "absent.avatar"), "-o", output}, exitFailed, "absent.avatar"},
	} {
		status, _, stderr := execute(t, append([]string{"render"}, test.args...)...)
		if written, _ := os.ReadDir(folder); status != test.status || !strings.Contains(stderr, test.want) || len(written) > 0 {
			t.Errorf("%q: status %d, errors %q, files %v", test.args, status, stderr, written)
		}
	}
}
