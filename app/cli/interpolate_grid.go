package cli

import (
	"fmt"
	"path/filepath"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"maquette/internal/atomicfile"
	"maquette/internal/video"
	"maquette/latent"
	"maquette/latent/export"
)

const maxGridSide = 32

// gridFlag is the value of --grid.
type gridFlag struct{ columns, rows int }

func (g *gridFlag) Type() string { return "COLUMNSxROWS" }

func (g *gridFlag) String() string {
	if *g == (gridFlag{}) {
		return ""
	}
	return fmt.Sprintf("%dx%d", g.columns, g.rows)
}

func (g *gridFlag) Set(value string) error {
	var size sizeFlag
	if size.Set(value) != nil || min(size.X, size.Y) < 2 || max(size.X, size.Y) > maxGridSide {
		return fmt.Errorf("give columns and rows from 2 to %d, such as 5x5", maxGridSide)
	}
	*g = gridFlag{size.X, size.Y}
	return nil
}

func bodyFormats() []string {
	formats := bodyExtensions()
	for i, extension := range formats {
		formats[i] = strings.TrimPrefix(extension, ".")
	}
	return formats
}

func (o *interpolation) drawsSheet() bool { return strings.EqualFold(filepath.Ext(o.output), ".png") }

func (o *interpolation) checkGrid(command *cobra.Command, bodies int) error {
	switch given := command.Flags().Changed; {
	case bodies != 2:
		return usagef("--grid blends two bodies, not %d", bodies)
	case !o.drawsSheet() && !video.NamesFolder(o.output):
		return usagef("with --grid, -o must name a .png sheet or a folder")
	case o.drawsSheet() && given("format"):
		return usagef("--format is for a folder, not for a sheet")
	case !slices.Contains(bodyFormats(), o.format):
		return usagef("--format must be one of %s", strings.Join(bodyFormats(), ", "))
	}
	return nil
}

func (o *interpolation) writeGrid(command *cobra.Command, shared *globals, model *latent.Model, bodies []latent.Avatar) error {
	var reach float32
	if o.extrapolate {
		reach = latent.BlendReach
	}
	columns := o.grid.columns
	grid := latent.BlendGrid(bodies[0], bodies[1], columns, o.grid.rows, reach)
	if o.drawsSheet() {
		return writeContactSheet(command, shared, model, o.output, grid, columns, o.size.Point)
	}
	name := func(i int) string { return fmt.Sprintf("shape%02d_pose%02d.%s", i/columns+1, i%columns+1, o.format) }
	return writeBodyFolder(command, model, o.output, grid, name, nil)
}

// writeBodyFolder writes one file for each body. outdated is as for [atomicfile.WriteFolder].
func writeBodyFolder(command *cobra.Command, model *latent.Model, path string, bodies []latent.Avatar,
	name func(i int) string, outdated func(name string) bool) error {
	bar := newProgress(command, "Writing", len(bodies))
	return atomicfile.WriteFolder(path, outdated, func(folder string) error {
		for i, body := range bodies {
			if err := command.Context().Err(); err != nil {
				return err
			}
			if err := writeBody(filepath.Join(folder, name(i)), model, body, export.Options{}); err != nil {
				return err
			}
			_ = bar.Add(1)
		}
		return nil
	})
}
