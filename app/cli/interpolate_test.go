package cli

import (
	"bytes"
	"image"
	"image/png"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"

	"maquette/internal/skeleton"
	"maquette/latent"
	"maquette/latent/avatarfile"
	"maquette/latent/timeline"
	"maquette/render"
	"maquette/render/record"
)

// twoToBlend saves two people, the second with the arms up, as a.avatar and
// b.avatar in a new working folder.
func twoToBlend(t *testing.T) (*latent.Model, [2]latent.Avatar) {
	t.Helper()
	model, err := latent.Default()
	if err != nil {
		t.Fatal(err)
	}
	angles := skeleton.Neutral()
	angles[skeleton.LeftUpperArm].Z, angles[skeleton.RightUpperArm].Z = 1.2, -1.2
	bodies := [2]latent.Avatar{{Code: latent.Code{Shape: latent.Shape{-1, 1}}}, {Code: latent.Code{Shape: latent.Shape{1, -1}, Pose: model.PoseOf(angles)}}}
	t.Chdir(t.TempDir())
	for i, name := range []string{"a.avatar", "b.avatar"} {
		if err := avatarfile.Save(name, model, avatarfile.Document{Avatar: bodies[i]}); err != nil {
			t.Fatal(err)
		}
	}
	return model, bodies
}

func interpolate(t *testing.T, flags string) {
	t.Helper()
	status, _, stderr := execute(t, strings.Fields("interpolate a.avatar b.avatar "+flags)...)
	if status != exitDone {
		t.Fatalf("%s: status %d, errors %q", flags, status, stderr)
	}
}

// unlike counts the pixels that differ plainly between two RGBA pictures.
func unlike(a, b []byte) (count int) {
	for i := 0; i < len(a); i += 4 {
		if max(a[i], b[i])-min(a[i], b[i]) > 40 {
			count++
		}
	}
	return count
}

// portraits draws each body as a recording of its blend should show it.
func portraits(t *testing.T, model *latent.Model, bodies [2]latent.Avatar, size image.Point, frames int) (pictures [2][]byte) {
	t.Helper()
	player := timeline.NewPlayer(model, timeline.Through(bodies[:]...))
	recording := record.Recording{Frames: frames, Size: size, Rate: 1, FrameAll: true, Scene: func(i int) render.Scene {
		return render.Scene{Bodies: []latent.Avatar{player.Frame(i, frames)}, Camera: render.NewCamera()}
	}}
	var camera render.Camera
	err := recording.Write(t.Context(), t.TempDir(), model, func(scene render.Scene, size image.Point) (*image.NRGBA, error) {
		camera = scene.Camera
		for _, p := range model.NewDecoder().Decode(scene.Bodies[0]).Positions {
			if at, _ := camera.Project(p, size); !image.Pt(int(at.X), int(at.Y)).In(image.Rectangle{Max: size}.Inset(1)) {
				t.Fatalf("the body leaves the picture, at %v", at)
			}
		}
		return image.NewNRGBA(image.Rectangle{Max: size}), nil
	}, func(float64) {})
	if err != nil {
		t.Fatal(err)
	}
	bodies[1].Placement.Position = player.At(player.Duration()).Placement.Position // where its feet took it
	if err := withRenderer(model, render.DecoderCPU, func(renderer *render.Renderer) error {
		for i := range bodies {
			picture, err := renderer.Picture(render.Scene{Bodies: bodies[i : i+1], Camera: camera}, size)
			if err != nil {
				return err
			}
			pictures[i] = picture.Pix
		}
		return nil
	}); err != nil {
		t.Fatal(err)
	}
	return pictures
}

func TestInterpolateStartsOnOneBodyAndEndsOnTheOther(t *testing.T) {
	model, bodies := twoToBlend(t)
	want := portraits(t, model, bodies, image.Pt(120, 160), 4)
	apart := unlike(want[0], want[1])
	for _, test := range []struct{ output, input, stream string }{
		{"-a:1%d.mp4", "", "h264,120,160,yuv420p,4"},
		{"blend.webm", "", "vp9,120,160,yuv420p,4"},
		{"blend.gif", "", "gif,120,160,bgra,4"},
		{"frames", "/frame_%04d.png", "png,120,160,rgb24,4"},
	} {
		interpolate(t, "--seconds 0.5 --fps 8 --size 120x160 -o "+test.output)
		input := "file:" + test.output + test.input
		probe, err := exec.Command("ffprobe", "-count_frames", "-of", "csv=p=0",
			"-show_entries", "stream=codec_name,width,height,pix_fmt,nb_read_frames", input).Output()
		if got := strings.TrimSpace(string(probe)); err != nil || got != test.stream {
			t.Fatalf("%s: ffprobe says %q, %v", test.output, got, err)
		}
		pixels, err := exec.Command("ffmpeg", "-i", input, "-f", "rawvideo", "-pix_fmt", "rgba", "-").Output()
		if err != nil {
			t.Fatal(err)
		}
		first, last := unlike(want[0], pixels), unlike(want[1], pixels[len(pixels)-len(want[1]):])
		if apart < 200 || max(first, last) > apart/20 {
			t.Errorf("%s: the ends differ from the bodies in %d and %d pixels, and the bodies from each other in %d", test.output, first, last, apart)
		}
	}
}

