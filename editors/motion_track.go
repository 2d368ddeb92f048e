package editors

import (
	"fmt"

	"github.com/AllenDang/cimgui-go/imgui"

	"maquette/editors/ui"
	"maquette/internal/skeleton"
	"maquette/latent/avatarfile"
	"maquette/latent/motion"
)

// The measures of the track, in points.
const (
	trimHandleWidth = 9
	selectionHeight = 20
)

// trackPart is a part of the track that can be dragged.
type trackPart int

const (
	scrubPart trackPart = iota
	startPart
	endPart
	selectionPart
)

var trackParts = [...]struct{ name, tip string }{
	scrubPart:     {"Track", "Drag to scrub through the clip. The bars show when the left foot, and under it the right, is planted."},
	startPart:     {"Trim start", "Drag to choose the first frame that plays (I)"},
	endPart:       {"Trim end", "Drag to choose the last frame that plays (O)"},
	selectionPart: {"Selection", "Drag to select frames, and click to select none"},
}

// clipTrack shows the clip on a ruler, with a handle at each end and a lane for selecting frames.
type clipTrack struct {
	selectable  bool // whether it has that lane
	selected    bool
	first, last int // of the selection

	held   trackPart
	anchor int     // the frame on which the drag began
	grip   float32 // points from a held handle's frame to the mouse
}

// selection returns the selected frames if the clip still has them, or else all its frames.
func (t *clipTrack) selection(clip *motion.Clip) (first, last int, selected bool) {
	if t.selected && t.last < len(clip.Frames) {
		return t.first, t.last, true
	}
	return 0, len(clip.Frames) - 1, false
}

func (t *clipTrack) choose(first, last int) { t.first, t.last, t.selected = first, last, true }

// trackLayout says where the parts of the track lie.
type trackLayout struct {
	ui.Ruler
	clip  *motion.Clip
	parts [len(trackParts)]ui.Box
	bar   ui.Box // the whole clip
	kept  ui.Box // what the trim leaves of it
}

func (t *clipTrack) lay(box ui.Box, m avatarfile.Motion) trackLayout {
	l := trackLayout{Ruler: ui.Ruler{Box: box, Seconds: timeOfFrame(m.Clip, max(len(m.Clip.Frames)-1, 1))}, clip: m.Clip}
	l.parts[scrubPart] = box
	if t.selectable {
		l.parts[selectionPart] = box.CutBottom(selectionHeight)
	}
	box.CutTop(ui.RulerHeight)
	first, last := m.Kept()
	l.bar, l.kept = l.span(box, 0, len(m.Clip.Frames)-1), l.span(box, first, last)
	handles := l.kept.Inset(-trimHandleWidth, 0)
	l.parts[startPart], l.parts[endPart] = handles.CutLeft(trimHandleWidth), handles.CutRight(trimHandleWidth)
	return l
}

// span returns the part of a lane between two frames.
func (l *trackLayout) span(lane ui.Box, first, last int) ui.Box {
	lane.Min.X, lane.Max.X = l.X(timeOfFrame(l.clip, first)), l.X(timeOfFrame(l.clip, last))
	return lane
}

func (l *trackLayout) frameAt(x float32) int { return frameAtTime(l.clip, l.Time(x)) }

func (p *clipPlayer) drawTrack(m *avatarfile.Motion) {
	box := trackBox()
	l, pointed := p.track.lay(box, *m), scrubPart
	for part, box := range l.parts {
		if box = box.Inset(-2, 0); imgui.IsItemHovered() && imgui.IsMouseHoveringRect(box.Min, box.Max) {
			pointed = trackPart(part)
		}
	}
	if imgui.IsItemActive() {
		p.dragTrack(m, &l, pointed)
		l, pointed = p.track.lay(box, *m), p.track.held
	}
	if pointed == startPart || pointed == endPart {
		imgui.SetMouseCursor(imgui.MouseCursorResizeEW)
	}

	l.Paint(0)
	l.paintClip(pointed)
	if p.track.selectable {
		l.paintSelection(&p.track)
	}
	l.PaintPlayhead(p.head.time, ui.Accent)
	for part, box := range l.parts {
		if box != (ui.Box{}) {
			ui.Mark(trackParts[part].name, "", trackParts[part].tip, box)
		}
	}
	if imgui.IsItemHovered() {
		ui.Tooltip(trackParts[pointed].name, trackParts[pointed].tip)
	}
}

