package app

import (
	"strings"

	"github.com/AllenDang/cimgui-go/imgui"

	"maquette/editors"
	"maquette/editors/ui"
)

var closeAnswer = editors.Answer{Label: "Close", Tip: "Go back to your work"}

var mouseHabits = [][2]string{
	{"Orbit", "Drag"},
	{"Pan", "Middle drag or Shift-drag"},
	{"Zoom", "Wheel"},
	{"Fine slider", "Shift-drag"},
	{"Reset a slider", "Double-click"},
	{"Type a value", "Ctrl+click"},
	{"Open a file", "Drop it on the window"},
}

// workspaceHabits are the keys that belong to no menu.
var workspaceHabits = [][2]string{
	{"Pose: move, rotate", "G, R"},
	{"Play, pause", "Space"},
	{"Add, remove a key", "K, Delete"},
	{"Step a frame", "Left, Right"},
	{"Trim start, end", "I, O"},
}

func (s *shell) showWorkspaces() {
	s.ShowDialog("Workspaces", 680, func() bool {
		imgui.PushStyleVarY(imgui.StyleVarItemSpacing, 0)
		for _, tab := range s.tabs {
			ui.Strong(func() { ui.Label(tab.Name, ui.Accent, 76) })
			imgui.SameLine()
			ui.Label(tab.Tip, ui.Ink, ui.Fill)
		}
		imgui.PopStyleVar()
		imgui.Dummy(ui.XY(0, ui.Gap))
		ui.Paragraph("All of them work on the one body, and each has an example to try. "+
			"Drop "+openableKinds+" on the window, and it goes to the workspace that suits it.", ui.Muted)
		return editors.Answers(closeAnswer)
	})
}

func (s *shell) showShortcuts() {
	var keyHabits [][2]string
	for _, menu := range s.menus() {
		for _, c := range menu.submenu {
			label := strings.TrimSuffix(c.label, "…")
			if menu.label == "Edit" {
				label, _, _ = strings.Cut(label, " ") // without the step's name
			}
			if len(c.keys) > 0 {
				keyHabits = append(keyHabits, [2]string{label, c.shortcut()})
			}
		}
	}
	s.ShowDialog("Shortcuts", 580, func() bool {
		imgui.BeginGroup()
		drawHabits("Mouse", mouseHabits, 130, 170)
		drawHabits("In a workspace", workspaceHabits, 130, 170)
		imgui.EndGroup()
		imgui.SameLine()
		drawHabits("Keyboard", keyHabits, 100, 110)
		return editors.Answers(closeAnswer)
	})
}

func drawHabits(title string, habits [][2]string, whatWidth, howWidth float32) {
	imgui.BeginGroup()
	imgui.PushStyleVarY(imgui.StyleVarItemSpacing, -2)
	ui.Strong(func() { ui.Label(title, ui.Accent, ui.Fit) })
	for _, habit := range habits {
		ui.Label(habit[0], ui.Muted, whatWidth)
		imgui.SameLine()
		ui.Label(habit[1], ui.Ink, howWidth)
	}
	imgui.PopStyleVar()
	imgui.EndGroup()
}

func (s *shell) showCredits() {
	credits := [][2]string{
		{"Bodies", "The skins, clothes and hair are by the MakeHuman team. The body model was trained on bodies made from their base mesh, targets and rig, " +
			"which the team released under CC0 in September 2020."},
		{"Poses", "The data used in this project was obtained from mocap.cs.cmu.edu, the CMU Graphics Lab Motion " +
			"Capture Database. The database was created with funding from NSF EIA-0196217."},
		{"Interface", "Dear ImGui, GLFW and the Go fonts."},
		{"This copy", s.version + ", under the MIT licence. Drawing with " + s.device.String() + "."},
	}
	s.ShowDialog("About Maquette", 520, func() bool {
		for _, credit := range credits {
			ui.Strong(func() { ui.Paragraph(credit[0], ui.Ink) })
			ui.Paragraph(credit[1], ui.Muted)
			ui.Space()
		}
		return editors.Answers(closeAnswer)
	})
}
