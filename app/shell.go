package app

import (
	"path/filepath"

	"github.com/AllenDang/cimgui-go/imgui"

	"maquette/app/cli"
	"maquette/editors"
	"maquette/editors/document"
	"maquette/editors/job"
	"maquette/editors/ui"
	"maquette/latent"
	"maquette/render"
)

// The sizes of the panes, in points.
const (
	tabsHeight    = 34
	statusHeight  = 30
	controlsWidth = 312
	libraryWidth  = 216
)

// shell is the frame around the workspaces.
type shell struct {
	*editors.Editor
	device    *render.Context
	version   string
	tabs      []editors.Tab
	tab       editors.Tab
	wantedTab string // chosen at the start of the next frame, so that no frame mixes two

	autosave     autosaver
	saving       *job.Job
	quitting     bool
	quitQuestion string // the title of the dialog that the close button last raised

	measured latent.Shape // the shape that height is for
	height   float32
}

func newShell(editor *editors.Editor, device *render.Context, dataFolder string, launch cli.Launch) *shell {
	s := &shell{Editor: editor, device: device, version: launch.Version, tabs: editors.Tabs()}
	s.tab = s.tabs[0]
	s.ChooseTab = func(name string) { s.wantedTab = name }
	s.autosave.store = document.NewAutosave(filepath.Join(dataFolder, "autosave"), editor.Model)
	s.autosave.abandoned = s.autosave.store.Abandoned()
	switch {
	case len(launch.Files) > 0:
		s.openFiles(launch.Files)
	case s.autosave.abandoned > 0:
		s.recoverWork()
	}
	return s
}

// draw makes one frame.
func (s *shell) draw(asked requests) {
	for _, tab := range s.tabs {
		if tab.Name == s.wantedTab {
			s.choose(tab)
			s.Viewport.Frame()
		}
	}
	s.wantedTab = ""
	s.openFiles(asked.dropped)
	// Clicking the window's close button again must not pile up questions.
	if asked.close && (s.DialogTitle() == "" || s.DialogTitle() != s.quitQuestion) {
		s.quit()
		s.quitQuestion = s.DialogTitle()
	}
	menus := s.menus()
	runShortcuts(menus)

	room := ui.Box{Max: imgui.MainViewport().Size()}
	room.CutTop(drawMenus(menus))
	ui.Pane{Name: "Tabs", Box: room.CutTop(tabsHeight), Colour: ui.Chrome}.Draw(s.drawTabs)
	status := room.CutBottom(statusHeight)
	s.drawWorkspace(room)
	ui.Pane{Name: "Status", Box: status, Colour: ui.Chrome, Padding: ui.XY(ui.Margin, 2)}.Draw(s.drawStatus)
	s.DrawDialog()
	s.Thumbnails.Render()

	if name := s.Document.TakeRefusal(); name != "" {
		s.Warn(name + " gave no usable result, so nothing was changed")
	}
	if !imgui.IsAnyMouseDown() {
		s.Document.Settle()
	}
	s.keepAutosave()
}

func (s *shell) drawTabs() {
	chosen := s.tab
	for _, tab := range s.tabs {
		if ui.Tab(tab.Name, tab.Tip, tab.Name == chosen.Name) {
			s.choose(tab)
		}
		imgui.SameLineV(0, 0)
	}
	name := ui.Box{Min: imgui.CursorScreenPos(), Max: imgui.WindowPos().Add(imgui.WindowSize())}.Inset(ui.Margin, 0)
	if s.Document.Unsaved() {
		const note = "  ·  unsaved"
		name.CutRight(ui.TextWidth(note)).Text(note, ui.Faint, ui.Right)
	}
	name.Text(s.Document.Name(), ui.Muted, ui.Right)
}

func (s *shell) choose(tab editors.Tab) {
	if leaver, ok := s.tab.Workspace.(editors.Leaver); ok && tab.Name != s.tab.Name {
		leaver.Leave(s.Editor)
	}
	s.tab = tab
}

// drawWorkspace draws the viewport last, so that it shows this frame's edits.
func (s *shell) drawWorkspace(room ui.Box) {
	panel := func(name string, box ui.Box) ui.Pane {
		return ui.Pane{Name: name, Box: box, Colour: ui.Surface, Padding: ui.XY(ui.Margin, 10), Scrolls: true}
	}
	if timeline, ok := s.tab.Workspace.(editors.Timeline); ok && timeline.TimelineHeight() > 0 {
		strip := panel("Timeline", room.CutBottom(timeline.TimelineHeight()))
		strip.Scrolls = false
		strip.Draw(func() {
			rule := strip.Box
			rule.CutTop(1).Fill(ui.Chrome, 0)
			timeline.Timeline(s.Editor)
		})
	}
	panel(s.tab.Name, room.CutLeft(controlsWidth)).Draw(func() { s.DrawControls(s.tab.Workspace) })
	if !s.Preferences.HideLibrary {
		panel("Library", room.CutRight(libraryWidth)).Draw(s.Library.Draw)
	}
	tool, _ := s.tab.Workspace.(editors.Tool)
	ui.Pane{Name: "Viewport", Box: room}.Draw(func() { s.Viewport.Draw(room, tool) })
}

func (s *shell) title() string {
	if s.Document.Unsaved() {
		return s.Document.Name() + " * – Maquette"
	}
	return s.Document.Name() + " – Maquette"
}

func (s *shell) close() {
	s.Close()
	s.finishAutosave()
}
