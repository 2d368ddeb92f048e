package ui

import (
	"time"

	"github.com/AllenDang/cimgui-go/imgui"
)

const (
	tooltipDelay = 600 * time.Millisecond
	tooltipWidth = 280
)

var hover struct {
	name  string
	since time.Time
	frame int32
}

// Tooltip shows tip once the mouse has rested on the named control. Call it in
// every frame in which the control is under the mouse.
func Tooltip(name, tip string) {
	name = frame.scope + name
	if hover.name != name || hover.frame < imgui.FrameCount()-1 || imgui.IsAnyMouseDown() {
		hover.name, hover.since = name, time.Now()
	}
	hover.frame = imgui.FrameCount()
	if tip == "" || imgui.IsAnyMouseDown() {
		return
	}
	wait := tooltipDelay - time.Since(hover.since)
	if wait > 0 {
		RedrawIn(wait)
		return
	}
	imgui.PushStyleVarVec2(imgui.StyleVarWindowPadding, XY(10, 8))
	imgui.PushStyleVarFloat(imgui.StyleVarAlpha, 1)
	imgui.PushStyleVarFloat(imgui.StyleVarWindowRounding, Radius)
	if imgui.BeginTooltip() {
		if imgui.IsWindowAppearing() { // this frame only measures it
			RedrawIn(0)
		}
		wrapped(tip, Ink, tooltipWidth)
		imgui.EndTooltip()
	}
	imgui.PopStyleVarV(3)
}
