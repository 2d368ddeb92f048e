package ui

import "github.com/AllenDang/cimgui-go/imgui"

// Align says where in its box a line of text lies.
type Align float32

// The alignments.
const (
	Left   Align = 0
	Centre Align = 0.5
	Right  Align = 1
)

// Text draws one line in the middle of b's height, ending it with an ellipsis
// if it is too long.
func (b Box) Text(text string, colour Colour, align Align) {
	room := b.Size()
	for runes := []rune(text); TextWidth(text) > room.X+0.5 && len(runes) > 0; {
		runes = runes[:len(runes)-1]
		text, frame.elided = string(runes)+"…", true
	}
	at := b.Min.Add(XY((room.X-TextWidth(text))*float32(align), (room.Y-imgui.FontSize())/2))
	imgui.WindowDrawList().AddTextVec2(at, colour.Packed(), text)
}

// TextWidth returns the width of one line in the current font.
func TextWidth(text string) float32 { return imgui.CalcTextSize(text).X }

// Small runs draw in the font of captions.
func Small(draw func()) { withFont(regular, smallSize, draw) }

// Strong runs draw in the font of titles.
func Strong(draw func()) { withFont(medium, textSize, draw) }

func withFont(font *imgui.Font, size float32, draw func()) {
	imgui.PushFont(font, size)
	draw()
	imgui.PopFont()
}

// Heading writes the title of a dialog.
func Heading(text string) { withFont(medium, headingSize, func() { Paragraph(text, Ink) }) }

// Paragraph writes text, wrapped to the panel.
func Paragraph(text string, colour Colour) { wrapped(text, colour, 0) }

// Note writes a quiet explanation.
func Note(text string) { Small(func() { Paragraph(text, Muted) }) }

// Label writes one line that is as high as a control, to stand in a row with them.
func Label(text string, colour Colour, width float32) {
	imgui.Dummy(XY(widthOr(width, TextWidth(text)), RowHeight))
	itemBox().Text(text, colour, Left)
	frame.texts, frame.elided = append(frame.texts, text), false
}

// Caption names the control that follows it in the row.
func Caption(text string) {
	Label(text, Muted, 84)
	imgui.SameLine()
}

func wrapped(text string, colour Colour, width float32) {
	imgui.PushStyleColorVec4(imgui.ColText, colour.vec4())
	imgui.PushTextWrapPosV(width)
	imgui.TextUnformatted(text)
	imgui.PopTextWrapPos()
	imgui.PopStyleColor()
	frame.texts = append(frame.texts, text)
}