func TestInterpolateWritesAnAnimatedMesh(t *testing.T) {
	twoToBlend(t)
	interpolate(t, "--seconds 1 --fps 3 --ping-pong -o blend.glb")
	if data, err := os.ReadFile("blend.glb"); err != nil || !bytes.Contains(data, []byte(`"animations"`)) {
		t.Errorf("the file holds no animation: %v", err)
	}
}

func TestInterpolateGridHasOnePersonInEachRowAndOnePoseInEachColumn(t *testing.T) {
	model, bodies := twoToBlend(t)
	interpolate(t, "--grid 3x2 -o grid")
	files, _ := filepath.Glob("grid/*")
	if len(files) != 6 {
		t.Fatalf("the folder holds %q", files)
	}
	for i, file := range files {
		saved, err := avatarfile.Load(file, model)
		if err != nil || saved.Avatar != latent.Blend(bodies[0], bodies[1], float32(i/3), float32(i%3)/2) {
			t.Errorf("%s is another body; error %v", file, err)
		}
	}

	interpolate(t, "--grid 2x2 --size 201x260 -o sheet.png")
	data, _ := os.ReadFile("sheet.png")
	sheet, err := png.Decode(bytes.NewReader(data))
	if err != nil || sheet.Bounds().Size() != image.Pt(201, 260) {
		t.Fatalf("the sheet is not of its size; error %v", err)
	}
	var tops [4]int // the first row of clay in each cell
	for cell := range tops {
		for y := 129; y >= 0; y-- {
			for x := range 100 {
				if red, _, blue, _ := sheet.At(cell%2*100+x, cell/2*130+y).RGBA(); red > blue+0x1000 {
					tops[cell] = y
				}
			}
		}
	}
	if tops[1] == 0 || tops[3] == 0 || tops[1] >= tops[0] || tops[3] >= tops[2] {
		t.Errorf("the raised arms are not in the second column: the bodies start at rows %v", tops)
	}
}

func TestInterpolateExplainsBadRequestsAndWritesNothing(t *testing.T) {
	twoToBlend(t)
	t.Setenv("PATH", t.TempDir())
	for _, test := range []struct {
		args   string
		status int
		want   string
	}{
		{"-o x.mp4", exitUsage, "at least 2"},
		{"b.avatar", exitUsage, "output"},
		{"b.avatar -o x.avi", exitUsage, ".webm"},
		{"b.avatar -o x.gif --seconds 0", exitUsage, "--seconds"},
		{"b.avatar -o x.gif --seconds 1e30", exitUsage, "1000000 frames"},
		{"b.avatar -o x.gif --fps NaN", exitUsage, "rate"},
		{"b.avatar -o x.gif --size 5000x10", exitUsage, "4096"},
		{"b.avatar -o x.gif --loop --ping-pong", exitUsage, "ping-pong"},
		{"b.avatar -o x.gif --extrapolate", exitUsage, "--grid"},
		{"b.avatar -o x.mp4 --grid 3x3", exitUsage, ".png"},
		{"b.avatar -o x.png --grid 1x3", exitUsage, "5x5"},
		{"b.avatar -o x --grid 3x3 --format fbx", exitUsage, "obj"},
		{"b.avatar a.avatar -o x.png --grid 3x3", exitUsage, "two bodies"},
		{"absent.avatar -o x.gif", exitFailed, "absent.avatar"},
		{"b.avatar -o absent/x", exitFailed, "no such folder"},
		{"b.avatar -o x.mp4", exitFailed, "apt install ffmpeg"},
	} {
		status, _, stderr := execute(t, strings.Fields("interpolate a.avatar "+test.args)...)
		if files, _ := os.ReadDir("."); status != test.status || !strings.Contains(stderr, test.want) || len(files) != 2 {
			t.Errorf("%s: status %d, errors %q, files %v", test.args, status, stderr, files)
		}
	}
}
