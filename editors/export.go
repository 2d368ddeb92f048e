package editors

import (
	"errors"
	"image"
	"image/png"
	"io"
	"path/filepath"
	"slices"
	"strings"

	"maquette/editors/job"
	"maquette/editors/ui"
	"maquette/internal/atomicfile"
	"maquette/internal/meshfile"
	"maquette/latent"
	"maquette/latent/export"
	"maquette/latent/transfer"
	"maquette/render"
)

const pictureExtension = ".png"

// exportSettings are the choices of the Export dialog, which keeps them for next time.
type exportSettings struct {
	extension     string
	rigged        bool
	rest          bool
	unit          export.Unit
	characterUnit export.Unit // empty for its own
	height        int         // of a picture
	transparent   bool
}

var defaultExport = exportSettings{extension: ".glb", rigged: true, unit: export.Metres, height: 2160, transparent: true}

var exportFormats = []ui.Option[string]{
	{Value: ".glb", Label: "GLB", Tip: "One file with the skeleton, for Blender, Unity, Unreal and Godot."},
	{Value: ".gltf", Label: "glTF", Tip: "The same as GLB, written as text."},
	{Value: ".obj", Label: "OBJ", Tip: "Quads with UVs and no skeleton, for sculpting and modelling."},
	{Value: ".ply", Label: "PLY", Tip: "The surface with no skeleton, for scanning and research tools."},
	{Value: ".stl", Label: "STL", Tip: "Bare triangles, for 3D printing. Most slicers expect millimetres."},
	{Value: pictureExtension, Label: "PNG", Tip: "A picture of what the viewport shows."},
}

// exportSubject is what the Export dialog writes: a body, a character in its pose, or a mesh as it is.
type exportSubject struct {
	name      string
	avatar    latent.Avatar
	character *transfer.Character
	still     *transfer.Mesh
	choice    string // the name of the character, if the user may ask for the body instead
}

// ShowExport opens the Export dialog for the document.
func (e *Editor) ShowExport() {
	state := e.Document.State()
	e.showExportOf(exportSubject{name: e.Document.Name(), avatar: state.Avatar, character: state.Character, choice: state.CharacterName})
}

func (e *Editor) showExportOf(subject exportSubject) {
	settings, character := &e.exportSettings, subject.character
	e.ShowDialog("Export", 480, func() bool {
		ui.Choice(&settings.extension, exportFormats...)
		for _, format := range exportFormats {
			if format.Value == settings.extension {
				ui.Note(format.Tip)
			}
		}
		ui.Space()
		if subject.choice != "" {
			ui.DisabledIf(settings.extension == pictureExtension, func() {
				ui.Caption("Write")
				ui.Choice(&subject.character,
					ui.Option[*transfer.Character]{Value: character, Label: "Character", Tip: subject.choice + ", with its own vertices, materials and textures"},
					ui.Option[*transfer.Character]{Label: "Body", Tip: "The document's body, in the same pose"})
			})
		}
		switch {
		case settings.extension == pictureExtension:
			settings.drawForPicture()
		case subject.still != nil:
			ui.Note("The mesh is written as posed, in its own unit and with no skeleton.")
		default:
			settings.drawForMesh(subject.character != nil)
		}
		return Answers(Answer{Label: "Export…", Tip: "Choose where to write the file", Do: func() { e.browseToExport(subject) }}, cancelAnswer)
	})
}

func (s *exportSettings) isGLTF() bool { return s.extension == ".glb" || s.extension == ".gltf" }

