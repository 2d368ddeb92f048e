package ui

import (
	"strconv"
	"strings"

	"github.com/AllenDang/cimgui-go/imgui"
)

// MenuBar draws the bar at the top of the window and returns its height.
func MenuBar(draw func()) (height float32) {
	imgui.PushStyleVarVec2(imgui.StyleVarItemSpacing, XY(Margin, 11))
	if imgui.BeginMainMenuBar() {
		height = imgui.WindowHeight()
		imgui.SetCursorPosX(Margin / 2)
		Scope("Menu", draw)
		imgui.EndMainMenuBar()
	}
	imgui.PopStyleVar()
	return height
}

// Menu is a menu of the bar, or one within another.
func Menu(label, tip string, draw func()) {
	// An open menu is the current window, so its title is marked in advance.
	at := imgui.CursorScreenPos()
	Mark(label, "", tip, Box{at, at.Add(XY(TextWidth(label)+Gap, imgui.FontSize()+Gap))})
	if imgui.BeginMenuV(label, !frame.disabled) {
		Scope(label, draw)
		imgui.EndMenu()
	}
}

// ContextMenu opens on a right click on the last control.
func ContextMenu(draw func()) {
	imgui.PushStyleVarVec2(imgui.StyleVarItemSpacing, XY(Margin, 11))
	if imgui.BeginPopupContextItem() {
		Scope("Menu", draw)
		imgui.EndPopup()
	}
	imgui.PopStyleVar()
}

// MenuItem is a line of a menu.
type MenuItem struct {
	Label, Tip string
	Keys       string // the shortcut, as it is written
	Ticked     bool
}

// Draw reports whether the item was chosen.
func (m MenuItem) Draw() bool {
	// ImGui hides whatever follows two hashes, and a file's name may hold them.
	chosen := imgui.MenuItemBoolV(strings.ReplaceAll(m.Label, "##", "# #"), m.Keys, m.Ticked, true)
	Describe(m.Label, strconv.FormatBool(m.Ticked), m.Tip)
	return chosen
}

// Modal shows a dialog over the window until draw reports that it is finished.
func Modal(id string, width float32, draw func() (finished bool)) {
	if !imgui.IsPopupOpenStr(id) {
		imgui.OpenPopupStr(id)
	}
	window := imgui.MainViewport()
	width = min(width, window.Size().X-2*Margin)
	imgui.SetNextWindowPosV(window.Center(), imgui.CondAlways, XY(0.5, 0.5))
	imgui.SetNextWindowSizeConstraints(XY(width, 0), XY(width, window.Size().Y-2*Margin))
	imgui.PushStyleVarVec2(imgui.StyleVarWindowPadding, XY(22, 20))
	imgui.PushStyleVarFloat(imgui.StyleVarWindowRounding, 10)
	imgui.PushStyleVarFloat(imgui.StyleVarWindowBorderSize, 1)
	open := imgui.BeginPopupModalV(id, nil, imgui.WindowFlagsNoTitleBar|imgui.WindowFlagsNoMove|imgui.WindowFlagsAlwaysAutoResize)
	imgui.PopStyleVarV(3)
	if !open {
		return
	}
	if imgui.IsWindowAppearing() { // this frame only measures it
		RedrawIn(0)
	}
	Scope("Dialog", func() {
		if draw() {
			imgui.CloseCurrentPopup()
			RedrawIn(0)
		}
	})
	imgui.EndPopup()
}
