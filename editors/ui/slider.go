package ui

import (
	"fmt"
	"strconv"
	"strings"

	"github.com/AllenDang/cimgui-go/imgui"

	"maquette/internal/geom"
)

// Slider is a bar that holds its label and its value. A drag moves the value
// from where it was, ten times slower with Shift; a double click resets it; and
// Ctrl+click types it.
type Slider struct {
	Label, Tip        string
	Min, Max, Default float32
	Format            string  // of the value, such as "%.1f cm"; "%.2f" if empty
	Width             float32 // points; the rest of the row if zero
}

// held is the slider that has the mouse or the keyboard. It keeps the value
// asked for, since a solver may answer with another.
var held struct {
	id      imgui.ID
	value   float32
	clicked bool // the last press was a plain click, so the next may make it a double one
	typing  bool
	focus   bool // the field has yet to take the keyboard
	text    string
	frame   int32 // in which the field was last drawn
}

// TypingInSlider reports whether a slider drawn in this frame has the keyboard.
func TypingInSlider() bool { return held.frame == imgui.FrameCount() }

// Draw reports whether the user asked for a new value.
func (s Slider) Draw(value *float32) bool {
	if s.Format == "" {
		s.Format = "%.2f"
	}
	s.Width = widthOr(s.Width, widthOr(Fill, 0))
	id := imgui.IDStr(s.Label)
	if held.typing && held.id == id && held.frame == imgui.FrameCount()-1 {
		return s.typeIn(value)
	}
	imgui.InvisibleButton(s.Label, XY(s.Width, RowHeight))
	changed := s.follow(id, value)
	text := fmt.Sprintf(s.Format, *value)
	s.paint(*value, text)
	Describe(s.Label, text, s.Tip+"\n\nDouble-click to reset, Ctrl+click to type.")
	return changed
}

func (s Slider) follow(id imgui.ID, value *float32) bool {
	io := imgui.CurrentIO()
	if imgui.IsItemHovered() || imgui.IsItemActive() {
		imgui.SetMouseCursor(imgui.MouseCursorResizeEW)
	}
	switch {
	case imgui.IsItemActivated() && io.KeyCtrl():
		held.id, held.typing, held.focus, held.frame = id, true, true, imgui.FrameCount()
		held.text = strconv.FormatFloat(float64(*value), 'f', 2, 32)
		held.clicked = false
		imgui.InternalClearActiveID()
	case imgui.IsItemActivated() && imgui.MouseClickedCount(imgui.MouseButtonLeft) > 1 && held.clicked:
		held.value, held.clicked, *value = s.Default, false, s.Default
		return true
	case imgui.IsItemActivated():
		held.value, held.clicked = geom.Clamp(*value, s.Min, s.Max), true
	case imgui.IsItemActive() && io.MouseDelta().X != 0:
		step := io.MouseDelta().X / s.Width * (s.Max - s.Min)
		if io.KeyShift() {
			step /= 10
		}
		held.value += step
		held.clicked = held.clicked && !imgui.IsMouseDragging(imgui.MouseButtonLeft)
		*value = geom.Clamp(held.value, s.Min, s.Max)
		return true
	}
	return false
}

// paint fills the bar up to the value: from zero if the range spans it, or else from the left.
func (s Slider) paint(value float32, text string) {
	box := itemBox()
	box.Fill(fieldColour(), Radius)
	xOf := func(v float32) float32 {
		return geom.Lerp(box.Min.X, box.Max.X, geom.Clamp((v-s.Min)/(s.Max-s.Min), 0, 1))
	}
	from, to := xOf(0), xOf(value)
	list := imgui.WindowDrawList()
	paintBetween := func(left, right, top float32, colour Colour) {
		list.PushClipRectV(XY(left, top), XY(right, box.Max.Y), true)
		box.Fill(colour, Radius)
		list.PopClipRect()
	}
	paintBetween(min(from, to), max(from, to), box.Min.Y, Accent.Alpha(0.2))
	paintBetween(min(from, to), max(from, to), box.Max.Y-2, Accent)
	if geom.Abs(to-from) < 1 {
		paintBetween(to-1, to+1, box.Max.Y-4, Faint)
	}

	ink := Muted
	if imgui.IsItemHovered() || imgui.IsItemActive() || value != s.Default {
		ink = Ink
	}
	box = box.Inset(textInset, 0)
	box.CutRight(TextWidth(text)).Text(text, ink, Right)
	box.Text(s.Label, Ink, Left)
}

func (s Slider) typeIn(value *float32) bool {
	held.frame = imgui.FrameCount()
	TextField{Name: s.Label, Tip: s.Tip, Width: s.Width, Focus: held.focus}.Draw(&held.text)
	if held.focus {
		held.focus = false
		return false
	}
	if !imgui.IsItemDeactivated() {
		return false
	}
	held.typing = false
	typed, ok := ParseNumber(held.text)
	if !ok || imgui.IsKeyPressedBool(imgui.KeyEscape) || !imgui.IsItemDeactivatedAfterEdit() {
		return false
	}
	*value = geom.Clamp(typed, s.Min, s.Max)
	return true
}

// ParseNumber reads a finite number as people type it: with a decimal point or
// comma, and perhaps a unit after it.
func ParseNumber(text string) (float32, bool) {
	text = strings.TrimRightFunc(strings.TrimSpace(text), func(r rune) bool { return r < '0' || r > '9' })
	number, err := strconv.ParseFloat(strings.NewReplacer(",", ".", "−", "-").Replace(text), 32)
	return float32(number), err == nil
}
