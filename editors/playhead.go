package editors

import (
	"fmt"
	"math"
	"time"

	"github.com/AllenDang/cimgui-go/imgui"

	"maquette/editors/ui"
)

// playbackInterval keeps playback from spinning where the screen sets no pace.
const playbackInterval = time.Second / 120

// playhead is a moment of a movement, which runs on with the clock while it plays.
type playhead struct {
	time    float32
	playing bool
	shown   bool // the viewport shows this moment, and not the document's body
	ticked  time.Time
}

// seek stops at a time, and shows it.
func (p *playhead) seek(time float32) { p.time, p.playing, p.shown = time, false, true }

// play runs on from a time.
func (p *playhead) play(from float32) {
	*p = playhead{time: from, playing: true, shown: true, ticked: time.Now()}
}

// hide stops, and gives the viewport back to the document.
func (p *playhead) hide() { p.playing, p.shown = false, false }

// draw draws the Play button, which Space also presses, and the time.
func (p *playhead) draw(duration float32, repeats bool) { p.drawBetween(0, duration, repeats) }

// drawBetween is draw for a movement of which only a part plays.
func (p *playhead) drawBetween(from, to float32, repeats bool) {
	button := ui.Button{Label: "Play", Icon: ui.IconPlay, Width: 76, Tip: "Play the movement (Space)"}
	if p.playing {
		button.Label, button.Icon, button.Tip = "Pause", ui.IconPause, "Stop at this moment (Space)"
	}
	if button.Draw() || ui.Shortcut(imgui.KeySpace) {
		switch {
		case p.playing:
			p.seek(p.time)
		case p.time >= to:
			p.play(from)
		default:
			p.play(p.time)
		}
	}
	if p.playing {
		p.advance(from, to, repeats)
	}
	imgui.SameLine()
	text := fmt.Sprintf("%.2f / %.1f s", p.time, to)
	ui.Label(text, ui.Muted, max(ui.TextWidth(text), 88))
	ui.Describe("Clock", text, "Where the playhead is, and when the movement ends")
}

func (p *playhead) advance(from, to float32, repeats bool) {
	now := time.Now()
	p.time, p.ticked = max(p.time, from)+float32(now.Sub(p.ticked).Seconds()), now
	if repeats && to > from {
		p.time = from + float32(math.Mod(float64(p.time-from), float64(to-from)))
	} else if p.time >= to {
		p.seek(to)
	}
	ui.RedrawIn(playbackInterval)
}

// trackBox makes the rest of the strip one item that takes the mouse, and returns its box.
func trackBox() ui.Box {
	room := imgui.ContentRegionAvail()
	imgui.InvisibleButton("Track", ui.XY(max(room.X, 100), max(room.Y, 1)))
	return ui.Box{Min: imgui.ItemRectMin(), Max: imgui.ItemRectMax()}
}
