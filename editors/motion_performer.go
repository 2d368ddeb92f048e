package editors

import (
	"maquette/editors/job"
	"maquette/editors/library"
	"maquette/editors/ui"
	"maquette/latent"
)

// performerPanel changes who performs the clip.
type performerPanel struct {
	shape    shapeWorkspace
	examples []offer
	making   *job.Job
}

func (p *performerPanel) draw(e *Editor) {
	if p.making == nil {
		p.making = e.Jobs.Start("Making example bodies", func(j *job.Job) error {
			examples := offersOf(exampleBodies(e.Model)...)
			j.Finally(func() { p.examples = examples })
			return nil
		})
	}
	ui.DisabledIf(p.making.Running(), func() {
		tip := "Give this movement to another person, in their clothes: an example, or a body from your library"
		if (ui.Button{Label: "Another person…", Tip: tip, Width: ui.Fill}).Draw() {
			p.askForPerson(e)
		}
	})
	ui.Space()
	p.shape.drawTraits(e)
}

func (p *performerPanel) askForPerson(e *Editor) {
	body := e.Document.Avatar()
	bodyChooser{
		title: "Choose who performs", verb: "Give the movement to", examples: p.examples,
		selected: func(person latent.Avatar) bool { return body.WithShapeOf(e.dressed(person)) == body },
		take: func(entry library.Entry) {
			e.Document.SetAvatar("Take "+entry.Name, e.Document.Avatar().WithShapeOf(e.dressed(entry.Avatar)))
		},
	}.show(e)
}
