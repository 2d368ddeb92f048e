package editors

import (
	"fmt"

	"github.com/AllenDang/cimgui-go/imgui"

	"maquette/editors/ui"
)

// drawCurves plots the share of the scan that is within each distance, and reads it off under the mouse.
func (o *fitOutcome) drawCurves(shown *fitStage) {
	const height, line, ticks = 150, 17, 4
	imgui.InvisibleButton("Curve", ui.XY(imgui.ContentRegionAvail().X, height))
	box, hovered := ui.Box{Min: imgui.ItemRectMin(), Max: imgui.ItemRectMax()}, imgui.IsItemHovered()
	box.Fill(ui.Chrome, ui.Radius)
	plot := ui.Box{Min: box.Min.Add(ui.XY(44, 12)), Max: box.Max.Sub(ui.XY(22, 24))}
	at := func(x, y float32) imgui.Vec2 { return ui.XY(plot.Min.X+x*plot.Size().X, plot.Max.Y-y*plot.Size().Y) }
	around := func(p imgui.Vec2, x float32) ui.Box { return ui.Box{Min: p, Max: p}.Inset(-x, -line/2) }
	list, pointed := imgui.WindowDrawList(), min(max((imgui.MousePos().X-plot.Min.X)/plot.Size().X, 0), 1)

	ui.Small(func() {
		for tick := range ticks + 1 {
			t := float32(tick) / ticks
			list.AddLineV(at(t, 0), at(t, 1), ui.Field.Packed(), 1)
			list.AddLineV(at(0, t), at(1, t), ui.Field.Packed(), 1)
			around(at(t, 0).Add(ui.XY(0, 12)), 25).Text(tickLabel(t*o.scale, tick == ticks), ui.Muted, ui.Centre)
			if tick%2 == 0 {
				around(at(0, t).Sub(ui.XY(26, 0)), 20).Text(fmt.Sprintf("%.0f%%", 100*t), ui.Muted, ui.Right)
			}
		}
		if hovered {
			list.AddLineV(at(pointed, 0), at(pointed, 1), ui.Faint.Packed(), 1)
		}
		key := plot.Inset(4, 3)
		draw := func(label string, curve *fitStage) {
			colour := ui.Muted
			if curve == shown {
				colour = ui.Accent
			}
			const steps = 80
			for step := range steps + 1 {
				x := float32(step) / steps
				list.PathLineTo(at(x, curve.shareWithin(x*o.scale)))
			}
			list.PathStrokeV(colour.Packed(), 0, 1.8)
			text := label + ": mean " + millimetres(curve.Mean)
			if hovered {
				text = fmt.Sprintf("%.0f%% within %s", 100*curve.shareWithin(pointed*o.scale), millimetres(pointed*o.scale))
			}
			key.CutBottom(line).Text(text, colour, ui.Right)
		}
		if draw("Fitted", o.bare); o.refined != nil {
			draw("Refined", o.refined)
		}
	})
	ui.Describe("Curve", millimetres(shown.Mean), "The share of the scan that lies within each distance of the body. The sooner it rises, the better.")
}

func tickLabel(metres float32, withUnit bool) string {
	if withUnit {
		return fmt.Sprintf("%.0f mm", 1000*metres)
	}
	return fmt.Sprintf("%.0f", 1000*metres)
}
