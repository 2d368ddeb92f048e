package video

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"image"
	"image/color"
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
	"strings"
	"testing"
)

var (
	firstColour = color.NRGBA{R: 200, G: 40, B: 30, A: 255}
	lastColour  = color.NRGBA{R: 30, G: 190, B: 60, A: 255}
	small       = Settings{Size: image.Pt(64, 48), Rate: 25, Frames: 10}
	outputs     = []string{"clip.mp4", "clip.webm", "clip.gif", "frames"}
)

// cut is a source of flat pictures, in lastColour for the last frame alone.
func cut(frames int) Source {
	return func(frame int, size image.Point) (*image.NRGBA, error) {
		c := firstColour
		if frame == frames-1 {
			c = lastColour
		}
		return &image.NRGBA{Pix: bytes.Repeat([]byte{c.R, c.G, c.B, c.A}, size.X*size.Y), Stride: 4 * size.X, Rect: image.Rectangle{Max: size}}, nil
	}
}

func ignore(float64) {}

func check(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func run(t *testing.T, program, options, input string, after ...string) []byte {
	t.Helper()
	args := append(strings.Fields("-v error "+options), "-i", input)
	output, err := exec.Command(program, append(args, after...)...).Output()
	if err != nil {
		t.Fatalf("%s on %s: %v", program, input, err)
	}
	return output
}

func names(t *testing.T, folder string) string {
	t.Helper()
	files, err := os.ReadDir(folder)
	check(t, err)
	var names []string
	for _, file := range files {
		names = append(names, file.Name())
	}
	return strings.Join(names, " ")
}

func TestEachFormatHoldsWhatWasAskedForInTheRightColours(t *testing.T) {
	const colours = "color_range=tv color_space=bt709 color_transfer=iec61966-2-1 color_primaries=bt709 pix_fmt=yuv420p "
	t.Chdir(t.TempDir())
	for _, test := range []struct{ name, input, want string }{
		{"-a:b 100%d.MP4", "", colours + "codec_name=h264 width=66 height=48 r_frame_rate=25/2 duration=0.800000"},
		{"pipe:1.webm", "", colours + "codec_name=vp9 width=66 height=48 r_frame_rate=25/2 duration=0.800000"},
		{"-%s.gif", "", "codec_name=gif width=65 height=47 duration=0.800000"},
		{"-frames:", "/frame_%04d.png", "codec_name=png width=65 height=47"},
	} {
		done := 0.0
		check(t, Write(t.Context(), test.name, Settings{image.Pt(65, 47), 12.5, 10}, cut(10), func(share float64) { done = share }))
		input := "file:" + test.name + test.input
		probe := string(run(t, "ffprobe", "-count_frames -show_streams -show_format", input))
		for _, want := range append(strings.Fields(test.want), "nb_read_frames=10") {
			if !strings.Contains(probe, "\n"+want+"\n") {
				t.Errorf("%s lacks %s", test.name, want)
			}
		}
		pixels := run(t, "ffmpeg", "", input, "-f", "rawvideo", "-pix_fmt", "rgba", "-")
		for want, got := range map[color.NRGBA][]byte{firstColour: pixels, lastColour: pixels[len(pixels)-4:]} {
			if miss := rgbOf(got).vector().Distance(rgbOf([]byte{want.R, want.G, want.B}).vector()); miss > 5 || done != 1 {
				t.Errorf("%s: %v came back as %v, and the progress ended at %g", test.name, want, got[:3], done)
			}
		}
	}
}

func TestAnMP4HasItsIndexAtTheFront(t *testing.T) {
	path := filepath.Join(t.TempDir(), "clip.mp4")
	check(t, Write(t.Context(), path, small, cut(10), ignore))
	data, err := os.ReadFile(path)
	check(t, err)
	if index := bytes.Index(data, []byte("moov")); index < 0 || index > bytes.Index(data, []byte("mdat")) {
		t.Errorf("the index is at byte %d of %d", index, len(data))
	}
}

func TestCancelAndFailureLeaveTheOldOutputAlone(t *testing.T) {
	broken := errors.New("the device was lost")
	for _, name := range append(outputs, "new frames") {
		for _, want := range []error{context.Canceled, broken} {
			folder := t.TempDir()
			old := filepath.Join(folder, name)
			if filepath.Ext(name) == "" {
				check(t, os.Mkdir(filepath.Join(folder, "frames"), 0o777))
				old = filepath.Join(folder, "frames", "frame_0001.png")
			}
			check(t, os.WriteFile(old, []byte("old"), 0o666))
			before := names(t, folder) + names(t, filepath.Dir(old))

			ctx, cancel := context.WithCancel(t.Context())
			halfWay := false
			err := Write(ctx, filepath.Join(folder, name), small, func(frame int, size image.Point) (*image.NRGBA, error) {
				if halfWay && errors.Is(want, broken) {
					return nil, broken
				} else if halfWay {
					cancel()
				}
				return cut(10)(frame, size)
			}, func(done float64) { halfWay = done >= 0.5 })
			cancel()
			kept, _ := os.ReadFile(old)
			if after := names(t, folder) + names(t, filepath.Dir(old)); !errors.Is(err, want) || after != before || string(kept) != "old" {
				t.Errorf("%s, %v: error %v, files %q", name, want, err, after)
			}
		}
	}
}

func TestFramesReplaceAnEarlierRecordingAndNothingElse(t *testing.T) {
	folder := filepath.Join(t.TempDir(), "take.1") + string(filepath.Separator)
	check(t, Write(t.Context(), folder, small, cut(10), ignore))
	check(t, os.WriteFile(filepath.Join(folder, "notes.png"), nil, 0o666))
	check(t, Write(t.Context(), filepath.Clean(folder), Settings{small.Size, 25, 2}, cut(2), ignore))
	if got := names(t, folder); got != "frame_0001.png frame_0002.png notes.png" {
		t.Errorf("the folder holds %s", got)
	}
}

func TestAFailingFFmpegIsQuotedAndLeavesNoFile(t *testing.T) {
	for script, want := range map[string]string{
		"echo \"Unknown encoder 'libx264'\" >&2; exit 1": "Unknown encoder 'libx264'",
		"cat >/dev/null; exit 3":                         "exit status 3",
		"cat >/dev/null":                                 "unfinished",
		"kill -9 $$":                                     "killed",
		`for f; do :; done; cat >"${f#file:}"; echo Error: full >&2`: "Error: full",
	} {
		t.Run(want, func(t *testing.T) {
			programs, folder := t.TempDir(), t.TempDir()
			check(t, os.WriteFile(filepath.Join(programs, "ffmpeg"), []byte("#!/bin/sh\n"+script), 0o777))
			t.Setenv("PATH", programs+string(filepath.ListSeparator)+os.Getenv("PATH"))
			err := Write(t.Context(), filepath.Join(folder, "clip.mp4"), small, cut(10), ignore)
			if text := fmt.Sprint(err); !strings.Contains(text, want) || !strings.Contains(text, "clip.mp4") || names(t, folder) != "" {
				t.Errorf("error %v, files %q", err, names(t, folder))
			}
		})
	}
}

func TestWithoutFFmpegThereAreStillGIFAndFrames(t *testing.T) {
	t.Setenv("PATH", t.TempDir())
	folder := t.TempDir()
	for _, name := range outputs {
		if err := Write(t.Context(), filepath.Join(folder, name), small, cut(10), ignore); err != nil && !errors.Is(err, ErrNoFFmpeg) {
			t.Errorf("%s: %v", name, err)
		}
	}
	if got := names(t, folder); got != "clip.gif frames" {
		t.Errorf("the folder holds %q", got)
	}
}

func TestMemoryDoesNotGrowWithLength(t *testing.T) {
	const frames, side = 60, 256
	for _, name := range outputs {
		var live []int64
		check(t, Write(t.Context(), filepath.Join(t.TempDir(), name), Settings{image.Pt(side, side), 25, frames}, cut(frames), func(done float64) {
			if done == 0.1 || done == 1 {
				var stats runtime.MemStats
				runtime.GC()
				runtime.GC() // the second empties the pools
				runtime.ReadMemStats(&stats)
				live = append(live, int64(stats.HeapAlloc))
			}
		}))
		if grown := live[1] - live[0]; grown > 2*4*side*side {
			t.Errorf("%s: the heap grew by %d bytes", name, grown)
		}
	}
}
