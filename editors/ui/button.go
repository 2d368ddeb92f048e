package ui

import (
	"strconv"

	"github.com/AllenDang/cimgui-go/imgui"
)

// Button does something when clicked.
type Button struct {
	Label, Tip string
	Icon       Icon    // drawn before the label, if any
	Width      float32 // points, Fit or Fill
	Primary    bool    // the one thing that the user most likely came for
	Selected   bool    // a toggle that is on
}

// Draw reports whether the button was clicked.
func (b Button) Draw() bool {
	const iconWidth = 17
	content := TextWidth(b.Label)
	if b.Icon != nil {
		content += iconWidth
	}
	clicked := imgui.InvisibleButton(b.Label, XY(widthOr(b.Width, content+24), RowHeight))
	box, fill, ink := itemBox(), fieldColour(), Ink
	switch {
	case b.Primary && imgui.IsItemHovered():
		fill, ink = AccentHover, Chrome
	case b.Primary:
		fill, ink = Accent, Chrome
	case b.Selected:
		fill, ink = Accent.Alpha(0.2), AccentHover
	}
	box.Fill(fill, Radius)
	box = box.Inset(max((box.Size().X-content)/2, 3), 0)
	if b.Icon != nil {
		b.Icon.Draw(box.CutLeft(iconWidth).Centre().Sub(XY(3, 0)), ink)
	}
	box.Text(b.Label, ink, Centre)
	Describe(b.Label, strconv.FormatBool(b.Selected), b.Tip)
	return clicked
}

// Checkbox reports whether the user switched value.
func Checkbox(label, tip string, value *bool) bool {
	const side = 16
	clicked := imgui.InvisibleButton(label, XY(side+8+TextWidth(label), RowHeight))
	if clicked {
		*value = !*value
	}
	box := itemBox()
	square := box.CutLeft(side).Inset(0, (RowHeight-side)/2)
	if *value {
		square.Fill(Accent, 4)
		IconTick.Draw(square.Centre(), Chrome)
	} else {
		square.Fill(fieldColour(), 4)
		square.Outline(FieldActive, 4, 1)
	}
	box.Text(label, Ink, Right)
	Describe(label, strconv.FormatBool(*value), tip)
	return clicked
}

// Tab reports whether a tab as high as its pane was clicked.
func Tab(label, tip string, selected bool) (clicked bool) {
	Strong(func() {
		clicked = imgui.InvisibleButton(label, XY(TextWidth(label)+2*Margin, imgui.WindowHeight()))
		box, ink := itemBox(), Muted
		if selected || imgui.IsItemHovered() {
			ink = Ink
		}
		box.Text(label, ink, Centre)
		if selected {
			box.CutBottom(2).Inset(Margin-4, 0).Fill(Accent, 0)
		}
	})
	Describe(label, strconv.FormatBool(selected), tip)
	return clicked
}

// Row is a line of a list.
type Row struct {
	Label, Detail, Tip string
	Icon               Icon
	Selected           bool
}

// Draw reports whether the row was clicked, and whether for the second time running.
func (r Row) Draw() (clicked, twice bool) {
	imgui.InvisibleButton(r.Label, XY(widthOr(Fill, 0), RowHeight))
	clicked = imgui.IsItemClicked()
	if box := itemBox(); imgui.IsItemVisible() {
		if r.Selected {
			box.Fill(Accent.Alpha(0.2), Radius)
		} else if imgui.IsItemHovered() {
			box.Fill(Field, Radius)
		}
		r.Icon.Draw(box.CutLeft(28).Centre(), Muted)
		Small(func() { box.CutRight(TextWidth(r.Detail)+2*Gap).Text(r.Detail, Muted, Centre) })
		box.Text(r.Label, Ink, Left)
	}
	Describe(r.Label, r.Detail, r.Tip)
	return clicked, clicked && imgui.IsMouseDoubleClicked(imgui.MouseButtonLeft)
}

// fieldColour returns the background of the last item, which answers to the mouse.
func fieldColour() Colour {
	switch {
	case imgui.IsItemActive():
		return FieldActive
	case imgui.IsItemHovered():
		return FieldHover
	}
	return Field
}
