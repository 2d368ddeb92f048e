package ui

import "github.com/AllenDang/cimgui-go/imgui"

// Icon is a line drawing: strokes through points, measured from its centre.
type Icon [][][2]float32

// The icons.
var (
	IconFolded   = Icon{{{-2, -4}, {2, 0}, {-2, 4}}}
	IconUnfolded = Icon{{{-4, -2}, {0, 2}, {4, -2}}}
	IconTick     = Icon{{{-4, 0}, {-1, 3}, {4, -3}}}
	IconPlus     = Icon{{{-4.5, 0}, {4.5, 0}}, {{0, -4.5}, {0, 4.5}}}
	IconUp       = Icon{{{-4, -1}, {0, -5}, {4, -1}}, {{0, -5}, {0, 5}}}
	IconFolder   = Icon{{{0, 5}, {-6, 5}, {-6, -5}, {-2, -5}, {0, -3}, {6, -3}, {6, 5}, {0, 5}}}
	IconFile     = Icon{{{0, 6}, {-4.5, 6}, {-4.5, -6}, {1, -6}, {4.5, -2.5}, {4.5, 6}, {0, 6}}}
)

// Draw draws the icon around centre.
func (icon Icon) Draw(centre imgui.Vec2, colour Colour) {
	list := imgui.WindowDrawList()
	for _, stroke := range icon {
		for _, p := range stroke {
			list.PathLineTo(centre.Add(XY(p[0], p[1])))
		}
		list.PathStrokeV(colour.Packed(), 0, 1.4)
	}
}
