package ui

import (
	"fmt"

	"github.com/AllenDang/cimgui-go/imgui"

	"maquette/internal/geom"
)

// RulerHeight is the room that a ruler's numbers take at the top of its box.
const RulerHeight = 20

// rulerMargin leaves room for whatever is centred on the first and the last moment.
const rulerMargin = 30

// The icons of a player.
var (
	IconPlay  = Icon{{{-3, 0}, {-3, -5}, {5, 0}, {-3, 5}, {-3, 0}}}
	IconPause = Icon{{{-2, -5}, {-2, 5}}, {{3, -5}, {3, 5}}}
)

// Ruler lays time out across a box.
type Ruler struct {
	Box     Box
	Seconds float32
}

// X returns where in the window a time lies.
func (r Ruler) X(time float32) float32 {
	return geom.Lerp(r.Box.Min.X+rulerMargin, r.Box.Max.X-rulerMargin, time/r.Seconds)
}

// Time undoes X.
func (r Ruler) Time(x float32) float32 { return (x - r.X(0)) / (r.X(r.Seconds) - r.X(0)) * r.Seconds }

// Paint draws the background, lighter for the time that plays, and the seconds.
func (r Ruler) Paint(duration float32) {
	const labelWidth = 64
	top := r.Box.Min.Y
	r.Box.Fill(Chrome, Radius)
	Box{XY(r.X(0), top+RulerHeight), XY(r.X(min(duration, r.Seconds)), r.Box.Max.Y)}.Fill(Field.Alpha(0.7), 0)
	step := float32(0.5)
	for i := 0; step < r.Seconds && r.X(step)-r.X(0) < labelWidth; i++ {
		step *= [...]float32{2, 2, 2.5}[i%3] // 1, 2, 5, 10
	}
	Small(func() {
		for time := float32(0); time <= r.Seconds; time += step {
			x, label := r.X(time), fmt.Sprintf("%g s", time)
			Box{XY(x-0.5, top+RulerHeight-4), XY(x+0.5, r.Box.Max.Y)}.Fill(Field, 0)
			if right := x + 9 + TextWidth(label); right < r.Box.Max.X {
				Box{XY(x+8, top), XY(right, top+RulerHeight)}.Text(label, Faint, Left)
			}
		}
	})
}

// PaintPlayhead marks a moment.
func (r Ruler) PaintPlayhead(time float32, colour Colour) {
	x, top := r.X(min(time, r.Seconds)), r.Box.Min.Y+5
	Box{XY(x-0.75, top), XY(x+0.75, r.Box.Max.Y)}.Fill(colour, 0)
	imgui.WindowDrawList().AddTriangleFilled(XY(x-6, top), XY(x+6, top), XY(x, top+9), colour.Packed())
}
