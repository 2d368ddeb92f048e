package editors

import (
	"slices"

	"github.com/AllenDang/cimgui-go/imgui"

	"maquette/editors/ui"
	"maquette/internal/geom"
	"maquette/internal/mesh"
	"maquette/latent"
	"maquette/latent/fit"
	"maquette/render"
)

// heatColours run from no error to the end of the scale, and need no telling of red from green.
var heatColours = []ui.Colour{0x35589cff, 0x4aa3c4ff, 0xd9e2c0ff, 0xf2b04eff, 0xd8402fff}

const unseenColour = ui.Faint

// linearOf approximates sRGB's curve by a square, which errs a little on the light side, as lit clay does on the dark.
func linearOf(colour ui.Colour) geom.Vec3 {
	c := colour.NRGBA()
	r, g, b := float32(c.R)/255, float32(c.G)/255, float32(c.B)/255
	return geom.V(r*r, g*g, b*b)
}

// heatMap returns a coat for an avatar's skin, coloured by each vertex's error.
func heatMap(model *latent.Model, avatar latent.Avatar, errors []float32, scale float32) *render.Mesh {
	const thickness = 0.0005 // metres, so that the skin does not show through
	body, last := model.NewDecoder().Decode(avatar), len(heatColours)-1
	coat := mesh.Mesh{FaceStarts: model.Weights().Skin.FaceStarts, Corners: model.Weights().Skin.Corners}
	for v, distance := range errors {
		colour := linearOf(unseenColour)
		if distance != fit.Unseen {
			along := min(distance/scale, 1) * float32(last)
			stop := min(int(along), last-1)
			colour = linearOf(heatColours[stop]).Lerp(linearOf(heatColours[stop+1]), along-float32(stop))
		}
		coat.Positions = append(coat.Positions, body.Positions[v].AddScaled(body.Normals[v], thickness))
		coat.Colours = append(coat.Colours, mesh.Colour{colour.X, colour.Y, colour.Z, 1})
	}
	return &render.Mesh{Look: render.NewLook(&coat), Positions: coat.Positions, Normals: slices.Clone(body.Normals[:len(errors)]), Guide: true}
}

// drawLegend stands the heat map's scale at the right of the viewport.
func drawLegend(viewport ui.Box, scale float32) {
	const width, step, bar, line = 104, 36, 12, 18
	last := len(heatColours) - 1
	room := viewport.Inset(ui.Margin, 10)
	room = room.CutRight(width)
	panel := room.CutTop(float32(last)*step + 3*line + 28)
	panel.Fill(ui.Chrome.Alpha(0.75), ui.Radius)
	ui.Small(func() {
		room = panel.Inset(10, 6)
		room.CutTop(line).Text("Distance", ui.Muted, ui.Left)
		room.CutTop(line/2 + 2)
		for i := last; i >= 0; i-- {
			label := tickLabel(scale*float32(i)/float32(last), true)
			if i == last {
				label = "≥ " + label
			}
			ui.Box{Min: room.Min.Add(ui.XY(bar+8, -line/2)), Max: ui.XY(room.Max.X, room.Min.Y+line/2)}.Text(label, ui.Ink, ui.Left)
			if i > 0 {
				band, top, bottom := room.CutTop(step), heatColours[i].Packed(), heatColours[i-1].Packed()
				imgui.WindowDrawList().AddRectFilledMultiColor(band.Min, band.Min.Add(ui.XY(bar, step)), top, top, bottom, bottom)
			}
		}
		unseen := room.CutBottom(line)
		unseen.CutLeft(bar).Inset(0, (line-bar)/2).Fill(unseenColour, 0)
		unseen.CutLeft(8)
		unseen.Text("No scan", ui.Ink, ui.Left)
	})
	ui.Mark("Legend", tickLabel(scale, true), "How far the scan is from each part of the body", panel)
}
