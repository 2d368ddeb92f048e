package ui

import (
	"image/color"
	"runtime"
	"unsafe"

	"github.com/AllenDang/cimgui-go/imgui"
	"golang.org/x/image/font/gofont/gomedium"
	"golang.org/x/image/font/gofont/goregular"
)

// Colour is 0xRRGGBBAA.
type Colour uint32

// The palette: cool greys from the back to the front, and one warm accent.
const (
	Chrome      Colour = 0x16171aff // bars, and wells that hold lists
	Surface     Colour = 0x1f2024ff // panels
	Raised      Colour = 0x27282dff // menus and dialogs
	Field       Colour = 0xffffff10 // a control, over any of those
	FieldHover  Colour = 0xffffff1e
	FieldActive Colour = 0xffffff2a
	Faint       Colour = 0x6c6f78ff
	Muted       Colour = 0x9da0a9ff
	Ink         Colour = 0xe4e5e9ff
	White       Colour = 0xffffffff
	Accent      Colour = 0xe8a064ff
	AccentHover Colour = 0xf3b580ff
	Warning     Colour = 0xf08a7eff
)

// The measures that widgets share.
const (
	RowHeight = 26
	Gap       = 6
	Margin    = 14
	Radius    = 5

	textSize    = 14
	smallSize   = 12.5
	headingSize = 17
	textInset   = 9
)

var regular, medium *imgui.Font

// Alpha returns c with its opacity scaled.
func (c Colour) Alpha(scale float32) Colour { return c&^0xff | Colour(float32(c&0xff)*scale) }

// NRGBA returns c as package render takes it.
func (c Colour) NRGBA() color.NRGBA {
	return color.NRGBA{R: uint8(c >> 24), G: uint8(c >> 16), B: uint8(c >> 8), A: uint8(c)}
}

// Packed returns c as a draw list takes it, dimmed where controls are disabled.
func (c Colour) Packed() uint32 { return imgui.ColorU32Vec4(c.vec4()) }

func (c Colour) vec4() imgui.Vec4 {
	n := c.NRGBA()
	return imgui.Vec4{X: float32(n.R) / 255, Y: float32(n.G) / 255, Z: float32(n.B) / 255, W: float32(n.A) / 255}
}

// ApplyTheme gives a new ImGui context the editor's fonts, measures and colours.
func ApplyTheme() {
	regular, medium = addFont(goregular.TTF), addFont(gomedium.TTF)

	style := imgui.CurrentStyle()
	style.SetFontSizeBase(textSize)
	style.SetWindowPadding(XY(Margin, 10))
	style.SetFramePadding(XY(textInset, (RowHeight-textSize)/2))
	style.SetItemSpacing(XY(Gap, Gap))
	style.SetWindowMinSize(XY(1, 1))
	style.SetWindowBorderSize(0)
	style.SetPopupBorderSize(1)
	style.SetFrameRounding(Radius)
	style.SetChildRounding(Radius)
	style.SetPopupRounding(Radius + 2)
	style.SetScrollbarSize(10)
	style.SetDisabledAlpha(0.38)
	style.SetAntiAliasedLinesUseTex(false) // the texture is too coarse above 100%
	style.SetCircleTessellationMaxError(0.1)

	colours := style.Colors()
	for index, colour := range map[imgui.Col]Colour{
		imgui.ColText: Ink, imgui.ColTextDisabled: Muted, imgui.ColInputTextCursor: Accent,
		imgui.ColTextSelectedBg: Accent.Alpha(0.35), imgui.ColCheckMark: Accent, imgui.ColNavCursor: 0,
		imgui.ColWindowBg: Surface, imgui.ColChildBg: 0, imgui.ColPopupBg: Raised, imgui.ColMenuBarBg: Chrome,
		imgui.ColBorder: FieldHover, imgui.ColSeparator: FieldHover, imgui.ColModalWindowDimBg: 0x08080a99,
		imgui.ColFrameBg: Chrome, imgui.ColFrameBgHovered: Chrome, imgui.ColFrameBgActive: Chrome,
		imgui.ColButton: Field, imgui.ColButtonHovered: FieldHover, imgui.ColButtonActive: FieldActive,
		imgui.ColHeader: Field, imgui.ColHeaderHovered: FieldHover, imgui.ColHeaderActive: FieldActive,
		imgui.ColScrollbarBg: 0, imgui.ColScrollbarGrab: FieldActive,
		imgui.ColScrollbarGrabHovered: Faint, imgui.ColScrollbarGrabActive: Muted,
	} {
		colours[index] = colour.vec4()
	}
	style.SetColors(&colours)
}

// fontPins holds the fonts still, since ImGui reads them whenever it needs a new glyph.
var fontPins runtime.Pinner

func addFont(ttf []byte) *imgui.Font {
	fontPins.Pin(&ttf[0])
	config := imgui.NewFontConfig()
	defer config.Destroy()
	config.SetFontDataOwnedByAtlas(false)
	return imgui.CurrentIO().Fonts().AddFontFromMemoryTTFV(uintptr(unsafe.Pointer(&ttf[0])), int32(len(ttf)), textSize, config, nil)
}
