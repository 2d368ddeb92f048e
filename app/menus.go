package app

import (
	"path/filepath"
	"slices"
	"strings"

	"github.com/AllenDang/cimgui-go/imgui"

	"maquette/editors"
	"maquette/editors/ui"
)

const ctrl, shift = imgui.ModCtrl, imgui.ModShift

// command is a line of a menu, or a menu of them. The one table serves the menu
// bar, the keyboard and Help.
type command struct {
	label, tip string
	keys       []imgui.Key // the first is the one shown
	do         func()
	disabled   bool
	ticked     bool
	ruled      bool // has a line above it
	submenu    []command
}

func keys(chords ...imgui.Key) []imgui.Key { return chords }

func (s *shell) menus() []command {
	camera, preferences := &s.Viewport.Camera, s.Preferences
	undo, redo := s.Document.UndoName(), s.Document.RedoName()
	return []command{
		{label: "File", tip: "Open, save and export", submenu: []command{
			{label: "New", tip: "Start again from the average body", keys: keys(ctrl | imgui.KeyN), do: s.newDocument},
			{label: "Open…", tip: "Open a saved body, or a file to fit, play or track", keys: keys(ctrl | imgui.KeyO), do: s.browseToOpen},
			{label: "Open Recent", tip: "The bodies that you last worked on", submenu: s.recentMenu(), disabled: len(preferences.Recent) == 0},
			{label: "Recover Unsaved Work", tip: "Bring back the work of an editor that was stopped before it could save",
				do: func() { s.afterSaving(s.recoverWork) }, disabled: s.autosave.abandoned == 0},
			{label: "Save", tip: "Save the body so that you can go on editing it", keys: keys(ctrl | imgui.KeyS), do: func() { s.save(nil) }, ruled: true},
			{label: "Save As…", tip: "Save the body under another name", keys: keys(ctrl | shift | imgui.KeyS), do: func() { s.saveAs(nil) }},
			{label: "Export…", tip: "Write a mesh for another program, or a picture", keys: keys(ctrl | imgui.KeyE), do: s.ShowExport, ruled: true},
			{label: "Quit", tip: "Close Maquette", keys: keys(ctrl | imgui.KeyQ), do: s.quit, ruled: true},
		}},
		{label: "Edit", tip: "Undo and redo", submenu: []command{
			{label: strings.TrimSpace("Undo " + undo), tip: "Take back the last change",
				keys: keys(ctrl | imgui.KeyZ), do: s.Document.Undo, disabled: undo == ""},
			{label: strings.TrimSpace("Redo " + redo), tip: "Make the change again",
				keys: keys(ctrl|shift|imgui.KeyZ, ctrl|imgui.KeyY), do: s.Document.Redo, disabled: redo == ""},
		}},
		{label: "View", tip: "The camera and the panels", submenu: []command{
			{label: "Frame", tip: "Fit the whole body into the view", keys: keys(imgui.KeyF), do: s.Viewport.Frame},
			{label: "Front", tip: "Look from the front", keys: keys(imgui.Key1, imgui.KeyKeypad1), do: camera.Front},
			{label: "Side", tip: "Look from the side", keys: keys(imgui.Key3, imgui.KeyKeypad3), do: camera.Side},
			{label: "Top", tip: "Look from above", keys: keys(imgui.Key7, imgui.KeyKeypad7), do: camera.Top},
			{label: "Library", tip: "Show your saved bodies at the right", ticked: !preferences.HideLibrary, ruled: true,
				do: func() { s.Prefer(func(p *editors.Preferences) { p.HideLibrary = !preferences.HideLibrary }) }},
			{label: "Inches", tip: "Show lengths in inches instead of centimetres", ticked: preferences.Inches,
				do: func() { s.Prefer(func(p *editors.Preferences) { p.Inches = !preferences.Inches }) }},
		}},
		{label: "Help", tip: "A guide, shortcuts and credits", submenu: []command{
			{label: "Workspaces", tip: "What each tab is for, and which files it opens", do: s.showWorkspaces},
			{label: "Shortcuts", tip: "What the mouse and the keys do", keys: keys(imgui.KeyF1), do: s.showShortcuts},
			{label: "About and Credits", tip: "The version, and whose data the bodies come from", do: s.showCredits},
		}},
	}
}

func (s *shell) recentMenu() []command {
	var recent []command
	for _, path := range s.Preferences.Recent {
		label := filepath.Base(path)
		if slices.ContainsFunc(recent, func(c command) bool { return c.label == label }) {
			label = path
		}
		recent = append(recent, command{label: label, tip: path, do: func() { s.openFiles([]string{path}) }})
	}
	return recent
}

// drawMenus returns the height of the bar.
func drawMenus(menus []command) float32 { return ui.MenuBar(func() { drawCommands(menus) }) }

func drawCommands(commands []command) {
	for _, c := range commands {
		if c.ruled {
			imgui.Separator()
		}
		ui.DisabledIf(c.disabled, func() {
			if c.do == nil {
				ui.Menu(c.label, c.tip, func() { drawCommands(c.submenu) })
			} else if (ui.MenuItem{Label: c.label, Tip: c.tip, Keys: c.shortcut(), Ticked: c.ticked}).Draw() {
				c.do()
			}
		})
	}
}

// runShortcuts waits for a drag to end, since the drag would go on from a state that is gone.
func runShortcuts(commands []command) {
	if imgui.IsAnyMouseDown() {
		return
	}
	for _, c := range commands {
		if !c.disabled && slices.ContainsFunc(c.keys, ui.Shortcut) {
			c.do()
		}
		runShortcuts(c.submenu)
	}
}

// shortcut returns the command's keys as they are written, or "".
func (c command) shortcut() (text string) {
	if len(c.keys) == 0 {
		return ""
	}
	if c.keys[0]&ctrl != 0 {
		text += "Ctrl+"
	}
	if c.keys[0]&shift != 0 {
		text += "Shift+"
	}
	return text + imgui.KeyName(c.keys[0]&^imgui.ModMask)
}