// Every format has two rows, so that the dialog keeps its size and its buttons stay under the mouse.
func (s *exportSettings) drawForMesh(character bool) {
	ui.Caption("Pose")
	ui.Choice(&s.rest,
		ui.Option[bool]{Value: false, Label: "As posed", Tip: "The body as the viewport shows it"},
		ui.Option[bool]{Value: true, Label: "T-pose", Tip: "The rest pose at the origin, which game engines and retargeting expect"})
	if s.isGLTF() {
		ui.Caption("Skeleton")
		ui.Choice(&s.rigged,
			ui.Option[bool]{Value: true, Label: "Rigged", Tip: "With bones and skin weights, ready to animate"},
			ui.Option[bool]{Value: false, Label: "Static", Tip: "The surface alone"})
		return
	}
	ui.Caption("Unit")
	units := []ui.Option[export.Unit]{
		{Value: export.Metres, Label: "Metres", Tip: "As in Blender, Unity and Godot"},
		{Value: export.Centimetres, Label: "Centimetres", Tip: "As in Maya and Unreal"},
		{Value: export.Millimetres, Label: "Millimetres", Tip: "As in slicers and CAD"},
	}
	if character {
		ui.Choice(&s.characterUnit, slices.Insert(units, 0, ui.Option[export.Unit]{Label: "Its own", Tip: "The unit and the axes of the character's file"})...)
	} else {
		ui.Choice(&s.unit, units...)
	}
}

func (s *exportSettings) drawForPicture() {
	const proportions = " pixels high, in the proportions of the viewport"
	ui.Caption("Height")
	ui.Choice(&s.height,
		ui.Option[int]{Value: 720, Label: "720 px", Tip: "720" + proportions},
		ui.Option[int]{Value: 1080, Label: "1080 px", Tip: "1080" + proportions},
		ui.Option[int]{Value: 2160, Label: "2160 px", Tip: "2160" + proportions})
	ui.Caption("Background")
	ui.Choice(&s.transparent,
		ui.Option[bool]{Value: true, Label: "Transparent", Tip: "The body alone, to lay over other artwork"},
		ui.Option[bool]{Value: false, Label: "Studio", Tip: "With the backdrop, the floor and the shadow"})
}

// browseToExport lets a typed extension choose another format, as on the command line.
func (e *Editor) browseToExport(subject exportSubject) {
	settings := e.exportSettings
	e.Browse(FileRequest{
		Title: "Export", Verb: "Export", Name: subject.name + settings.extension,
		Extensions: append([]string{settings.extension, pictureExtension}, export.Extensions()...),
		Chosen: func(path string) {
			chosen := settings
			chosen.extension = strings.ToLower(filepath.Ext(path))
			write := e.meshWriter(subject, chosen, path)
			if chosen.extension == pictureExtension {
				write = e.pictureWriter(chosen, path)
			}
			e.Jobs.Start("Exporting "+filepath.Base(path), func(j *job.Job) error {
				err := write(j)
				if err == nil {
					j.Finally(func() { e.Notify("Exported " + path) })
				}
				return err
			})
		},
	})
}

func (e *Editor) meshWriter(subject exportSubject, settings exportSettings, path string) func(*job.Job) error {
	options := export.Options{Rest: settings.rest, Unit: settings.unit}
	if subject.character != nil {
		options.Unit = settings.characterUnit
	}
	if settings.isGLTF() {
		options.Static, options.Unit = !settings.rigged, "" // metres for a body
	}
	return func(*job.Job) error {
		switch {
		case subject.still != nil:
			return meshfile.Write(path, subject.still)
		case subject.character != nil:
			return export.WriteCharacter(path, e.Model, subject.character, subject.avatar, options)
		}
		return export.Write(path, e.Model, subject.avatar, options)
	}
}

func (e *Editor) pictureWriter(settings exportSettings, path string) func(*job.Job) error {
	shown, view := e.Viewport.Scene(), e.Viewport.target.Size()
	scene := render.Scene{Bodies: shown.Bodies, Meshes: shown.Meshes, Camera: shown.Camera, Transparent: settings.transparent}
	size := pixels(ui.XY(float32(view.X), float32(view.Y)), float32(settings.height)/float32(view.Y))
	return func(j *job.Job) error {
		var picture *image.NRGBA
		if err := j.OnWindow(func() (err error) {
			picture, err = e.Renderer.Picture(scene, size)
			return err
		}); err != nil {
			return err
		}
		return atomicfile.Write(path, func(w io.Writer) error {
			return errors.Join(png.Encode(w, picture), j.Context().Err())
		})
	}
}
