package editors

import (
	"github.com/AllenDang/cimgui-go/imgui"

	"maquette/editors/document"
	"maquette/editors/ui"
	"maquette/internal/geom"
	"maquette/internal/skeleton"
	"maquette/latent"
	"maquette/latent/pose"
)

// poseWorkspace changes what the body is doing, and never its shape.
type poseWorkspace struct {
	rotating bool         // the viewport shows joints and rings, not handles
	joint    latent.Joint // the selected one
	handles  poseHandles
	rings    poseRings

	figure poseFigure
	reveal bool // a new pose may have left the view
}

// poseFigure is what the tools need of the document's body or character, kept until that changes.
type poseFigure struct {
	pose.Figure
	character *shownCharacter // nil for the body
	avatar    latent.Avatar
	known     bool
	joints    latent.JointPositions
	planted   pose.Pins
}

func (f *poseFigure) follow(e *Editor) {
	if character, _ := e.documentCharacter(); f.Decode == nil || character != f.character {
		*f = poseFigure{Figure: pose.BodyFigure(e.Model, e.decoder), character: character}
		if character != nil {
			f.Figure = character.figure
		}
	}
	if avatar := e.Document.Avatar(); !f.known || avatar != f.avatar {
		body := f.Decode(avatar)
		f.avatar, f.known, f.joints, f.planted = avatar, true, body.Joints, f.Planted(body)
	}
}

func (w *poseWorkspace) CharacterNote(name string) string {
	return "You are posing " + name + ". File > Export writes it."
}

func (w *poseWorkspace) Controls(e *Editor) {
	w.figure.follow(e)
	w.drawWholePose(e)
	ui.Space()
	w.drawJoint(e)
	ui.Space()
	drawFingers(e)
	ui.Space()
	w.drawPresets(e)
	ui.Space()
	poseSliders.draw(e, true)
}

// replace is the edit that gives the whole body a new pose, to which old pins do not apply.
func (w *poseWorkspace) replace(e *Editor, name string, avatar latent.Avatar) {
	e.Document.SetAvatar(name, avatar)
	w.handles.chosen, w.reveal = nil, true
}

func (w *poseWorkspace) drawWholePose(e *Editor) {
	avatar := e.Document.Avatar()
	actions := []struct {
		label, tip string
		result     func() latent.Avatar
	}{
		{"Reset", "Stand in the middle of the floor in the A-pose, with relaxed hands and no pins. The shape stays.",
			func() latent.Avatar { return latent.Avatar{}.WithShapeOf(avatar) }},
		{"A-pose", "Stand upright with the arms a little out", func() latent.Avatar { return pose.APose(avatar) }},
		{"T-pose", "Stand upright with the arms straight out and the hands flat", func() latent.Avatar { return pose.TPose(e.Model, avatar) }},
		{"Flip", "Mirror the whole pose: left and right change places", func() latent.Avatar { return pose.Flip(e.Model, avatar) }},
		{"Left to right", "Give the body's right arm, leg and fingers the pose of its left ones",
			func() latent.Avatar { return pose.CopySide(e.Model, avatar, skeleton.Left) }},
		{"Right to left", "Give the body's left arm, leg and fingers the pose of its right ones",
			func() latent.Avatar { return pose.CopySide(e.Model, avatar, skeleton.Right) }},
	}
	ui.Grid(3, len(actions), func(i int, width float32) {
		if action := actions[i]; (ui.Button{Label: action.label, Tip: action.tip, Width: width}).Draw() {
			w.replace(e, action.label, action.result())
		}
	})
}

// turnedAside returns a body for a thumbnail, since a stride or a kick is lost from the front.
func turnedAside(avatar latent.Avatar) latent.Avatar {
	turn := geom.Exp(geom.Vec3{Y: -28 * geom.Degree})
	avatar.Placement = latent.Placement{Rotation: turn.Mul(avatar.Placement.Rotation), Position: geom.Vec3{Y: avatar.Placement.Position.Y}}
	return avatar
}

