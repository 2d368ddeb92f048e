package app

import (
	"math"

	"github.com/AllenDang/cimgui-go/imgui"
	"github.com/go-gl/glfw/v3.3/glfw"
)

// listen passes the window's events to ImGui.
func (w *window) listen() {
	io := imgui.CurrentIO()
	w.handle.SetCursorPosCallback(func(_ *glfw.Window, x, y float64) {
		io.AddMousePosEvent(float32(x)*w.pointsPerUnit, float32(y)*w.pointsPerUnit)
	})
	w.handle.SetCursorEnterCallback(func(_ *glfw.Window, entered bool) {
		if !entered && !imgui.IsAnyMouseDown() {
			io.AddMousePosEvent(-math.MaxFloat32, -math.MaxFloat32)
		}
	})
	w.handle.SetMouseButtonCallback(func(_ *glfw.Window, button glfw.MouseButton, action glfw.Action, held glfw.ModifierKey) {
		if button <= glfw.MouseButtonMiddle {
			addModifiers(held)
			io.AddMouseButtonEvent(int32(button), action == glfw.Press)
		}
	})
	w.handle.SetScrollCallback(func(_ *glfw.Window, x, y float64) { io.AddMouseWheelEvent(float32(x), float32(y)) })
	w.handle.SetKeyCallback(onKey)
	w.handle.SetCharCallback(func(_ *glfw.Window, char rune) { io.AddInputCharacter(uint32(char)) })
	w.handle.SetFocusCallback(func(_ *glfw.Window, focused bool) { io.AddFocusEvent(focused) })

	w.handle.SetDropCallback(func(_ *glfw.Window, paths []string) {
		w.requests.dropped, w.eventful = append(w.requests.dropped, paths...), true
	})
	w.handle.SetCloseCallback(func(*glfw.Window) {
		w.handle.SetShouldClose(false)
		w.requests.close, w.eventful = true, true
	})
	w.handle.SetFramebufferSizeCallback(func(*glfw.Window, int, int) { w.eventful = true })
	w.handle.SetIconifyCallback(func(*glfw.Window, bool) { w.eventful = true })
	w.handle.SetContentScaleCallback(func(*glfw.Window, float32, float32) { w.eventful = true })

	imgui.CurrentPlatformIO().SetClipboardHandler(clipboard{})
	w.cursors = map[imgui.MouseCursor]*glfw.Cursor{
		imgui.MouseCursorTextInput: glfw.CreateStandardCursor(glfw.IBeamCursor),
		imgui.MouseCursorResizeEW:  glfw.CreateStandardCursor(glfw.HResizeCursor),
		imgui.MouseCursorResizeAll: glfw.CreateStandardCursor(glfw.CrosshairCursor),
		imgui.MouseCursorHand:      glfw.CreateStandardCursor(glfw.HandCursor),
	}
}

func onKey(_ *glfw.Window, key glfw.Key, scancode int, action glfw.Action, held glfw.ModifierKey) {
	// X11 reports the modifiers as they were before the event.
	if modifier := modifierKeys[key]; action != glfw.Release {
		held |= modifier
	} else {
		held &^= modifier
	}
	addModifiers(held)
	translated := translateKey(key, scancode)
	if translated == imgui.KeyNone {
		return
	}
	imgui.CurrentIO().AddKeyEvent(translated, action != glfw.Release)
	// ImGui would miss a shortcut if Ctrl were let go within the same frame. It
	// ends a frame's input at a key's second change, so the key is let go first.
	if held&(glfw.ModControl|glfw.ModSuper) != 0 {
		imgui.CurrentIO().AddKeyEvent(translated, false)
	}
}

func addModifiers(held glfw.ModifierKey) {
	io := imgui.CurrentIO()
	io.AddKeyEvent(imgui.ModCtrl, held&glfw.ModControl != 0)
	io.AddKeyEvent(imgui.ModShift, held&glfw.ModShift != 0)
	io.AddKeyEvent(imgui.ModAlt, held&glfw.ModAlt != 0)
	io.AddKeyEvent(imgui.ModSuper, held&glfw.ModSuper != 0)
}

// translateKey follows the keyboard's layout for letters, so that Ctrl+Z is the key marked Z.
func translateKey(key glfw.Key, scancode int) imgui.Key {
	if key >= glfw.KeyApostrophe && key <= glfw.KeyGraveAccent {
		if name := glfw.GetKeyName(key, scancode); len(name) == 1 && name[0] >= 'a' && name[0] <= 'z' {
			return imgui.KeyA + imgui.Key(name[0]-'a')
		}
	}
	switch {
	case key >= glfw.KeyA && key <= glfw.KeyZ:
		return imgui.KeyA + imgui.Key(key-glfw.KeyA)
	case key >= glfw.Key0 && key <= glfw.Key9:
		return imgui.Key0 + imgui.Key(key-glfw.Key0)
	case key >= glfw.KeyKP0 && key <= glfw.KeyKP9:
		return imgui.KeyKeypad0 + imgui.Key(key-glfw.KeyKP0)
	case key >= glfw.KeyF1 && key <= glfw.KeyF12:
		return imgui.KeyF1 + imgui.Key(key-glfw.KeyF1)
	}
	return namedKeys[key]
}

var namedKeys = map[glfw.Key]imgui.Key{
	glfw.KeyTab: imgui.KeyTab, glfw.KeySpace: imgui.KeySpace, glfw.KeyEscape: imgui.KeyEscape,
	glfw.KeyEnter: imgui.KeyEnter, glfw.KeyKPEnter: imgui.KeyKeypadEnter,
	glfw.KeyLeft: imgui.KeyLeftArrow, glfw.KeyRight: imgui.KeyRightArrow,
	glfw.KeyUp: imgui.KeyUpArrow, glfw.KeyDown: imgui.KeyDownArrow,
	glfw.KeyHome: imgui.KeyHome, glfw.KeyEnd: imgui.KeyEnd,
	glfw.KeyPageUp: imgui.KeyPageUp, glfw.KeyPageDown: imgui.KeyPageDown,
	glfw.KeyInsert: imgui.KeyInsert, glfw.KeyDelete: imgui.KeyDelete,
	glfw.KeyBackspace: imgui.KeyBackspace, glfw.KeyPause: imgui.KeyPause,
}

var modifierKeys = map[glfw.Key]glfw.ModifierKey{
	glfw.KeyLeftControl: glfw.ModControl, glfw.KeyRightControl: glfw.ModControl,
	glfw.KeyLeftShift: glfw.ModShift, glfw.KeyRightShift: glfw.ModShift,
	glfw.KeyLeftAlt: glfw.ModAlt, glfw.KeyRightAlt: glfw.ModAlt,
	glfw.KeyLeftSuper: glfw.ModSuper, glfw.KeyRightSuper: glfw.ModSuper,
}

// clipboard is the desktop's clipboard, for text fields.
type clipboard struct{}

func (clipboard) GetClipboard() string     { return glfw.GetClipboardString() }
func (clipboard) SetClipboard(text string) { glfw.SetClipboardString(text) }
