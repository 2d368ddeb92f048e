package cli

import (
	"image"
	"image/png"
	"io"

	"github.com/spf13/cobra"

	"maquette/internal/atomicfile"
	"maquette/latent"
	"maquette/render"
)

// writeContactSheet draws bodies in rows of so many columns, as a PNG file. A
// size of zero suits the number of bodies.
func writeContactSheet(command *cobra.Command, shared *globals, model *latent.Model, path string,
	bodies []latent.Avatar, columns int, size image.Point) error {
	if size == (image.Point{}) {
		size = image.Pt(320*columns, 400*((len(bodies)+columns-1)/columns))
		if side := max(size.X, size.Y); side > render.MaxSide {
			size = size.Mul(render.MaxSide).Div(side)
		}
	}
	return atomicfile.Write(path, func(w io.Writer) error {
		return withRenderer(model, shared.decoder, func(renderer *render.Renderer) error {
			bar := newProgress(command, "Drawing", len(bodies))
			sheet, err := render.ContactSheet(command.Context(), func(scene render.Scene, cell image.Point) (*image.NRGBA, error) {
				_ = bar.Add(1)
				return renderer.Picture(scene, cell)
			}, model, bodies, columns, size)
			if err != nil {
				return err
			}
			return png.Encode(w, sheet)
		})
	})
}