func (w *poseWorkspace) drawPresets(e *Editor) {
	if !ui.Section("Pose presets", "Ready-made poses to start from. The shape stays.", true) {
		return
	}
	presets, avatar := pose.Presets(), e.Document.Avatar()
	ui.Scope("Presets", func() {
		ui.Grid(3, len(presets), func(i int, width float32) {
			preset := &presets[i]
			posed := preset.Apply(e.Model, avatar)
			tile := e.Thumbnails.Tile(preset.Name, preset.Description, turnedAside(posed), width)
			tile.Selected = posed.Pose == avatar.Pose
			if tile.Draw() {
				w.replace(e, preset.Name, posed)
			}
		})
	})
}

func drawFingers(e *Editor) {
	if !ui.Section("Fingers", "How each hand is held", true) {
		return
	}
	for _, side := range skeleton.Sides {
		hand, name := e.Document.Avatar().Fingers[side], side.String()+" hand"
		curl := ui.Slider{Label: side.String() + " curl", Tip: "From a flat hand, through a relaxed one, to a fist", Min: -1, Max: 1}
		changed := curl.Draw(&hand.Curl)
		if changed {
			hand.Modelled = 0
		}
		ui.Scope(side.String()+" fingers", func() {
			changed = ui.Choice(&hand,
				ui.Option[latent.Hand]{Label: "Relaxed", Tip: "Fingers loosely curved"},
				ui.Option[latent.Hand]{Value: latent.FlatHand(), Label: "Flat", Tip: "Fingers straight and together"},
				ui.Option[latent.Hand]{Value: latent.Fist(), Label: "Fist", Tip: "Closed, with the thumb over the fingers"},
				ui.Option[latent.Hand]{Value: latent.PointingHand(), Label: "Point", Tip: "The index finger straight, the others closed"},
			) || changed
		})
		if changed {
			e.Document.Edit(name, func(s *document.State) { s.Avatar.Fingers[side] = hand })
		}
	}
}

func (w *poseWorkspace) Overlay(e *Editor, view *View) {
	w.figure.follow(e)
	character, ready := e.documentCharacter()
	if character != nil || !ready {
		view.Bodies = []latent.Avatar{}
	}
	if !ready {
		return
	}
	if w.reveal {
		w.reveal = false
		w.revealFigure(e, view)
	}
	w.drawToolbar(view)
	view.Pressed = view.Pressed && !imgui.IsAnyItemActive()
	if w.rotating {
		w.rings.overlay(e, view, &w.figure, &w.joint)
	} else {
		w.handles.overlay(e, view, &w.figure, &w.joint)
	}
	if character != nil {
		view.Meshes = append(view.Meshes, character.in(e.Document.Avatar()))
	}
}

func (w *poseWorkspace) drawToolbar(view *View) {
	tools := []struct {
		label, tip, hint string
		key              imgui.Key
		rotating         bool
	}{
		{"Move", "Drag hands, feet, elbows, knees, the hips or the head, and the body follows (G)",
			"Drag a handle to move it. Click one to pin or free it.", imgui.KeyG, false},
		{"Rotate", "Turn one joint at a time (R)", "Click a joint, then drag one of its rings.", imgui.KeyR, true},
	}
	imgui.SetCursorScreenPos(view.Box.Min.Add(ui.XY(ui.Margin, 10)))
	for i, tool := range tools {
		if i > 0 {
			imgui.SameLine()
		}
		button := ui.Button{Label: tool.label, Tip: tool.tip, Width: 68, Selected: tool.rotating == w.rotating}
		if button.Draw() || ui.Shortcut(tool.key) && !view.Dragging {
			w.rotating = tool.rotating
		}
		if button.Selected {
			strip := view.Box.Inset(ui.Margin, 4)
			ui.Small(func() { strip.CutBottom(ui.RowHeight).Text(tool.hint, ui.Muted, ui.Left) })
		}
	}
}

// revealFigure frames the figure if any of it is out of view.
func (w *poseWorkspace) revealFigure(e *Editor, view *View) {
	for _, p := range w.figure.Decode(e.Document.Avatar()).Positions {
		at, inFront := view.Project(p)
		if box := view.Box; !inFront || at.X < box.Min.X || at.Y < box.Min.Y || at.X > box.Max.X || at.Y > box.Max.Y {
			e.Viewport.Frame()
			return
		}
	}
}