// dragTrack answers the mouse while the track, which is the last item, has it.
func (p *clipPlayer) dragTrack(m *avatarfile.Motion, l *trackLayout, pointed trackPart) {
	t, x := &p.track, imgui.MousePos().X
	if imgui.IsItemActivated() {
		t.held, t.anchor = pointed, l.frameAt(x)
		t.grip = [len(trackParts)]float32{startPart: x - l.kept.Min.X, endPart: x - l.kept.Max.X}[pointed]
	}
	frame := l.frameAt(x - t.grip)
	p.head.seek(timeOfFrame(l.clip, frame))
	switch t.held {
	case scrubPart:
	case startPart:
		p.trimStart(m, frame)
	case endPart:
		p.trimEnd(m, frame)
	case selectionPart:
		t.first, t.last, t.selected = min(t.anchor, frame), max(t.anchor, frame), imgui.IsMouseDragging(imgui.MouseButtonLeft)
	}
}

func (l *trackLayout) paintClip(pointed trackPart) {
	l.bar.Fill(ui.Field.Alpha(0.5), 0)
	l.kept.Fill(ui.FieldHover, 0)
	feet := l.bar.Inset(0, l.bar.Size().Y/2-10)
	for _, side := range skeleton.Sides {
		l.paintSteps(feet.CutTop(10).Inset(0, 2.5), side)
	}
	ui.Box{Min: l.bar.Min, Max: ui.XY(l.kept.Min.X, l.bar.Max.Y)}.Fill(ui.Chrome.Alpha(0.6), 0)
	ui.Box{Min: ui.XY(l.kept.Max.X, l.bar.Min.Y), Max: l.bar.Max}.Fill(ui.Chrome.Alpha(0.6), 0)
	for _, part := range []trackPart{startPart, endPart} {
		colour := ui.Muted
		if part == pointed {
			colour = ui.Ink
		}
		l.parts[part].Fill(colour, 3)
		l.parts[part].Inset(trimHandleWidth/2.0-0.5, 12).Fill(ui.Chrome, 0)
	}
}

// paintSteps marks where a foot is planted. It looks at one frame for each point, however long the clip.
func (l *trackLayout) paintSteps(lane ui.Box, side skeleton.Side) {
	step := lane
	for x := lane.Min.X; x < lane.Max.X+1; x++ {
		if x < lane.Max.X && l.clip.Frames[l.frameAt(x)].Contacts[side] != motion.Free {
			continue
		}
		if step.Max.X = x; step.Size().X > 0 {
			step.Fill(ui.Faint, 2.5)
		}
		step.Min.X = x + 1
	}
}

func (l *trackLayout) paintSelection(t *clipTrack) {
	lane := l.parts[selectionPart]
	first, last, selected := t.selection(l.clip)
	if !selected {
		ui.Small(func() { lane.Text("Drag here to select frames", ui.Faint, ui.Centre) })
		return
	}
	band := l.span(lane, first, last).Inset(-1, 0)
	ui.Box{Min: ui.XY(band.Min.X, l.bar.Min.Y), Max: band.Max}.Fill(ui.Accent.Alpha(0.14), 0)
	band.Fill(ui.Accent.Alpha(0.2), 0)
	// The numbers stand beside the band, where the playhead seldom is.
	ui.Small(func() {
		label := fmt.Sprintf("Frames %d–%d", first+1, last+1)
		switch width := ui.TextWidth(label) + 2*ui.Gap; {
		case band.Max.X+width < lane.Max.X:
			band.Min.X, band.Max.X = band.Max.X, band.Max.X+width
		case band.Min.X-width > lane.Min.X:
			band.Min.X, band.Max.X = band.Min.X-width, band.Min.X
		}
		band.Text(label, ui.AccentHover, ui.Centre)
	})
}
