package editors

import (
	"fmt"

	"github.com/AllenDang/cimgui-go/imgui"

	"maquette/editors/ui"
	"maquette/latent/timeline"
)

var easings = []ui.Option[timeline.Easing]{
	{Value: timeline.Smooth, Label: "Smooth", Tip: "Leave this key gently, and settle into the next"},
	{Value: timeline.Linear, Label: "Linear", Tip: "Go to the next key at one speed"},
	{Value: timeline.EaseIn, Label: "Ease in", Tip: "Leave this key gently, and reach the next at speed"},
	{Value: timeline.EaseOut, Label: "Ease out", Tip: "Leave this key at speed, and settle into the next"},
}

// drawKeyControls draws the panel for the selected key.
func (k *keyTimeline) drawKeyControls(e *Editor, ends *blendEnds) {
	keys := e.Document.State().Timeline.Keys
	ui.Space()
	if len(keys) == 0 {
		ui.Note("The timeline plays from A to B until it has keys. Add the current body as a key, or start from these two.")
		if (ui.Button{Label: "Make keys of A and B", Width: ui.Fill, Tip: "Put both bodies on the timeline, to be saved with the document"}).Draw() {
			editTimeline(e, "Add keys", func(t *timeline.Timeline) { *t = played(e, ends) })
		}
		return
	}
	i := min(k.track.selected, len(keys)-1)
	key := keys[i]
	ui.Scope("Key", func() {
		ui.Strong(func() { ui.Label(fmt.Sprintf("Key %d of %d", i+1, len(keys)), ui.Ink, ui.Share(2)) })
		imgui.SameLine()
		time := ui.Slider{Label: "Time", Tip: "When the body reaches this key", Format: "%.2f s",
			Max: max(k.track.seconds, 30), Default: timeline.UsualGap * float32(i)}
		if time.Draw(&key.Time) {
			editTimeline(e, "Move key", func(t *timeline.Timeline) { i = t.Move(i, key.Time) })
		}
		if ui.Choice(&key.Easing, easings...) {
			editTimeline(e, "Easing", func(t *timeline.Timeline) { t.Keys[i].Easing = key.Easing })
		}
		k.track.selected = i
		k.drawKeyButtons(e, i, key)
	})
}

func (k *keyTimeline) drawKeyButtons(e *Editor, i int, key timeline.Key) {
	width := ui.Share(3)
	if (ui.Button{Label: "Take body", Width: width, Tip: "Make this key your current body, to change it in any workspace"}).Draw() {
		e.Document.SetAvatar("Take key", key.Avatar)
		k.head.hide()
	}
	imgui.SameLine()
	if (ui.Button{Label: "Replace", Width: width, Tip: "Put your current body in this key's place"}).Draw() {
		editTimeline(e, "Replace key", func(t *timeline.Timeline) { t.Keys[i].Avatar = e.Document.Avatar() })
	}
	imgui.SameLine()
	if (ui.Button{Label: "Remove", Width: width, Tip: "Take this key off the timeline (Delete)"}).Draw() ||
		ui.Shortcut(imgui.KeyDelete) && !imgui.IsAnyMouseDown() {
		editTimeline(e, "Remove key", func(t *timeline.Timeline) { t.Remove(i) })
	}
}
