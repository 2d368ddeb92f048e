package editors

import (
	"context"
	"errors"
	"fmt"
	"path/filepath"
	"slices"
	"strings"

	"maquette/editors/job"
	"maquette/editors/library"
	"maquette/internal/doll"
	"maquette/internal/meshfile"
	"maquette/internal/textfile"
	"maquette/latent"
	"maquette/latent/avatarfile"
	"maquette/latent/fit"
	"maquette/latent/pose"
	"maquette/latent/transfer"
	"maquette/render"
)

const dollName = "Wooden doll"

// transferExamples pairs presets of shape and pose. The first two are shown until the user chooses others.
var transferExamples = [][2]string{{"Heavy", "Relaxed"}, {"Dancer", "Jump"}, {"Hero", "Boxing guard"}}

func sideOf(entry library.Entry) transferSide {
	return transferSide{name: entry.Name, avatar: entry.Avatar}
}

func stemOf(name string) string { return strings.TrimSuffix(name, filepath.Ext(name)) }

// makeExamples starts from the examples, except that a body the user has made is the identity.
func (w *transferWorkspace) makeExamples(e *Editor) {
	w.making = e.Jobs.Start("Making example bodies", func(j *job.Job) error {
		var examples, presets []library.Entry
		for _, names := range transferExamples {
			examples = append(examples, library.Entry{Name: names[0], Avatar: exampleBody(e.Model, names[0], names[1])})
		}
		for _, preset := range pose.Presets() {
			presets = append(presets, library.Entry{Name: preset.Name, Avatar: preset.Apply(e.Model, latent.Avatar{})})
		}
		wooden := doll.New()
		shown := &render.Mesh{Look: render.NewLook(wooden), Positions: wooden.Positions, Normals: wooden.Normals}
		j.Finally(func() { // even after Cancel: the workspace is of no use without them
			w.examples, w.presets, w.doll = examples, presets, shown
			for i := range w.sides {
				if w.sides[i].name == "" { // a dropped file may have come first
					w.sides[i] = sideOf(examples[i])
					w.sides[i].current = i == identitySide && (e.Document.Avatar() != latent.Avatar{} || e.Document.State().Character != nil)
				}
			}
			e.Viewport.Frame()
		})
		return nil
	})
}

// currentSide returns what the document holds, unless that is a character that is still being prepared.
func currentSide(e *Editor) (side transferSide, ready bool) {
	side = transferSide{name: "Current body", avatar: e.Document.Avatar(), current: true}
	if side.character, ready = e.documentCharacter(); side.character != nil {
		side.name, side.mesh = e.Document.State().CharacterName, side.character.in(side.avatar)
	}
	return side, ready
}

func (w *transferWorkspace) followDocument(e *Editor) {
	state := e.Document.State()
	for i, old := range w.sides {
		if !old.current || old.avatar == state.Avatar && old.character.bound() == state.Character {
			continue
		}
		if side, ready := currentSide(e); ready {
			w.sides[i] = side
		}
	}
}

// choose replaces a side, and any file that was on its way there.
func (w *transferWorkspace) choose(e *Editor, i int, side transferSide) {
	w.loading[i].Cancel()
	w.sides[i] = side
	e.Viewport.Frame()
}

func (w *transferWorkspace) askFor(e *Editor, i int) {
	current, _ := currentSide(e)
	role := strings.ToLower(sideNames[i])
	bodyChooser{
		title: "Choose the " + role, verb: "Take the " + role + " from",
		examples: append([]offer{
			{library.Entry{Name: "Current body", Avatar: current.avatar}, current.mesh, func() { w.choose(e, i, current) }},
			{library.Entry{Name: dollName}, w.doll, func() {
				w.load(e, i, dollName, func(j *job.Job) (transferSide, error) {
					return bindSide(j, e.Model, doll.New(), fit.Frame{Unit: fit.Metres, Up: fit.PlusY, Facing: fit.PlusZ})
				})
			}},
		}, offersOf(w.examples...)...),
		selected: func(avatar latent.Avatar) bool { return w.sides[i].character == nil && avatar == w.sides[i].avatar },
		take:     func(entry library.Entry) { w.choose(e, i, sideOf(entry)) },
		answers: []Answer{{Label: "Open file…", Tip: "A character, a scan or a saved body. You can also drop a mesh on the window.", Do: func() {
			e.Browse(FileRequest{
				Title: "Open the " + sideNames[i], Verb: "Open", Extensions: append(meshfile.Extensions(), ".gz", avatarfile.Extension),
				Chosen: func(path string) { w.loadFile(e, i, path, fit.Frame{}) },
			})
		}}},
	}.show(e)
}

