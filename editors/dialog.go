package editors

import (
	"fmt"
	"slices"

	"github.com/AllenDang/cimgui-go/imgui"

	"maquette/editors/ui"
)

const messageWidth = 440

// dialog is a question that must be answered before anything else. They form a
// stack, of which only the top is seen.
type dialog struct {
	id, title string
	width     float32
	draw      func() (finished bool)
}

// Answer is a button at the foot of a dialog.
type Answer struct {
	Label, Tip string
	Do         func() // nil if it only closes the dialog
	Disabled   bool
}

var cancelAnswer = Answer{Label: "Cancel", Tip: "Go back and change nothing (Esc)"}

// ShowDialog opens a dialog whose content draw makes in each frame, until it
// reports that it is finished. It usually ends with [Answers].
func (e *Editor) ShowDialog(title string, width float32, draw func() (finished bool)) {
	// ImGui keeps every window that it has had, so their names go round.
	e.dialogIDs = (e.dialogIDs + 1) % 64
	e.dialogs = append(e.dialogs, &dialog{fmt.Sprint("dialog ", e.dialogIDs), title, width, draw})
	ui.RedrawIn(0)
}

// Ask puts a question. Cancel is added to the answers, of which the first is the default.
func (e *Editor) Ask(title, text string, answers ...Answer) {
	e.ShowDialog(title, messageWidth, func() bool {
		ui.Paragraph(text, ui.Muted)
		return Answers(append(answers, cancelAnswer)...)
	})
}

// ShowError says what failed, why, and what to do about it.
func (e *Editor) ShowError(title string, err error) {
	e.ShowDialog(title, messageWidth+60, func() bool {
		ui.Paragraph(sentence(err.Error()), ui.Ink)
		ui.Paragraph(advice(err)+"Your work is as it was.", ui.Muted)
		return Answers(Answer{Label: "OK", Tip: "Go back to your work"})
	})
}

// Answers draws the buttons at the foot of a dialog and reports whether one was
// chosen. Enter chooses the first and Esc the last.
func Answers(answers ...Answer) (answered bool) {
	const width = 96
	imgui.Dummy(ui.XY(0, ui.Gap))
	ui.AlignRight(float32(len(answers))*(width+ui.Gap) - ui.Gap)
	// Neither the key that opened the dialog nor one that ends a typed value may answer it.
	listening := !imgui.IsWindowAppearing() && !ui.TypingInSlider()
	chosen := -1
	for i, answer := range slices.Backward(answers) {
		ui.DisabledIf(answer.Disabled, func() {
			clicked := ui.Button{Label: answer.Label, Tip: answer.Tip, Width: width, Primary: i == 0}.Draw()
			keyed := i == 0 && ui.EnterPressed() || i == len(answers)-1 && imgui.IsKeyPressedBoolV(imgui.KeyEscape, false)
			if clicked || keyed && listening && !answer.Disabled {
				chosen = i
			}
		})
		if i > 0 {
			imgui.SameLine()
		}
	}
	if chosen >= 0 && answers[chosen].Do != nil {
		answers[chosen].Do()
	}
	return chosen >= 0
}

// DialogTitle returns the title of the dialog that is open, or "".
func (e *Editor) DialogTitle() string {
	if len(e.dialogs) == 0 {
		return ""
	}
	return e.dialogs[len(e.dialogs)-1].title
}

// DrawDialog draws the dialog that is open, if any.
func (e *Editor) DrawDialog() {
	if len(e.dialogs) == 0 {
		return
	}
	top := e.dialogs[len(e.dialogs)-1]
	ui.Modal(top.id, top.width, func() bool {
		ui.Heading(top.title)
		ui.Space()
		finished := top.draw()
		if finished {
			e.dialogs = slices.DeleteFunc(e.dialogs, func(d *dialog) bool { return d == top })
		}
		return finished
	})
}
