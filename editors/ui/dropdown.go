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
		imgui.SetNextWindowPos(XY(imgui.ItemRectMin().X, imgui.ItemRectMax().Y+Gap/2))
		imgui.PushStyleVarVec2(imgui.StyleVarItemSpacing, XY(Margin, 11))
		if imgui.BeginPopup(list) {
			Scope(list, func() {
				for _, option := range options {
					if (MenuItem{Label: option.Label, Tip: option.Tip, Ticked: option.Value == before}).Draw() {
						*value = option.Value
					}
				}
			})
			imgui.EndPopup()
		}
		imgui.PopStyleVar()
	})
	return *value != before
}
