package editors

import (
	"fmt"
	"math"

	"github.com/AllenDang/cimgui-go/imgui"

	"maquette/editors/ui"
	"maquette/internal/geom"
	"maquette/latent/timeline"
)

const keyWidth = 42 // points

// keyTrack shows the keys on a ruler. A drag moves a key, or else the playhead.
type keyTrack struct {
	selected int
	seconds  float32 // on the ruler
	holding  bool    // the drag began on the selected stop
	grip     float32 // seconds from that stop to the mouse
}

// A stop is a key as the track shows it, or the first key again at the end of a loop.
type stop struct {
	timeline.Key
	name, tip string
	faint     bool // not a key of the document
}

func stopsOf(t timeline.Timeline, own bool) (stops []stop) {
	for i, key := range t.Keys {
		s := stop{key, fmt.Sprint("Key ", i+1), "Click to select this key, and drag to change its time", !own}
		if !own {
			s.tip = "A and B stand in until the timeline has keys of its own"
		}
		stops = append(stops, s)
	}
	if t.Repeat == timeline.Loop && len(t.Keys) > 1 {
		again := timeline.Key{Time: t.Duration(), Avatar: t.Keys[0].Avatar}
		stops = append(stops, stop{again, "Return", "The loop is back at the first key. Drag to change how long that takes.", true})
	}
	return stops
}

// snapped rounds a time that the mouse chose.
func snapped(time float32) float32 { return float32(math.Round(10*float64(time)) / 10) }

func (k *keyTrack) draw(e *Editor, t timeline.Timeline, head *playhead, ready bool) {
	if !imgui.IsAnyMouseDown() || k.seconds == 0 { // the ruler holds still under a drag
		k.seconds = float32(math.Ceil(float64(max(t.Duration(), t.End()+timeline.UsualGap)))) + 1
	}
	ruler := ui.Ruler{Box: trackBox(), Seconds: k.seconds}
	own := len(e.Document.State().Timeline.Keys) > 0
	var stops []stop
	if own || ready {
		stops = stopsOf(t, own)
	}

	pointed := -1
	for i, s := range stops {
		if box := stopBox(ruler, s); imgui.IsItemHovered() && imgui.IsMouseHoveringRect(box.Min, box.Max) {
			pointed = i
		}
	}
	k.drag(e, t, ruler, stops, pointed, head)

	ruler.Paint(t.Duration())
	for i := 1; i < len(stops); i++ {
		paintEasing(stopBox(ruler, stops[i-1]), stopBox(ruler, stops[i]), stops[i-1].Easing)
	}
	colour := ui.Muted
	if head.shown {
		colour = ui.Accent
	}
	ruler.PaintPlayhead(playheadOn(t, head), colour)
	for i, s := range stops {
		paintStop(e, s, stopBox(ruler, s), !s.faint && i == min(k.selected, len(t.Keys)-1), i == pointed)
	}
	if pointed >= 0 {
		ui.Mark("Track", "", stops[pointed].tip, ruler.Box)
		ui.Tooltip(stops[pointed].name, stops[pointed].tip)
	} else {
		ui.Describe("Track", "", "Drag to scrub through the movement")
	}
}

// playheadOn runs the playhead backwards over the keys in the second half of a ping-pong.
func playheadOn(t timeline.Timeline, head *playhead) float32 {
	if head.playing && t.Repeat == timeline.PingPong && len(t.Keys) > 1 && head.time > t.End() {
		return t.Duration() - head.time
	}
	return head.time
}

// drag answers the mouse while the track, which is the last item, has it.
func (k *keyTrack) drag(e *Editor, t timeline.Timeline, ruler ui.Ruler, stops []stop, pointed int, head *playhead) {
	time := ruler.Time(imgui.MousePos().X)
	if imgui.IsItemActivated() {
		if k.holding = pointed >= 0; k.holding {
			k.selected, k.grip = pointed, time-stops[pointed].Time
			head.seek(stops[pointed].Time)
		}
	}
	switch to := snapped(time - k.grip); {
	case !imgui.IsItemActive():
	case !k.holding:
		head.seek(geom.Clamp(time, 0, k.seconds))
	case !imgui.IsMouseDragging(imgui.MouseButtonLeft):
	case k.selected >= len(t.Keys):
		editTimeline(e, "Loop time", func(own *timeline.Timeline) {
			own.Return = geom.Clamp(to-t.End(), timeline.MinGap, timeline.MaxTime)
			head.seek(t.End() + own.Return)
		})
	default:
		editTimeline(e, "Move key", func(own *timeline.Timeline) {
			if len(own.Keys) == 0 { // moving A or B makes keys of them
				own.Keys = t.Keys
			}
			k.selected = own.Move(k.selected, to)
			head.seek(own.Keys[k.selected].Time)
		})
	}
}

func stopBox(ruler ui.Ruler, s stop) ui.Box {
	corner := ui.XY(float32(int(ruler.X(s.Time)-keyWidth/2)), ruler.Box.Min.Y+ui.RulerHeight+2)
	return ui.Box{Min: corner, Max: corner.Add(ui.XY(keyWidth, keyWidth*ui.TileAspect))}
}

func paintStop(e *Editor, s stop, box ui.Box, selected, pointed bool) {
	box.Fill(ui.Surface, ui.Radius)
	if texture := e.Thumbnails.Texture(s.Avatar, keyWidth); texture != 0 {
		box.Image(texture, ui.Radius)
	}
	if s.faint {
		box.Fill(ui.Chrome.Alpha(0.45), ui.Radius)
	}
	switch {
	case selected:
		box.Outline(ui.Accent, ui.Radius, 1.5)
	case pointed:
		box.Outline(ui.Muted, ui.Radius, 1)
	default:
		box.Outline(ui.FieldActive, ui.Radius, 1)
	}
	ui.Mark(s.name, fmt.Sprintf("%.2f s", s.Time), s.tip, box)
}

// paintEasing draws the curve of a change between two stops.
func paintEasing(from, to ui.Box, easing timeline.Easing) {
	const steps = 24
	area := ui.Box{Min: ui.XY(from.Max.X, from.Min.Y), Max: ui.XY(to.Min.X, to.Max.Y)}.Inset(4, 8)
	if area.Size().X <= 0 {
		return
	}
	list := imgui.WindowDrawList()
	for step := range steps + 1 {
		share := float32(step) / steps
		list.PathLineTo(ui.XY(geom.Lerp(area.Min.X, area.Max.X, share), geom.Lerp(area.Max.Y, area.Min.Y, easing.Amount(share))))
	}
	list.PathStrokeV(ui.Accent.Alpha(0.45).Packed(), 0, 1.4)
}
