package editors

import (
	"github.com/AllenDang/cimgui-go/imgui"

	"maquette/editors/document"
	"maquette/editors/job"
	"maquette/editors/ui"
	"maquette/latent"
	"maquette/latent/pose"
	"maquette/latent/transfer"
	"maquette/render"
)

// shownCharacter is a character that is ready to be posed and drawn. Once made, it belongs to the window's thread.
type shownCharacter struct {
	*transfer.Character
	look   *render.Look
	figure pose.Figure

	posed latent.Avatar // what mesh shows
	mesh  *render.Mesh
}

// showCharacter decodes textures, so belongs in a job.
func showCharacter(c *transfer.Character) *shownCharacter {
	return &shownCharacter{Character: c, look: render.NewLook(c.Source()), figure: pose.Figure{Decode: c.NewPoser().Pose, Carriers: c.Carriers()}}
}

// bound returns the character itself, or nil for none.
func (c *shownCharacter) bound() *transfer.Character {
	if c == nil {
		return nil
	}
	return c.Character
}

// in returns the character in an avatar's pose: the same mesh for as long as that stays the same.
func (c *shownCharacter) in(avatar latent.Avatar) *render.Mesh {
	if c.mesh == nil || avatar != c.posed {
		c.posed, c.mesh = avatar, c.look.On(c.figure.Decode(avatar))
	}
	return c.mesh
}

// documentCharacter returns the document's character, or nil if it has none. While that is being prepared, it is not ready.
func (e *Editor) documentCharacter() (character *shownCharacter, ready bool) {
	wanted := e.Document.State().Character
	switch {
	case wanted == nil:
		return nil, true
	case e.character != nil && e.character.Character == wanted:
		return e.character, true
	case !e.preparingCharacter.Running():
		e.preparingCharacter = e.Jobs.Start("Preparing "+e.Document.State().CharacterName, func(j *job.Job) error {
			shown := showCharacter(wanted)
			j.Finally(func() { e.character = shown }) // even after Cancel: there is nothing else to show
			return nil
		})
	}
	return nil, false
}

// CharacterUser is a workspace that shows the document's character. The others work on its body.
type CharacterUser interface {
	// CharacterNote says what the workspace does with the character of that name.
	CharacterNote(name string) string
}

// DrawControls draws a workspace's panel, under a note on what applies to the document's character if it has one.
func (e *Editor) DrawControls(workspace Workspace) {
	if state := e.Document.State(); state.Character != nil {
		ui.Scope("Character", func() { e.drawCharacterNote(workspace, state.CharacterName) })
	}
	workspace.Controls(e)
}

func (e *Editor) drawCharacterNote(workspace Workspace, name string) {
	note := "This workspace shows and changes the body. " + name + " takes the body's pose, and keeps its own shape."
	if user, ok := workspace.(CharacterUser); ok {
		note = user.CharacterNote(name)
	}
	ui.Small(func() { ui.Paragraph(note, ui.Accent) })
	if _, posing := workspace.(*poseWorkspace); !posing {
		if (ui.Button{Label: "Pose character", Tip: "Show " + name + " in the Pose workspace", Width: ui.Share(2)}).Draw() {
			e.ShowPose()
		}
		imgui.SameLine()
	}
	if (ui.Button{Label: "Back to the body", Tip: "Take " + name + " out of the document. The body keeps the pose, and Undo brings the character back.", Width: ui.Fill}).Draw() {
		e.Document.Edit("Remove "+name, func(state *document.State) { state.Character, state.CharacterName = nil, "" })
		e.Viewport.Frame()
	}
	ui.Space()
}

// ShowPose chooses the workspace in which a character is posed.
func (e *Editor) ShowPose() {
	e.ChooseTab(poseTab)
	ui.RedrawIn(0)
}
