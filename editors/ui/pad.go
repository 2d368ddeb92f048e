package ui

import (
	"fmt"

	"github.com/AllenDang/cimgui-go/imgui"

	"maquette/internal/geom"
)

// Pad sets two amounts with one drag. It shows the square from 0 to 1, whose
// corners draw the handle to them, and Reach beyond it on every side.
type Pad struct {
	Name, Tip    string
	Across, Down string // what the axes change
	Start, End   string // the names of the corners (0, 0) and (1, 1)
	Reach        float32
	Height       float32
	Hollow       bool // the value only comes near what is shown elsewhere
}

// Draw reports whether the user asked for a new value.
func (p Pad) Draw(value *geom.Vec2) bool {
	const snap = 6 // points
	imgui.InvisibleButton(p.Name, XY(widthOr(Fill, 0), p.Height))
	box := itemBox()
	reachable := box.Inset(8, 8)
	unit := reachable.Size().Mul(1 / (1 + 2*p.Reach))
	square := reachable.Inset(p.Reach*unit.X, p.Reach*unit.Y)

	asked := imgui.IsItemActivated() || imgui.IsItemActive() && imgui.CurrentIO().MouseDelta() != imgui.Vec2{}
	if asked {
		mouse := imgui.MousePos().Sub(square.Min)
		*value = p.clamp(geom.Vec2{X: mouse.X / unit.X, Y: mouse.Y / unit.Y})
		for _, corner := range []geom.Vec2{{}, {X: 1}, {Y: 1}, {X: 1, Y: 1}} {
			if geom.Abs(mouse.X-corner.X*unit.X) <= snap && geom.Abs(mouse.Y-corner.Y*unit.Y) <= snap {
				*value = corner
			}
		}
	}
	shown := p.clamp(*value)
	p.paint(box, square, square.Min.Add(XY(shown.X*unit.X, shown.Y*unit.Y)))
	Mark(p.Name+"/Square", "", p.Tip, square)
	Describe(p.Name, fmt.Sprintf("%.2f, %.2f", value.X, value.Y), p.Tip)
	return asked
}

func (p Pad) clamp(v geom.Vec2) geom.Vec2 {
	return geom.Vec2{X: geom.Clamp(v.X, -p.Reach, 1+p.Reach), Y: geom.Clamp(v.Y, -p.Reach, 1+p.Reach)}
}

func (p Pad) paint(box, square Box, handle imgui.Vec2) {
	list := imgui.WindowDrawList()
	box.Fill(Chrome, Radius)
	square.Fill(fieldColour(), 0)
	square.Outline(FieldActive, 0, 1)
	Box{XY(box.Min.X, handle.Y-0.5), XY(box.Max.X, handle.Y+0.5)}.Fill(Accent.Alpha(0.25), 0)
	Box{XY(handle.X-0.5, box.Min.Y), XY(handle.X+0.5, box.Max.Y)}.Fill(Accent.Alpha(0.25), 0)
	Small(func() {
		Box{XY(square.Min.X, box.Min.Y), XY(square.Max.X, square.Min.Y)}.Text("← "+p.Across+" →", Muted, Centre)
		Box{XY(box.Min.X, square.Min.Y), XY(square.Min.X, square.Max.Y)}.Text(p.Down+" ↕", Muted, Centre)
	})
	Badge(square.Min, p.Start)
	Badge(square.Max, p.End)
	if p.Hollow {
		list.AddCircleV(handle, 6, Accent.Packed(), 0, 1.5)
	} else {
		list.AddCircleFilled(handle, 8, Chrome.Alpha(0.6).Packed())
		list.AddCircleFilled(handle, 6.5, Accent.Packed())
	}
}

// Badge draws a letter in a disc.
func Badge(centre imgui.Vec2, letter string) {
	const radius = 9
	list := imgui.WindowDrawList()
	list.AddCircleFilled(centre, radius, Raised.Packed())
	list.AddCircleV(centre, radius, Faint.Packed(), 0, 1)
	Small(func() { Box{centre, centre}.Inset(-radius, -radius).Text(letter, Ink, Centre) })
}
