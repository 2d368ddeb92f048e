package ui

import "github.com/AllenDang/cimgui-go/imgui"

// Widths that a widget takes besides a number of points.
const (
	Fit  = 0  // as wide as its label needs
	Fill = -1 // the rest of the row
)

func widthOr(width, fit float32) float32 {
	switch width {
	case Fit:
		return fit
	case Fill:
		return max(imgui.ContentRegionAvail().X, 1)
	}
	return width
}

// Share returns the width of each of n controls that fill the rest of the row.
// Put imgui.SameLine between them.
func Share(n int) float32 {
	return max((imgui.ContentRegionAvail().X-Gap*float32(n-1))/float32(n), 1)
}

// AlignRight moves on along the row until width is left.
func AlignRight(width float32) {
	imgui.SetCursorPosX(imgui.CursorPosX() + max(imgui.ContentRegionAvail().X-width, 0))
}

// Space leaves a gap between groups of controls.
func Space() { imgui.Dummy(XY(0, 2)) }

// Pane is one of the fixed regions that tile the window.
type Pane struct {
	Name    string // also the scope of its controls
	Box     Box
	Colour  Colour
	Padding imgui.Vec2
	Scrolls bool
}

// Draw fills the pane with what draw makes.
func (p Pane) Draw(draw func()) {
	flags := imgui.WindowFlagsNoTitleBar | imgui.WindowFlagsNoResize | imgui.WindowFlagsNoMove |
		imgui.WindowFlagsNoBringToFrontOnFocus | imgui.WindowFlagsNoFocusOnAppearing | imgui.WindowFlagsNoNav
	if !p.Scrolls {
		flags |= imgui.WindowFlagsNoScrollbar | imgui.WindowFlagsNoScrollWithMouse
	}
	imgui.SetNextWindowPos(p.Box.Min)
	imgui.SetNextWindowSize(p.Box.Size())
	imgui.PushStyleColorVec4(imgui.ColWindowBg, p.Colour.vec4())
	imgui.PushStyleVarVec2(imgui.StyleVarWindowPadding, p.Padding)
	visible := imgui.BeginV(p.Name, nil, flags)
	imgui.PopStyleVar()
	imgui.PopStyleColor()
	if visible {
		Scope(p.Name, draw)
	}
	imgui.End()
}

// Well is a sunken area that scrolls, for a list.
func Well(name string, size imgui.Vec2, draw func()) {
	imgui.PushStyleColorVec4(imgui.ColChildBg, Chrome.vec4())
	imgui.PushStyleVarVec2(imgui.StyleVarWindowPadding, XY(4, 4))
	visible := imgui.BeginChildStrV(name, size, imgui.ChildFlagsAlwaysUseWindowPadding, 0)
	imgui.PopStyleVar()
	imgui.PopStyleColor()
	if visible {
		imgui.PushStyleVarY(imgui.StyleVarItemSpacing, 0)
		Scope(name, draw)
		imgui.PopStyleVar()
	}
	imgui.EndChild()
}

// Section draws the title of a group that folds, and reports whether it is open.
func Section(title, tip string, startsOpen bool) bool {
	storage, id := imgui.StateStorage(), imgui.IDStr(title)
	open := storage.BoolV(id, startsOpen)
	if imgui.InvisibleButton(title, XY(widthOr(Fill, 0), RowHeight)) {
		open = !open
		storage.SetBool(id, open)
	}
	box, colour := itemBox(), Muted
	if imgui.IsItemHovered() {
		colour = Ink
	}
	arrow, state := IconFolded, "folded"
	if open {
		arrow, state = IconUnfolded, "open"
	}
	arrow.Draw(box.CutLeft(16).Centre().Sub(XY(3, 0)), colour)
	Strong(func() {
		box.CutLeft(min(TextWidth(title)+10, box.Size().X)).Text(title, Ink, Left)
	})
	box.Inset(0, RowHeight/2-0.5).Fill(Field, 0)
	Describe(title, state, tip)
	return open
}
