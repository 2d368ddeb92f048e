// Package video writes pictures as MP4, WebM, GIF or a folder of PNG frames.
// It holds only a few at a time, and leaves the whole output or nothing.
package video

import (
	"context"
	"errors"
	"fmt"
	"image"
	"math"
	"os"
	"path/filepath"
	"strings"
)

// The limits of a video. Rates are in frames a second.
const (
	MaxFrames = 1_000_000
	MinRate   = 0.1
	MaxRate   = 1000
)

// Format is a kind of output, named by its extension.
type Format string

// The formats.
const (
	MP4    Format = ".mp4"
	WebM   Format = ".webm"
	GIF    Format = ".gif"
	Folder Format = "" // of numbered PNG files
)

// FormatOf returns the format that a path asks for.
func FormatOf(path string) (Format, error) {
	switch format := Format(strings.ToLower(filepath.Ext(path))); {
	case path == "":
		return "", errors.New("expected the name of a video or a folder")
	case format == MP4, format == WebM, format == GIF:
		return format, nil
	case NamesFolder(path):
		return Folder, nil
	default:
		return "", fmt.Errorf("cannot record to %s: the name must end in .mp4, .webm or .gif, or be that of a folder, for PNG frames", path)
	}
}

// NamesFolder reports whether path is a folder, or has no extension.
func NamesFolder(path string) bool {
	info, err := os.Stat(path)
	return path != "" && filepath.Ext(path) == "" || err == nil && info.IsDir()
}

// Settings are the measures of a video.
type Settings struct {
	Size   image.Point
	Rate   float64 // frames a second
	Frames int
}

// FramesIn returns the frames in so many seconds: at least two, for a start and
// an end. Past [MaxFrames] it only returns a number that is past it too.
func FramesIn(seconds, rate float64) int {
	return int(min(max(math.Round(seconds*rate), 2), MaxFrames+1))
}

// Check reports why no video can have the settings, or nil if one can.
func (s Settings) Check() error {
	switch inRange := s.Rate >= MinRate && s.Rate <= MaxRate; {
	case !inRange:
		return fmt.Errorf("the rate must be from %g to %d frames a second", MinRate, MaxRate)
	case s.Frames < 1 || s.Frames > MaxFrames:
		return fmt.Errorf("a video must have from 1 to %d frames", MaxFrames)
	case min(s.Size.X, s.Size.Y) < 1:
		return fmt.Errorf("a video cannot be %dx%d", s.Size.X, s.Size.Y)
	}
	return nil
}

// Suit returns the nearest settings that play everywhere in a format, and a
// remark for the user if they are not the ones given.
func (f Format) Suit(s Settings) (suited Settings, remark string) {
	switch even := s.Size.Add(image.Pt(s.Size.X%2, s.Size.Y%2)); {
	case f.usesFFmpeg() && even != s.Size:
		s.Size = even
		return s, fmt.Sprintf("video needs even sizes, so this one is %dx%d", even.X, even.Y)
	case f == GIF && s.Rate > maxGIFRate:
		s.Frames, s.Rate = min(s.Frames, FramesIn(float64(s.Frames)/s.Rate, maxGIFRate)), maxGIFRate
		return s, fmt.Sprintf("a GIF plays at most %d frames a second, so this one skips some and keeps its length", maxGIFRate)
	}
	return s, ""
}

// Source draws one of a video's frames, opaque and at the given size. Frames are
// asked for in order, except that a GIF looks at a few first to choose its colours.
type Source func(frame int, size image.Point) (*image.NRGBA, error)

// Write makes the video at path, in the format of [FormatOf] and with the
// settings of [Format.Suit]. progress is given the share of the work that is done.
func Write(ctx context.Context, path string, asked Settings, source Source, progress func(done float64)) error {
	format, err := FormatOf(path)
	if err != nil {
		return err
	}
	if err := asked.Check(); err != nil {
		return fmt.Errorf("cannot record to %s: %w", path, err)
	}
	r := reel{asked: asked.Frames, source: source, progress: progress}
	r.Settings, _ = format.Suit(asked)
	switch format {
	case GIF:
		return writeGIF(ctx, path, r)
	case Folder:
		return writeFrames(ctx, path, r)
	default:
		return writeWithFFmpeg(ctx, path, format, r)
	}
}

// A reel hands an encoder its pictures.
type reel struct {
	Settings
	asked    int // frames in the source, of which some may be skipped
	source   Source
	progress func(float64)
}

func (r reel) picture(ctx context.Context, frame int) (*image.NRGBA, error) {
	if err := ctx.Err(); err != nil {
		return nil, err
	}
	picture, err := r.source(spread(frame, r.Frames, r.asked), r.Size)
	if err == nil && (picture.Rect != image.Rectangle{Max: r.Size} || picture.Stride != 4*r.Size.X) {
		err = fmt.Errorf("frame %d is not of the video's size", frame+1)
	}
	return picture, err
}

// play gives use every picture in turn.
func (r reel) play(ctx context.Context, use func(frame int, picture *image.NRGBA) error) error {
	for frame := range r.Frames {
		picture, err := r.picture(ctx, frame)
		if err != nil {
			return err
		}
		if err := use(frame, picture); err != nil {
			return err
		}
		r.progress(float64(frame+1) / float64(r.Frames))
	}
	return ctx.Err()
}

// spread returns the ith of count numbers that run evenly from 0 to total-1.
func spread(i, count, total int) int {
	return int(math.Round(float64(i) * float64(total-1) / float64(max(count-1, 1))))
}
