package editors

import (
	"github.com/AllenDang/cimgui-go/imgui"

	"maquette/editors/document"
	"maquette/editors/job"
	"maquette/editors/library"
	"maquette/editors/ui"
	"maquette/latent"
	"maquette/latent/fit"
	"maquette/latent/pose"
	"maquette/latent/transfer"
	"maquette/render"
)

// transferWorkspace gives one figure the pose of another. The document changes only when the result is taken.
type transferWorkspace struct {
	sides    [2]transferSide // the identity and the pose
	strength float32         // per cent
	byNeural bool
	neural   *neuralResult

	examples []library.Entry
	presets  []library.Entry
	doll     *render.Mesh
	making   *job.Job    // the examples
	loading  [2]*job.Job // each side
	running  *job.Job    // the network
	active   bool        // the tab is chosen
	lineup   lineup
}

const identitySide, poseSide = 0, 1

var sideNames = [2]string{"Identity", "Pose"}

// transferSide is a body, or a character in the pose of its avatar.
type transferSide struct {
	name      string
	avatar    latent.Avatar
	character *shownCharacter
	mesh      *render.Mesh // of the character
	warnings  *[]string
	path      string // of a mesh's file, which was opened with hint
	hint      fit.Frame
	current   bool // it follows the document
}

func newTransferWorkspace() *transferWorkspace { return &transferWorkspace{strength: 100} }

func (w *transferWorkspace) Leave(e *Editor) {
	w.active = false
	e.Viewport.Frame()
}

func (w *transferWorkspace) CharacterNote(name string) string {
	return "The document holds the character " + name + "."
}

func (w *transferWorkspace) ready() bool { return w.examples != nil }

// reposed returns the identity's avatar in the new pose.
func (w *transferWorkspace) reposed(strength float32) latent.Avatar {
	identity, pose := w.sides[identitySide], w.sides[poseSide].avatar
	if identity.character != nil {
		pose = identity.character.Adapt(pose)
	}
	return transfer.Repose(identity.avatar, pose, strength)
}

func (w *transferWorkspace) Controls(e *Editor) {
	if !w.active {
		w.active = true
		e.Viewport.Frame()
	}
	if w.making == nil {
		w.makeExamples(e)
	}
	w.followDocument(e)
	ui.DisabledIf(!w.ready(), func() {
		w.drawSides(e)
		ui.Space()
		w.drawStrength()
		ui.Caption("Method")
		ui.Choice(&w.byNeural,
			ui.Option[bool]{Value: false, Label: "Fit", Tip: "Fit a body to each mesh and carry the identity with its joints. The more exact method, and its result can be rigged."},
			ui.Option[bool]{Value: true, Label: "Neural", Tip: "A network moves the identity's vertices straight into the pose. It is rougher, and its result has no skeleton."})
		ui.Space()
		w.drawActions(e)
		w.drawWarnings()
		w.drawAxesButtons(e)
		ui.Space()
		w.drawPresets(e)
	})
}

func (w *transferWorkspace) drawSides(e *Editor) {
	const tileWidth, swapWidth = 104, 60
	start, room := imgui.CursorPos(), imgui.ContentRegionAvail().X
	imgui.SetCursorPos(start.Add(ui.XY((room-swapWidth)/2, (tileWidth*ui.TileAspect-ui.RowHeight)/2)))
	ui.DisabledIf(w.busy(), func() {
		if (ui.Button{Label: "Swap", Tip: "Exchange the identity and the pose", Width: swapWidth}).Draw() {
			w.sides[identitySide], w.sides[poseSide] = w.sides[poseSide], w.sides[identitySide]
			e.Viewport.Frame()
		}
	})
	for i, side := range w.sides {
		imgui.SetCursorPos(start.Add(ui.XY(float32(i)*(room-tileWidth), 0)))
		tip := side.name + "\n\nClick to choose " + [2]string{"who is posed", "where the pose comes from"}[i] + ": a body, or any human mesh."
		tile := e.Thumbnails.Tile(sideNames[i], tip, side.avatar, tileWidth)
		if side.mesh != nil {
			tile = e.Thumbnails.MeshTile(sideNames[i], tip, side.mesh, tileWidth)
		} else if !w.ready() {
			tile.Picture = func() uint32 { return 0 }
		}
		if tile.Draw() {
			w.askFor(e, i)
		}
	}
}

