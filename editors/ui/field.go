package ui

import (
	"math"

	"github.com/AllenDang/cimgui-go/imgui"
)

// TextField is one line to type in.
type TextField struct {
	Name, Hint, Tip string
	Width           float32 // points; the rest of the row if zero
	Focus           bool    // take the keyboard now, with the text selected
}

// Draw keeps text up with the typing, and reports whether Enter was pressed.
func (f TextField) Draw(text *string) (entered bool) {
	if f.Focus {
		imgui.SetKeyboardFocusHere()
	}
	imgui.SetNextItemWidth(widthOr(f.Width, widthOr(Fill, 0)))
	imgui.InputTextWithHint("##field "+f.Name, f.Hint, text, imgui.InputTextFlagsAutoSelectAll, nil)
	if imgui.IsItemActive() {
		itemBox().Outline(Accent, Radius, 1)
	}
	entered = imgui.IsItemDeactivated() && EnterPressed()
	Describe(f.Name, *text, f.Tip)
	return entered
}

// EnterPressed reports whether either Enter key just went down.
func EnterPressed() bool {
	return imgui.IsKeyPressedBoolV(imgui.KeyEnter, false) || imgui.IsKeyPressedBoolV(imgui.KeyKeypadEnter, false)
}

// Progress draws how much of some work is done, or a sweep if done is negative.
func Progress(done, width float32) {
	imgui.Dummy(XY(widthOr(width, 0), RowHeight))
	track := itemBox().Inset(0, RowHeight/2-2)
	track.Fill(FieldHover, 2)
	from, to := float32(0), min(done, 1)
	if done < 0 {
		_, phase := math.Modf(imgui.Time() / 1.5)
		from, to = max(float32(phase)*1.3-0.3, 0), min(float32(phase)*1.3, 1)
	}
	length := track.Size().X
	track.CutLeft(from * length)
	track.CutLeft((to-from)*length).Fill(Accent, 2)
}
