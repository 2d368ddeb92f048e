package video

import (
	"bytes"
	"cmp"
	"context"
	"errors"
	"fmt"
	"image"
	"os"
	"os/exec"
	"strconv"
	"strings"
	"time"

	"maquette/internal/atomicfile"
)

// ErrNoFFmpeg says how to get ffmpeg, and what can be done without it.
var ErrNoFFmpeg = errors.New("MP4 and WebM need ffmpeg, which was not found. Install it " +
	"(Debian and Ubuntu: apt install ffmpeg; macOS: brew install ffmpeg; Windows: winget install ffmpeg), " +
	"or record a GIF or a folder of PNG frames, which need nothing")

// The pictures are sRGB. They are converted with the matrix and range of BT.709,
// and the stream says all three, so that no player has to guess.
const colourArguments = "-vf scale=out_color_matrix=bt709:out_range=tv:flags=accurate_rnd+full_chroma_int,format=yuv420p," +
	"setparams=colorspace=bt709:color_primaries=bt709:color_trc=iec61966-2-1:range=tv " +
	"-colorspace bt709 -color_primaries bt709 -color_trc iec61966-2-1 -color_range tv"

var codecArguments = map[Format]string{
	// Adaptive quantisation 3 spends bits on the dark backdrop, which would band.
	MP4:  "-c:v libx264 -crf 17 -preset fast -aq-mode 3 -movflags +faststart -f mp4",
	WebM: "-c:v libvpx-vp9 -crf 22 -b:v 0 -cpu-used 4 -row-mt 1 -f webm",
}

func (f Format) usesFFmpeg() bool { return codecArguments[f] != "" }

// Available returns [ErrNoFFmpeg] if the format cannot be written on this machine.
func (f Format) Available() error {
	if _, err := exec.LookPath("ffmpeg"); err != nil && f.usesFFmpeg() {
		return ErrNoFFmpeg
	}
	return nil
}

func writeWithFFmpeg(ctx context.Context, path string, format Format, r reel) error {
	if err := format.Available(); err != nil {
		return err
	}
	output, err := atomicfile.Create(path)
	if err != nil {
		return err
	}
	defer output.Abort()
	if err := encode(ctx, output.TempPath(), format, r); err != nil {
		return fmt.Errorf("cannot write %s: %w", path, err)
	}
	return output.Commit()
}

func ffmpegArguments(path string, format Format, s Settings) []string {
	input := fmt.Sprintf("-nostdin -loglevel error -xerror -y -f rawvideo -pixel_format rgba -video_size %dx%d -framerate %s -i pipe:0",
		s.Size.X, s.Size.Y, strconv.FormatFloat(s.Rate, 'f', -1, 64))
	// With its protocol named, no path can be taken for an option or a URL.
	return append(strings.Fields(input+" "+colourArguments+" "+codecArguments[format]), "file:"+path)
}

// encode streams the pictures through a pipe, which holds back drawing while ffmpeg is behind.
func encode(ctx context.Context, path string, format Format, r reel) error {
	running, stop := context.WithCancel(ctx)
	defer stop()
	var complaint firstLines
	ffmpeg := exec.CommandContext(running, "ffmpeg", ffmpegArguments(path, format, r.Settings)...)
	ffmpeg.Stderr, ffmpeg.WaitDelay = &complaint, time.Second
	pipe, err := ffmpeg.StdinPipe()
	if err != nil {
		return err
	}
	if err := ffmpeg.Start(); err != nil {
		return fmt.Errorf("ffmpeg did not start: %w", err)
	}
	// Where ffmpeg is a script, its children outlive it and could leave a write waiting.
	context.AfterFunc(running, func() { _ = pipe.Close() })

	var pipeErr error
	err = r.play(ctx, func(_ int, picture *image.NRGBA) error {
		_, pipeErr = pipe.Write(picture.Pix)
		return pipeErr
	})
	drawingFailed := err != nil && pipeErr == nil
	if drawingFailed {
		stop()
	}
	_ = pipe.Close() // ends the stream; ffmpeg's status tells whether it all arrived
	exit := ffmpeg.Wait()

	switch written, statErr := os.Stat(path); {
	case drawingFailed || ctx.Err() != nil:
		return cmp.Or(ctx.Err(), err)
	// Some versions complain of a full disk and still exit with 0.
	case exit != nil || pipeErr != nil || statErr != nil || written.Size() == 0 || complaint.mentions("Error"):
		reason := cmp.Or(exit, errors.New("it left the video unfinished")).Error()
		return fmt.Errorf("ffmpeg failed: %s. A GIF or a folder of PNG frames does not need it", cmp.Or(complaint.String(), reason))
	}
	return nil
}

// firstLines keeps the start of ffmpeg's errors, where the cause is.
type firstLines struct{ text []byte }

func (f *firstLines) Write(p []byte) (int, error) {
	const limit = 400
	f.text = append(f.text, p[:min(len(p), limit-len(f.text))]...)
	return len(p), nil
}

func (f *firstLines) mentions(word string) bool { return bytes.Contains(f.text, []byte(word)) }

func (f *firstLines) String() string {
	return strings.ReplaceAll(strings.Trim(strings.ToValidUTF8(string(f.text), ""), " .\r\n"), "\n", "; ")
}
