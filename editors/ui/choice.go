package ui

import (
	"strconv"

	"github.com/AllenDang/cimgui-go/imgui"
)

// Option is one answer to a [Choice].
type Option[T comparable] struct {
	Value      T
	Label, Tip string
}

// Choice fills the row with options of which one is on, and reports whether that
// changed. They share one bar, which tells them from a row of buttons.
func Choice[T comparable](value *T, options ...Option[T]) bool {
	return segments(value, options, Field, Accent.Alpha(0.2), AccentHover, Ink)
}

// Pages is the [Choice] at the top of a panel that decides what the rest of it holds.
func Pages[T comparable](value *T, options ...Option[T]) bool {
	defer Space()
	return segments(value, options, Chrome, FieldActive, Ink, Muted)
}

// segments shares the row's spare room evenly, so that the longest label fits.
func segments[T comparable](value *T, options []Option[T], bar, chosen, chosenInk, otherInk Colour) bool {
	before, corner, spare := *value, imgui.CursorScreenPos(), widthOr(Fill, 0)
	Box{corner, corner.Add(XY(spare, RowHeight))}.Fill(bar, Radius)
	for _, option := range options {
		spare -= TextWidth(option.Label)
	}
	for i, option := range options {
		if i > 0 {
			imgui.SameLineV(0, 0)
		}
		if imgui.InvisibleButton(option.Label, XY(max(TextWidth(option.Label)+spare/float32(len(options)), 1), RowHeight)) {
			*value = option.Value
		}
		box, ink := itemBox(), otherInk
		if option.Value == before {
			box.Inset(2, 2).Fill(chosen, Radius-1)
			ink = chosenInk
		} else if imgui.IsItemHovered() {
			box.Inset(2, 2).Fill(Field, Radius-1)
			ink = Ink
		}
		box.Text(option.Label, ink, Centre)
		Describe(option.Label, strconv.FormatBool(option.Value == before), option.Tip)
	}
	return *value != before
}