// Open takes a mesh only while the workspace is chosen. At other times one is a scan to fit.
func (w *transferWorkspace) Open(e *Editor, path string) bool {
	if !w.active || !slices.Contains(meshfile.Extensions(), textfile.Extension(path)) {
		return false
	}
	e.Ask("What is "+filepath.Base(path)+" for?", "It can be the one who is posed, or give its pose.",
		Answer{Label: "Identity", Tip: "Put this mesh into the pose", Do: func() { w.loadFile(e, identitySide, path, fit.Frame{}) }},
		Answer{Label: "Pose", Tip: "Give the identity this mesh's pose", Do: func() { w.loadFile(e, poseSide, path, fit.Frame{}) }})
	return true
}

func (w *transferWorkspace) loadFile(e *Editor, i int, path string, hint fit.Frame) {
	w.load(e, i, filepath.Base(path), func(j *job.Job) (transferSide, error) {
		if strings.EqualFold(filepath.Ext(path), avatarfile.Extension) {
			saved, err := avatarfile.Load(path, e.Model)
			return characterSide(saved.Character, saved.Avatar), err
		}
		source, err := meshfile.Read(j.Context(), path)
		if err != nil {
			return transferSide{}, err
		}
		side, err := bindSide(j, e.Model, source, hint)
		if errors.Is(err, fit.ErrNotHuman) {
			// This dialog takes the place of the job's own, since it can offer another try.
			_ = j.OnWindow(func() error { w.askForAxes(e, i, path, hint, err); return nil }) // fails only after Cancel
			return side, context.Canceled
		} else if err != nil {
			return side, fmt.Errorf("%s cannot be posed: %w", path, err)
		}
		side.path, side.hint = path, hint
		return side, nil
	})
}

// load replaces a side only once the new one is complete, so a bad file or Cancel loses nothing.
func (w *transferWorkspace) load(e *Editor, i int, name string, open func(*job.Job) (transferSide, error)) {
	w.loading[i].Cancel()
	w.loading[i] = e.Jobs.StartAfter(w.loading[i], "Opening "+name, func(j *job.Job) error {
		side, err := open(j)
		if err != nil {
			return err
		}
		return j.OnWindow(func() error {
			w.sides[i] = side
			if w.sides[i].name = name; w.active {
				e.Viewport.Frame()
			}
			return nil
		})
	})
}

// bindSide binds a mesh whichever side it is for, so that a swap costs nothing.
func bindSide(j *job.Job, model *latent.Model, source *transfer.Mesh, frame fit.Frame) (transferSide, error) {
	character, err := transfer.Bind(j.Context(), model, source, transfer.Options{Frame: frame, Progress: func(done float64) { j.SetProgress(float32(done)) }})
	if err != nil {
		return transferSide{}, err
	}
	return characterSide(character, character.Avatar()), nil
}

// characterSide returns a character in an avatar's pose, or the avatar if there is no character.
func characterSide(character *transfer.Character, avatar latent.Avatar) transferSide {
	side := transferSide{avatar: avatar}
	if character != nil {
		side.character, side.warnings = showCharacter(character), new(slices.Concat(character.Source().Warnings, character.Warnings()))
		side.mesh = side.character.in(avatar)
	}
	return side
}
