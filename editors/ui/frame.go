// Package ui is the editor's look: its theme, and widgets drawn on Dear ImGui.
//
// Lengths are in points, which the window turns into pixels, so no panel thinks
// about the monitor's scale. Every widget takes a tooltip, and records its name
// and place so that it can be found from outside. Like ImGui, the package
// belongs to the window's thread.
package ui

import (
	"time"

	"github.com/AllenDang/cimgui-go/imgui"
)

// Control is something that was drawn in the last frame.
type Control struct {
	Name     string // the label, after its scopes: "Dialog/Cancel"
	Value    string // what it shows besides
	Tip      string
	Box      Box
	Clip     Box  // the part of the window in which it can be seen
	Elided   bool // the label did not fit
	Disabled bool
}

var frame struct {
	controls  []Control
	texts     []string
	scope     string
	disabled  bool
	elided    bool
	redraw    time.Time
	repainted []Box
}

// NewFrame starts a frame.
func NewFrame() {
	frame.controls, frame.texts, frame.redraw = frame.controls[:0], frame.texts[:0], time.Time{}
	frame.repainted = frame.repainted[:0]
	imgui.NewFrame()

	// Edges are feathered over one pixel, not one point, and dialogs dim the
	// window at once, because an idle editor draws no frames to fade in.
	imgui.CurrentDrawListSharedData().SetInitialFringeScale(1 / Scale())
	if imgui.InternalTopMostPopupModal().CData != nil {
		imgui.CurrentContext().SetDimBgRatio(1)
	}
}

// Scale returns the pixels in a point.
func Scale() float32 { return imgui.CurrentIO().DisplayFramebufferScale().X }

// Drawn returns the controls and the other text of the frame, valid until the next.
func Drawn() (controls []Control, texts []string) { return frame.controls, frame.texts }

// RedrawIn asks for another frame after at most delay, even if no input comes.
// Whatever moves by itself calls it in every frame.
func RedrawIn(delay time.Duration) {
	if at := time.Now().Add(delay); frame.redraw.IsZero() || at.Before(frame.redraw) {
		frame.redraw = at
	}
}

// NextRedraw returns the earliest time that the frame asked for, if any.
func NextRedraw() (at time.Time, asked bool) { return frame.redraw, !frame.redraw.IsZero() }

// Repaint says that a texture which is shown in box has new content in this
// frame. The window finds every other change by itself.
func Repaint(box Box) { frame.repainted = append(frame.repainted, box) }

// Repainted returns the boxes that Repaint was given in this frame.
func Repainted() []Box { return frame.repainted }

// Scope keeps the controls that draw makes apart from others of the same label.
func Scope(name string, draw func()) {
	outer := frame.scope
	frame.scope += name + "/"
	imgui.PushIDStr(name)
	draw()
	imgui.PopID()
	frame.scope = outer
}

// DisabledIf greys out the controls that draw makes.
func DisabledIf(disabled bool, draw func()) {
	outer := frame.disabled
	frame.disabled = outer || disabled
	imgui.BeginDisabledV(disabled)
	draw()
	imgui.EndDisabled()
	frame.disabled = outer
}

// Describe gives the last ImGui item its name and its tooltip. A widget ends with it.
func Describe(name, value, tip string) {
	Mark(name, value, tip, itemBox())
	if imgui.IsItemHoveredV(imgui.HoveredFlagsAllowWhenDisabled) {
		Tooltip(name, tip)
	}
}

// Mark records a control that is no ImGui item, such as a handle in the viewport.
func Mark(name, value, tip string, box Box) {
	list := imgui.WindowDrawList()
	frame.controls = append(frame.controls, Control{
		Name: frame.scope + name, Value: value, Tip: tip,
		Box: box, Clip: Box{list.ClipRectMin(), list.ClipRectMax()},
		Elided: frame.elided, Disabled: frame.disabled,
	})
	frame.elided = false
}

// Shortcut reports whether a key was just pressed with exactly these modifiers,
// and was meant neither for a text field nor for a dialog or menu.
func Shortcut(chord imgui.Key) bool {
	return imgui.IsKeyChordPressed(imgui.KeyChord(chord)) && keysAreFree()
}

// RepeatingShortcut is [Shortcut] for a plain key that repeats while it is held.
func RepeatingShortcut(key imgui.Key) bool {
	return imgui.IsKeyPressedBoolV(key, true) && keysAreFree()
}

func keysAreFree() bool {
	return !imgui.CurrentIO().WantTextInput() && !imgui.IsPopupOpenStrV("", imgui.PopupFlagsAnyPopup)
}
