package editors

import (
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/AllenDang/cimgui-go/imgui"

	"maquette/editors/ui"
)

// FileRequest asks the user for a file.
type FileRequest struct {
	Title, Verb string   // "Save As" and "Save"
	Extensions  []string // of the files listed, in lower case; the first is added to a new name that has none of them
	Name        string   // proposed for a file to write; empty to choose one that exists
	Folders     bool     // a folder may be the answer: the one that is named, or else the one shown
	Chosen      func(path string)
}

// browser is the dialog that answers a [FileRequest].
type browser struct {
	FileRequest
	editor  *Editor
	writing bool
	places  []place

	folder      string
	typedFolder string
	entries     []folderEntry
	problem     string
	focusName   bool
	finished    bool
}

// Browse opens the file browser. It asks before it lets a file be replaced.
func (e *Editor) Browse(request FileRequest) {
	b := &browser{FileRequest: request, editor: e, writing: request.Name != "", places: places()}
	b.enter(e.startingFolder())
	e.ShowDialog(request.Title, 700, b.draw)
}

// startingFolder is where the last file was chosen, or the document is, or the program started.
func (e *Editor) startingFolder() string {
	for _, path := range []string{e.lastChosen, e.Document.Path()} {
		if path != "" && isFolder(filepath.Dir(path)) {
			return filepath.Dir(path)
		}
	}
	folder, _ := filepath.Abs(".")
	return folder
}

func (b *browser) draw() bool {
	if b.finished {
		return true
	}
	if (ui.Button{Label: "Up", Icon: ui.IconUp, Tip: "Go to the folder that holds this one"}).Draw() {
		b.enter(filepath.Dir(b.folder))
	}
	imgui.SameLine()
	enteredFolder := ui.TextField{Name: "Folder", Tip: "The folder shown. Type another and press Enter."}.Draw(&b.typedFolder)
	if enteredFolder {
		b.enter(b.resolve(b.typedFolder))
	}

	height := min(300, imgui.MainViewport().Size().Y-260)
	ui.Well("Places", ui.XY(150, height), b.drawPlaces)
	imgui.SameLine()
	ui.Well("Files", ui.XY(0, height), b.drawEntries)

	ui.TextField{
		Name: "File name", Hint: "File name", Tip: "A name in this folder, or a whole path",
		Focus: b.focusName || imgui.IsWindowAppearing(),
	}.Draw(&b.Name)
	b.focusName = false
	if b.problem != "" {
		ui.Paragraph(b.problem, ui.Warning)
	}
	tip := b.Verb + " this file (Enter)"
	if b.Folders {
		tip = b.Verb + " what is chosen, or else the folder that is shown (Enter)"
	}
	if Answers(
		Answer{Label: b.Verb, Tip: tip, Disabled: strings.TrimSpace(b.Name) == "" && !b.Folders, Do: func() {
			if !enteredFolder {
				b.accept()
			}
		}},
		Answer{Label: cancelAnswer.Label, Tip: cancelAnswer.Tip, Do: func() { b.finished = true }},
	) {
		ui.RedrawIn(0)
	}
	return b.finished
}

func (b *browser) drawPlaces() {
	for _, place := range b.places {
		row := ui.Row{Label: place.name, Tip: place.path, Icon: ui.IconFolder, Selected: place.path == b.folder}
		if clicked, _ := row.Draw(); clicked {
			b.enter(place.path)
		}
	}
}

func (b *browser) drawEntries() {
	if len(b.entries) == 0 {
		imgui.SetCursorPosX(ui.Margin)
		kinds := strings.TrimSpace(strings.Join(b.Extensions, ", ") + " files")
		if len(b.Extensions) > 4 { // too many to read, or to fit
			kinds = "suitable files"
		}
		ui.Label("No folders or "+kinds+" here", ui.Faint, ui.Fill)
	}
	for _, entry := range b.entries {
		row := ui.Row{Label: entry.name, Detail: entry.detail, Tip: entry.name, Icon: ui.IconFile, Selected: entry.name == b.Name}
		if entry.isFolder {
			row.Icon = ui.IconFolder
		}
		switch clicked, twice := row.Draw(); {
		case twice && entry.isFolder:
			b.enter(filepath.Join(b.folder, entry.name))
			imgui.SetScrollYFloat(0)
		case twice:
			b.accept()
		case clicked && entry.isFolder && b.writing: // keep the name to be written
		case clicked:
			b.Name = entry.name
		}
	}
}

func (b *browser) enter(folder string) {
	entries, err := listFolder(folder, b.listed)
	if err != nil {
		b.problem, b.typedFolder = sentence(err.Error()), b.folder
		return
	}
	b.folder, b.typedFolder, b.entries, b.problem = folder, folder, entries, ""
	if !b.writing {
		b.Name = ""
	}
}

func (b *browser) listed(name string) bool {
	name = strings.ToLower(name)
	return slices.ContainsFunc(b.Extensions, func(extension string) bool { return strings.HasSuffix(name, extension) })
}

// resolve returns the path that the user means by what they typed.
func (b *browser) resolve(typed string) string {
	typed = strings.TrimSpace(typed)
	if home, err := os.UserHomeDir(); err == nil && (typed == "~" || strings.HasPrefix(typed, "~/")) {
		return filepath.Join(home, typed[1:])
	}
	if filepath.IsAbs(typed) {
		return filepath.Clean(typed)
	}
	return filepath.Join(b.folder, typed)
}

func (b *browser) accept() {
	path := b.resolve(b.Name)
	b.focusName = true
	if isFolder(path) && !b.Folders {
		b.Name = ""
		b.enter(path)
		return
	}
	if b.writing && !b.listed(path) {
		path += b.Extensions[0]
	}
	choose := func() {
		b.finished, b.editor.lastChosen = true, path
		b.Chosen(path)
	}
	switch _, err := os.Stat(path); {
	case !isFolder(filepath.Dir(path)):
		b.problem = fmt.Sprintf("There is no folder %s.", filepath.Dir(path))
	case !b.writing && os.IsNotExist(err):
		b.problem = fmt.Sprintf("There is no file called %s in that folder.", filepath.Base(path))
	case b.writing && err == nil:
		b.editor.Ask("Replace "+filepath.Base(path)+"?", "There is already a file of that name in "+filepath.Dir(path)+".",
			Answer{Label: "Replace", Tip: "Write over the old file", Do: choose})
	default:
		choose()
	}
}
