package editors

import (
	"fmt"
	"math"

	"github.com/AllenDang/cimgui-go/imgui"

	"maquette/editors/ui"
	"maquette/internal/geom"
	"maquette/internal/skeleton"
	"maquette/latent"
	"maquette/latent/pose"
)

// drawBones draws the skeleton over the body, with a dot to pick at each joint.
func drawBones(view *View, figure *poseFigure, selected, hot latent.Joint) {
	list := imgui.WindowDrawList()
	for j := skeleton.Spine; j < latent.JointCount; j++ {
		from, fromInFront := view.Project(figure.joints[j.Parent()])
		to, toInFront := view.Project(figure.joints[j])
		if fromInFront && toInFront {
			list.AddLineV(from, to, ui.Chrome.Alpha(0.35).Packed(), 1.5)
		}
	}
	ui.Scope("Dots", func() {
		const tip = "Click to turn this joint"
		for j := range latent.JointCount {
			at, inFront := view.Project(figure.joints[j])
			if !inFront {
				continue
			}
			radius, colour := float32(3), ui.White
			switch j {
			case selected:
				radius, colour = 4.5, ui.Accent
			case hot:
				radius = 5
				imgui.SetMouseCursor(imgui.MouseCursorHand)
				ui.Tooltip(jointName(j), jointName(j)+"\n"+tip)
			}
			list.AddCircleFilled(at, radius+1.5, ui.Chrome.Alpha(0.75).Packed())
			list.AddCircleFilled(at, radius, colour.Packed())
			ui.Mark(jointName(j), "", tip, boxAround(at, radius))
		}
	})
}

// draw strokes the whole ring faintly, then its near side over a dark edge.
func (r ring) draw(view *View, colour ui.Colour, hot bool) {
	list, width := imgui.WindowDrawList(), float32(2.4)
	if hot {
		width = 4
	}
	stroke := func(colour ui.Colour, width float32, whole bool) {
		for segment := range ringSegments + 1 {
			p := r.point(segmentAngle(segment))
			if at, inFront := view.Project(p); inFront && (whole || !r.behind(view, p)) {
				list.PathLineTo(at)
			} else {
				list.PathStrokeV(colour.Packed(), 0, width)
			}
		}
		list.PathStrokeV(colour.Packed(), 0, width)
	}
	stroke(colour.Alpha(0.35), 1.2, true)
	stroke(ui.Chrome.Alpha(0.55), width+2, false)
	stroke(colour, width, false)
}

// drawRings draws three rings, each with its tip. The grip under the mouse may be nil.
func drawRings(view *View, rings [3]ring, hot *ringGrip, tips [3]string) {
	if _, inFront := view.Project(rings[0].centre); !inFront {
		return
	}
	ui.Scope("Rings", func() {
		for dial := pose.Bend; dial <= pose.Twist; dial++ {
			isHot := hot != nil && hot.dial == dial
			rings[dial].draw(view, dialColours[dial], isHot)
			at, _ := view.Project(rings[dial].point(math.Pi / 4))
			ui.Mark(dial.String(), "", tips[dial], boxAround(at, ringReach))
			if isHot {
				imgui.SetMouseCursor(imgui.MouseCursorHand)
				ui.Tooltip(dial.String(), dial.String()+"\n"+tips[dial])
			}
		}
	})
}

// drawTurn shows how far the joint has come, and its angle.
func (t *poseRings) drawTurn(e *Editor, view *View, figure *poseFigure, j latent.Joint) {
	angle, turned := pose.DialsOf(e.Model, figure.avatar, j)[t.grip.dial], t.grip.turned
	if j != skeleton.Hips { // the others stop at their limits
		turned = (angle - pose.DialsOf(e.Model, t.start, j)[t.grip.dial]) * geom.Degree
	}
	t.grip.draw(view, figure.joints[j], turned, angle) // the body rises and falls to stay on the floor
}

// draw shows the ring about a pivot, turned by so many radians, with a label of so many degrees.
func (g *ringGrip) draw(view *View, pivot geom.Vec3, turned, degrees float32) {
	r, colour, list := g.ring, dialColours[g.dial], imgui.WindowDrawList()
	r.centre = pivot
	r.draw(view, colour, true)
	centre, _ := view.Project(r.centre)
	from, _ := view.Project(r.point(0))
	to, _ := view.Project(r.point(turned))
	list.AddLineV(centre, from, colour.Alpha(0.5).Packed(), 1.2)
	list.AddLineV(centre, to, colour.Packed(), 2)

	text := fmt.Sprintf("%v %.0f°", g.dial, degrees)
	corner := imgui.MousePos().Add(ui.XY(16, 12))
	label := ui.Box{Min: corner, Max: corner.Add(ui.XY(ui.TextWidth(text)+16, ui.RowHeight))}
	label.Fill(ui.Raised, ui.Radius)
	label.Text(text, ui.Ink, ui.Centre)
}
