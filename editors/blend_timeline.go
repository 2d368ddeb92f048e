package editors

import (
	"fmt"
	"slices"

	"github.com/AllenDang/cimgui-go/imgui"

	"maquette/editors/document"
	"maquette/editors/ui"
	"maquette/internal/video"
	"maquette/latent"
	"maquette/latent/timeline"
)

// keyTimeline edits and plays the document's timeline. Playing changes nothing:
// the viewport shows the playhead's moment until the document's body is next edited.
type keyTimeline struct {
	head     playhead
	track    keyTrack
	recorder recorder

	player *timeline.Player // nil while there is nothing to play
	body   latent.Avatar    // the document's, as last seen
}

// keyMovement is a timeline to be recorded.
type keyMovement struct{ *timeline.Player }

func (m keyMovement) filmed(s video.Settings) func(frame int) latent.Avatar {
	return func(frame int) latent.Avatar { return m.Frame(frame, s.Frames) }
}

func (m keyMovement) sampled(s video.Settings) []latent.Avatar { return m.Samples(s.Frames) }

var repeats = []ui.Option[timeline.Repeat]{
	{Value: timeline.Once, Label: "Once", Tip: "Stop on the last key"},
	{Value: timeline.Loop, Label: "Loop", Tip: "Go on from the last key to the first, and round again"},
	{Value: timeline.PingPong, Label: "Ping-pong", Tip: "Go back through the keys, and forth again"},
}

func editTimeline(e *Editor, name string, change func(*timeline.Timeline)) {
	e.Document.Edit(name, func(s *document.State) { change(&s.Timeline) })
}

// played returns the document's timeline, which runs from A to B until it has keys of its own.
func played(e *Editor, ends *blendEnds) timeline.Timeline {
	t := e.Document.State().Timeline
	if len(t.Keys) == 0 {
		t.Keys = timeline.Through(ends.bodies(e)).Keys
	}
	t.Keys = slices.Clone(t.Keys)
	for i := range t.Keys {
		t.Keys[i].Avatar = e.dressed(t.Keys[i].Avatar)
	}
	return t
}

func (k *keyTimeline) follow(e *Editor, t timeline.Timeline) {
	// Behind a dialog the viewport must show the body that would be saved or exported.
	if body := e.Document.Avatar(); body != k.body || e.DialogTitle() != "" {
		k.body = body
		k.head.hide()
	}
	switch {
	case k.player == nil:
		k.player = timeline.NewPlayer(e.Model, t)
	case !k.player.Plays(t):
		k.player = k.player.With(t)
	}
}

// draw reports whether the user asked to record.
func (k *keyTimeline) draw(e *Editor, ends *blendEnds) (recording bool) {
	t := played(e, ends)
	k.follow(e, t)
	k.head.draw(t.Duration(), t.Repeat != timeline.Once)
	imgui.SameLine()
	k.drawAddKey(e)
	imgui.SameLineV(0, 2*ui.Margin)
	drawMovementOptions(e, t)
	imgui.SameLine()
	ui.AlignRight(88)
	ui.DisabledIf(!ends.ready, func() {
		recording = ui.Button{Label: "Record…", Primary: true, Width: 88, Tip: "Make a video, a GIF, frames or an animated GLB of the movement"}.Draw()
	})
	k.track.draw(e, played(e, ends), &k.head, ends.ready)
	k.follow(e, played(e, ends))
	if recording {
		k.recorder.show(e, keyMovement{k.player})
	}
	return recording
}

// drawAddKey adds at the playhead, or after the last key if the playhead is on one.
func (k *keyTimeline) drawAddKey(e *Editor) {
	own := e.Document.State().Timeline
	key := timeline.Key{Time: snapped(k.head.time), Avatar: e.Document.Avatar()}
	if len(own.Keys) == 0 {
		key.Time = 0
	} else if own.KeyAt(key.Time) >= 0 {
		key.Time = own.End() + timeline.UsualGap
	}
	tip := fmt.Sprintf("Put your current body on the timeline at %.1f s (K). Make it here, or in any other workspace.", key.Time)
	if !(ui.Button{Label: "Add key", Icon: ui.IconPlus, Tip: tip}).Draw() && !ui.Shortcut(imgui.KeyK) {
		return
	}
	editTimeline(e, "Add key", func(t *timeline.Timeline) {
		if i := t.Add(key); i >= 0 {
			k.track.selected, k.head.time = i, key.Time
			k.head.hide()
		} else {
			e.Warn(fmt.Sprintf("The timeline is full: it holds %d keys, within %d seconds", timeline.MaxKeys, timeline.MaxTime))
		}
	})
}

func drawMovementOptions(e *Editor, own timeline.Timeline) {
	for _, repeat := range repeats {
		if (ui.Button{Label: repeat.Label, Tip: repeat.Tip, Selected: own.Repeat == repeat.Value}).Draw() {
			editTimeline(e, repeat.Label, func(t *timeline.Timeline) { t.Repeat = repeat.Value })
		}
		imgui.SameLine()
	}
	imgui.SameLineV(0, 2*ui.Margin)
	if ui.Checkbox("Turntable", "Turn the body once round while it moves", &own.Turntable) {
		editTimeline(e, "Turntable", func(t *timeline.Timeline) { t.Turntable = own.Turntable })
	}
	imgui.SameLineV(0, ui.Margin)
	if planted := !own.Travel; ui.Checkbox("Plant feet", "Keep the foot that bears the weight from sliding. Untick to show each key at its own place.", &planted) {
		editTimeline(e, "Plant feet", func(t *timeline.Timeline) { t.Travel = !planted })
	}
}

func (k *keyTimeline) overlay(e *Editor, view *View) {
	if !k.head.shown {
		return
	}
	moment := k.player.At(k.head.time)
	view.Bodies = []latent.Avatar{moment}
	if k.head.playing {
		return
	}
	const labelWidth, buttonWidth = 124, 124
	bar := view.Box.Inset(ui.Margin, ui.Margin)
	bar = bar.CutTop(ui.RowHeight)
	bar = bar.CutLeft(labelWidth + buttonWidth)
	bar.Inset(-ui.Gap, -ui.Gap).Fill(ui.Surface.Alpha(0.85), 2*ui.Radius)
	bar.CutLeft(labelWidth).Inset(4, 0).Text("Timeline preview", ui.Muted, ui.Left)
	imgui.SetCursorScreenPos(bar.Min)
	if (ui.Button{Label: "Take this body", Width: buttonWidth, Tip: "Make this moment your current body, to edit, save or export"}).Draw() {
		e.Document.SetAvatar("Take from timeline", moment)
		k.head.hide()
	}
}
