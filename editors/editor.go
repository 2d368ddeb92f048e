// Package editors holds the panels of the window: one file for each workspace,
// tool or dialog. A panel reads the document and issues edits; the mathematics
// is in package latent and the drawing of bodies in package render.
package editors

import (
	"path/filepath"

	"maquette/editors/document"
	"maquette/editors/job"
	"maquette/editors/library"
	"maquette/latent"
	"maquette/render"
)

// Editor is what all panels share. It belongs to the window's thread: a job
// reaches it through [job.Job.OnWindow].
type Editor struct {
	Model       *latent.Model
	Document    *document.Document // replaced by New and Open
	Jobs        *job.Runner
	Renderer    *render.Renderer
	Viewport    *Viewport
	Library     *Library
	Thumbnails  *Thumbnails
	Preferences Preferences

	// Unseen says that nobody can see this frame, so that no body need be drawn. The window sets it.
	Unseen bool

	// ChooseTab shows the workspace of that name. The window sets it.
	ChooseTab func(name string)

	decoder    *latent.Decoder
	dataFolder string
	lastChosen string // in the file browser
	dialogs    []*dialog
	dialogIDs  int
	notice     notice
	looks      lookLoading

	exportSettings exportSettings

	character          *shownCharacter // the document's, or an earlier one
	preparingCharacter *job.Job
}

// New returns an editor on the average body. It keeps the user's library and
// preferences under dataFolder, and calls wake, from any goroutine, when it
// needs a frame.
func New(model *latent.Model, context *render.Context, decoder render.Decoder, dataFolder string, wake func()) (*Editor, error) {
	renderer, err := render.NewRenderer(context, model, decoder)
	if err != nil {
		return nil, err
	}
	e := &Editor{
		Model:      model,
		Document:   document.New(document.State{}, ""),
		Renderer:   renderer,
		decoder:    model.NewDecoder(),
		dataFolder: dataFolder,
		looks:      lookLoading{failed: map[latent.Look]bool{}},

		exportSettings: defaultExport,
	}
	if e.Viewport, err = newViewport(e, context); err != nil {
		renderer.Close()
		return nil, err
	}
	e.Jobs = job.NewRunner(wake, func(name string, err error) { e.ShowError(name+" failed", err) })
	e.Thumbnails = &Thumbnails{editor: e}
	e.Library = newLibrary(e, library.Folder{Path: filepath.Join(dataFolder, "library"), Model: model})
	e.loadPreferences()
	return e, nil
}

// Decode returns an avatar's body, which is valid until the next call.
func (e *Editor) Decode(avatar latent.Avatar) *latent.Body { return e.decoder.Decode(avatar) }

// Close ends the jobs and releases what the editor holds on the graphics device.
func (e *Editor) Close() {
	e.Jobs.Close()
	e.Thumbnails.close()
	e.Viewport.close()
	e.Renderer.Close()
}
