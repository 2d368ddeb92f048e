package editors

import (
	"fmt"

	"github.com/AllenDang/cimgui-go/imgui"

	"maquette/editors/ui"
	"maquette/latent/pose"
	"maquette/latent/track"
)

// trackExamples names the pose presets whose heads and hands are offered.
var trackExamples = []string{"Relaxed", "Wave", "Point", "Walk", "Boxing guard", "Punch", "Arms overhead", "Bow", "Sit", "Crouch"}

func (h *trackHandles) controls(e *Editor) {
	h.follow(e)
	ui.Note("Place the head and the hands. A network that has learnt from captured motion finds the rest.")
	h.drawAlternatives(e)
	ui.Space()
	if ui.Section("Hands", "What the network is told about each hand", true) {
		h.drawHand(e, 1)
		h.drawHand(e, 2)
	}
	ui.Space()
	if ui.Section("Examples", "Places for the head and the hands to start from", true) {
		ui.Scope("Examples", func() { h.drawExamples(e) })
	}
}

func (h *trackHandles) drawAlternatives(e *Editor) {
	if (ui.Button{Label: "Another pose", Tip: "Try another pose with the same head and hands", Primary: true, Width: ui.Share(2)}).Draw() {
		h.alternative++
		h.solve(e, "Another pose")
	}
	imgui.SameLine()
	ui.DisabledIf(h.solved && h.alternative == 0, func() {
		if (ui.Button{Label: "Best guess", Tip: "Take the network's first answer for this head and these hands", Width: ui.Fill}).Draw() {
			h.alternative = 0
			h.solve(e, "Best guess")
		}
	})
	text := "Your own pose, until you move a handle"
	if h.solved && h.alternative == 0 {
		text = "The best guess"
	} else if h.solved {
		text = fmt.Sprintf("Alternative %d: %.0f%% as likely as the best guess", h.alternative, 100*h.answer.Likelihood)
	}
	ui.Label(text, ui.Muted, ui.Fill)
	ui.Describe("Likelihood", text, "How likely the network finds the angles of a typical joint, beside those of its best guess")

	const short = 0.02 // metres
	for i, t := range h.trackers[1:] {
		if miss := h.answer.Reached[1+i].Translation.Distance(t.Translation); miss > short {
			ui.Paragraph(fmt.Sprintf("%s stops %.0f cm short. Bring the head nearer to it.", jointName(track.Joints()[1+i]), 100*miss), ui.Warning)
		}
	}
}

func (h *trackHandles) drawHand(e *Editor, i int) {
	type knowledge struct{ lost, unturned bool }
	t, j := &h.trackers[i], track.Joints()[i]
	known := knowledge{t.Lost, t.Unturned || t.Lost}
	ui.Scope(jointName(j), func() {
		ui.Label(j.Side().String(), ui.Muted, 36)
		imgui.SameLine()
		if ui.Choice(&known,
			ui.Option[knowledge]{Value: knowledge{unturned: true}, Label: "Position", Tip: "Only where the hand is. The network chooses how it is turned."},
			ui.Option[knowledge]{Label: "+ Rotation", Tip: "Where the hand is and how it is turned, as from a controller"},
			ui.Option[knowledge]{Value: knowledge{true, true}, Label: "Lost", Tip: "Nothing. The network chooses the whole arm."}) {
			t.Lost, t.Unturned = known.lost, known.unturned
			h.solve(e, jointEdit("Track", j))
		}
	})
}

func (h *trackHandles) drawExamples(e *Editor) {
	ui.Grid(2, len(trackExamples), func(i int, width float32) {
		name := trackExamples[i]
		if !(ui.Button{Label: name, Tip: "Take only the head and the hands of the pose preset " + name, Width: width}).Draw() {
			return
		}
		if preset, found := pose.Named(name); found {
			posed := preset.Apply(e.Model, e.Document.Avatar())
			h.trackers, h.alternative = track.TrackersOn(e.Model, posed, e.Decode(posed)), 0
			h.solve(e, "Track "+name)
			e.Viewport.Frame()
		}
	})
}
