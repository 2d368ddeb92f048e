package cli

import (
	"os"
	"path/filepath"
	"strings"
	"testing"

	"maquette/internal/bvh"
	"maquette/internal/skeleton"
	"maquette/latent"
	"maquette/latent/avatarfile"
	"maquette/latent/motion"
)

// clipToPlay adds to the bodies of twoToBlend a second of gliding forward by one leg, as glide.bvh.
func clipToPlay(t *testing.T) *latent.Model {
	t.Helper()
	model, _ := twoToBlend(t)
	clip := motion.Clip{Rate: 20}
	for f := range 21 {
		clip.Frames = append(clip.Frames, motion.Frame{Angles: skeleton.Neutral(), Travel: latent.Vec3{Y: 1, Z: float32(f) / 20}})
	}
	if err := clip.WriteBVH("glide.bvh", model, latent.Avatar{}); err != nil {
		t.Fatal(err)
	}
	return model
}

func animate(t *testing.T, want int, flags string) string {
	t.Helper()
	status, stdout, stderr := execute(t, strings.Fields("animate --motion glide.bvh "+flags)...)
	if status != want {
		t.Fatalf("%s: status %d, want %d; errors %q", flags, status, want, stderr)
	}
	return stdout + stderr
}

func TestAnimateTrimsAndWritesEachKindOfOutput(t *testing.T) {
	model := clipToPlay(t)
	animate(t, exitDone, "a.avatar --from 0.25 --to 0.75 -o part.bvh")
	if part, err := bvh.Read("part.bvh"); err != nil || part.Frames() != 11 || part.FrameTime != 0.05 {
		t.Errorf("half a second at the clip's rate gave %v, %v", part, err)
	}

	animate(t, exitDone, "a.avatar --fps 4 --format avatar -o frames")
	animate(t, exitDone, "a.avatar --fps 2 --format avatar -o frames")
	files, _ := filepath.Glob("frames/*")
	if len(files) != 3 {
		t.Fatalf("a shorter sequence over a longer one left %v", files)
	}
	if last, err := avatarfile.Load(files[2], model); err != nil || last.Avatar.Shape[0] != -1 || last.Avatar.Placement.Position.Z < 0.6 {
		t.Errorf("the last frame stands at %v (%v)", last.Avatar.Placement.Position, err)
	}

	for name, start := range map[string]string{"out.glb": "glTF", "out.gif": "GIF8"} {
		animate(t, exitDone, "a.avatar --fps 1 --size 48x48 -o "+name)
		if data, err := os.ReadFile(name); err != nil || !strings.HasPrefix(string(data), start) {
			t.Errorf("%s is not of its kind (%v)", name, err)
		}
	}
}

func TestAnimateShowsItsMappingAndExplainsMistakes(t *testing.T) {
	clipToPlay(t)
	for _, c := range []struct {
		flags  string
		status int
		want   string
	}{
		{"--print-mapping --map neck=", exitDone, "Neck           -\nHead           Head\n"},
		{"--print-mapping --map Neck=", exitDone, "Unused: Neck"},
		{"a.avatar -o x.glb --map LeftFoot=", exitFailed, "Still needed: LeftFoot"},
		{"a.avatar -o x.glb --map Tail=Spine", exitUsage, "one of Hips, Spine"},
		{"a.avatar -o x.glb --from 2", exitUsage, "lasts 1.00 seconds"},
		{"a.avatar -o x.glb --fps 0", exitUsage, "--fps"},
		{"a.avatar -o x.glb --format ply", exitUsage, "for a folder"},
		{"a.avatar -o x.fbx", exitUsage, ".bvh"},
		{"-o x.glb", exitUsage, "BODY"},
	} {
		if got := animate(t, c.status, c.flags); !strings.Contains(got, c.want) {
			t.Errorf("%s printed %q, want %q", c.flags, got, c.want)
		}
	}
}
