package editors

import (
	"strings"

	"github.com/AllenDang/cimgui-go/imgui"

	"maquette/editors/job"
	"maquette/editors/ui"
	"maquette/latent/avatarfile"
	"maquette/latent/motion/h4d"
)

func exampleMotion(name string) (avatarfile.Motion, error) {
	model, err := h4d.Default()
	if err != nil {
		return avatarfile.Motion{}, err
	}
	clip, err := model.Example(name)
	return avatarfile.Motion{Clip: clip, Name: name}, err
}

// standIn is the example that plays in a document with no clip. An edit makes it the document's.
type standIn struct {
	motion avatarfile.Motion
	making *job.Job
}

// get returns no clip until a job has made it.
func (s *standIn) get(e *Editor) avatarfile.Motion {
	if s.making == nil {
		s.making = e.Jobs.Start("Making an example clip", func(j *job.Job) error {
			example, err := exampleMotion(h4d.ExampleNames()[0])
			j.Finally(func() { s.motion = example }) // even after Cancel: there is nothing else to show
			return err
		})
	}
	return s.motion
}

func (w *motionWorkspace) drawExamples(e *Editor, m avatarfile.Motion) {
	if !ui.Section("Examples", "Clips to try everything on", true) {
		return
	}
	const columns = 3
	width := ui.Share(columns)
	for i, name := range h4d.ExampleNames() {
		if i%columns > 0 {
			imgui.SameLine()
		}
		if (ui.Button{Label: name, Tip: "Play this example: " + strings.ToLower(name), Width: width, Selected: m.Name == name}).Draw() {
			w.opening.Cancel()
			w.opening = e.Jobs.Start("Making the example "+name, func(j *job.Job) error {
				example, err := exampleMotion(name)
				if err != nil {
					return err
				}
				return j.OnWindow(func() error { w.start(e, "Example "+name, example); return nil })
			})
		}
	}
	ui.Note("Made by a model trained on CMU motion capture.")
}
