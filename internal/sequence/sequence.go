// Package sequence writes a movement as a folder with one file for each frame.
package sequence

import (
	"context"
	"fmt"
	"path/filepath"
	"regexp"
	"strconv"

	"maquette/internal/atomicfile"
)

// SideName is for the materials and textures that the frames share.
const SideName = "frames"

// Write fills a folder with frame_0001.obj and so on, wholly or not at all. It
// removes what is left there of a longer sequence with the same extension.
// progress is given the share of the work that is done.
func Write(ctx context.Context, folder, extension string, frames int, write func(path string, frame int) error, progress func(done float64)) error {
	digits := max(4, len(strconv.Itoa(frames)))
	outdated := regexp.MustCompile(`^frame_\d+` + regexp.QuoteMeta(extension) + `$`).MatchString
	return atomicfile.WriteFolder(folder, outdated, func(temp string) error {
		for f := range frames {
			if err := ctx.Err(); err != nil {
				return err
			}
			if err := write(filepath.Join(temp, fmt.Sprintf("frame_%0*d%s", digits, f+1, extension)), f); err != nil {
				return err
			}
			progress(float64(f+1) / float64(frames))
		}
		return nil
	})
}
