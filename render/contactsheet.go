package render

import (
	"context"
	"fmt"
	"image"
	"image/color"
	"image/draw"

	"maquette/internal/geom"
	"maquette/latent"
)

// DrawFunc makes the picture of a scene. [Renderer.Picture] is one; the editor
// wraps it, to draw on the window's thread.
type DrawFunc func(scene Scene, size image.Point) (*image.NRGBA, error)

// sheetGutter is the width, in pixels, of the lines between the cells of a contact sheet.
const sheetGutter = 2

// ContactSheet draws bodies in rows of so many columns, each in a cell of its
// own. One camera serves all, so that their sizes can be compared.
func ContactSheet(ctx context.Context, picture DrawFunc, model *latent.Model, bodies []latent.Avatar,
	columns int, size image.Point) (*image.NRGBA, error) {
	if len(bodies) == 0 || columns < 1 {
		return nil, fmt.Errorf("a sheet cannot have %d bodies in %d columns", len(bodies), columns)
	}
	rows := (len(bodies) + columns - 1) / columns
	pitch := image.Pt((size.X+sheetGutter)/columns, (size.Y+sheetGutter)/rows)
	cell := pitch.Sub(image.Pt(sheetGutter, sheetGutter))
	if min(cell.X, cell.Y) < 1 {
		return nil, fmt.Errorf("a sheet of %dx%d pixels has no room for %d columns and %d rows", size.X, size.Y, columns, rows)
	}
	margin := size.Sub(image.Pt(columns*pitch.X-sheetGutter, rows*pitch.Y-sheetGutter)).Div(2)

	bodies, bounds := centred(model, bodies)
	camera := NewCamera()
	camera.Frame(bounds, cell)

	sheet := image.NewNRGBA(image.Rectangle{Max: size})
	draw.Draw(sheet, sheet.Rect, image.NewUniform(color.NRGBA{R: 0x16, G: 0x17, B: 0x1a, A: 0xff}), image.Point{}, draw.Src)
	for i := range bodies {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		drawn, err := picture(Scene{Bodies: bodies[i : i+1], Camera: camera}, cell)
		if err != nil {
			return nil, err
		}
		corner := margin.Add(image.Pt(i%columns*pitch.X, i/columns*pitch.Y))
		draw.Draw(sheet, drawn.Rect.Add(corner), drawn, image.Point{}, draw.Src)
	}
	return sheet, nil
}

// centred returns the bodies each moved over the origin, and the box around them all.
func centred(model *latent.Model, bodies []latent.Avatar) ([]latent.Avatar, geom.Box) {
	decoder := model.NewDecoder()
	moved := make([]latent.Avatar, len(bodies))
	var corners []geom.Vec3
	for i, body := range bodies {
		box := geom.Bounds(decoder.Decode(body).Positions)
		shift := geom.V(box.Centre().X, 0, box.Centre().Z)
		body.Placement.Position = body.Placement.Position.Sub(shift)
		moved[i], corners = body, append(corners, box.Min.Sub(shift), box.Max.Sub(shift))
	}
	return moved, geom.Bounds(corners)
}
