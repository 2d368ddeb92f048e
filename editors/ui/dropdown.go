package ui

import "github.com/AllenDang/cimgui-go/imgui"

// Dropdown is a [Choice] folded into a button, in the scope of a name. It
// reports whether the value changed.
func Dropdown[T comparable](button Button, name string, value *T, options ...Option[T]) bool {
	const list = "Options"
	before := *value
	button.Icon = IconUnfolded
	Scope(name, func() {
		if button.Draw() {
			imgui.OpenPopupStr(list)
		}
		placeList(itemBox().Inset(0, -Gap/2))
		imgui.PushStyleVarVec2(imgui.StyleVarItemSpacing, XY(Margin, 11))
		if imgui.BeginPopup(list) {
			Scope(list, func() {
				for _, option := range options {
					if (MenuItem{Label: option.Label, Tip: option.Tip, Ticked: option.Value == before}).Draw() {
						*value = option.Value
					}
					if option.Value == before && imgui.IsWindowAppearing() {
						imgui.SetScrollHereY()
					}
				}
			})
			imgui.EndPopup()
		}
		imgui.PopStyleVar()
	})
	return *value != before
}

// placeList puts the next window under a button, or over it if there is little room below. A long list scrolls.
func placeList(button Box) {
	const enough = 240
	window := imgui.MainViewport().Size()
	room := window.Y - button.Max.Y
	if room < min(enough, button.Min.Y) {
		room = button.Min.Y
		imgui.SetNextWindowPosV(button.Min, imgui.CondAlways, XY(0, 1))
	} else {
		imgui.SetNextWindowPos(XY(button.Min.X, button.Max.Y))
	}
	imgui.SetNextWindowSizeConstraints(XY(0, 0), XY(window.X, room-Gap))
}
