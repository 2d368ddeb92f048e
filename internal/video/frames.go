package video

import (
	"context"
	"fmt"
	"image"
	"image/png"
	"io"
	"path/filepath"
	"regexp"
	"strconv"

	"maquette/internal/atomicfile"
)

var frameName = regexp.MustCompile(`^frame_\d{4,7}\.png$`)

// writeFrames replaces all the frames of an earlier recording in the folder,
// which would otherwise play on after this one's.
func writeFrames(ctx context.Context, path string, r reel) error {
	digits := max(4, len(strconv.Itoa(r.Frames)))
	encoder := png.Encoder{CompressionLevel: png.BestSpeed}
	return atomicfile.WriteFolder(path, frameName.MatchString, func(folder string) error {
		return r.play(ctx, func(frame int, picture *image.NRGBA) error {
			name := fmt.Sprintf("frame_%0*d.png", digits, frame+1)
			return atomicfile.Write(filepath.Join(folder, name), func(w io.Writer) error { return encoder.Encode(w, picture) })
		})
	})
}