func (w *transferWorkspace) drawStrength() {
	slider := ui.Slider{Label: "Strength", Tip: "How far the identity goes from its own pose to the new one", Max: 100, Default: 100, Format: "%.0f%%"}
	if w.byNeural {
		ui.DisabledIf(true, func() { slider.Draw(new(slider.Max)) })
	} else {
		slider.Draw(&w.strength)
	}
}

func (w *transferWorkspace) busy() bool {
	return w.loading[identitySide].Running() || w.loading[poseSide].Running()
}

func (w *transferWorkspace) drawActions(e *Editor) {
	identity := w.sides[identitySide]
	use := ui.Button{Label: "Use result", Tip: "Make the result the body that you are working on", Width: ui.Share(2), Primary: true}
	if identity.character != nil {
		use.Tip = "Take " + identity.name + " into the document, and go on posing it"
	}
	ui.DisabledIf(w.byNeural, func() {
		if use.Draw() {
			w.useResult(e)
		}
	})
	imgui.SameLine()
	ui.DisabledIf(w.byNeural && w.neuralResult() == nil, func() {
		if !(ui.Button{Label: "Export…", Tip: "Write the result for another program", Width: ui.Fill}).Draw() {
			return
		}
		subject := exportSubject{name: stemOf(identity.name) + " posed", avatar: w.reposed(w.strength / 100), character: identity.character.bound()}
		if w.byNeural {
			subject.still = w.neuralResult().mesh
		}
		e.showExportOf(subject)
	})
	if w.byNeural {
		ui.Note("A neural result has no joints, so it takes the whole pose, and can be exported but not posed further.")
	}
}

// useResult is one step of undo. A character leaves the document's own shape under it, to go back to.
func (w *transferWorkspace) useResult(e *Editor) {
	identity, result := w.sides[identitySide], w.reposed(w.strength/100)
	for i := range w.sides {
		if side := &w.sides[i]; side.current { // or it would become the result
			side.current = false
			if side.character == nil {
				side.name = "Previous body"
			}
		}
	}
	e.Document.Edit("Transfer pose", func(state *document.State) {
		if identity.character != nil {
			state.Avatar, state.Character, state.CharacterName = result.WithShapeOf(state.Avatar), identity.character.Character, identity.name
			return
		}
		if result.Shape != state.Avatar.Shape {
			state.Pins = latent.Measurements{} // they were another person's
		}
		state.Avatar, state.Character, state.CharacterName = result, nil, ""
	})
	if identity.character != nil {
		e.character = identity.character
	}
	e.ShowPose()
}

func (w *transferWorkspace) drawWarnings() {
	for _, side := range w.sides {
		if side.warnings == nil {
			continue
		}
		for _, warning := range *side.warnings {
			ui.Small(func() { ui.Paragraph(side.name+": "+warning, ui.Warning) })
		}
	}
}

func (w *transferWorkspace) drawPresets(e *Editor) {
	if !ui.Section("Poses", "Ready-made poses to give the identity", true) {
		return
	}
	ui.Scope("Poses", func() {
		ui.Grid(3, len(w.presets), func(i int, width float32) {
			preset := w.presets[i]
			tile := e.Thumbnails.Tile(preset.Name, pose.Presets()[i].Description, turnedAside(preset.Avatar), width)
			if tile.Selected = w.sides[poseSide] == sideOf(preset); tile.Draw() {
				w.choose(e, poseSide, sideOf(preset))
			}
		})
	})
}
