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

// hide stops, and gives the viewport back to the document.
func (p *playhead) hide() { p.playing, p.shown = false, false }

// draw draws the Play button, which Space also presses, and the time.
func (p *playhead) draw(duration float32, repeats bool) {
	button := ui.Button{Label: "Play", Icon: ui.IconPlay, Width: 76, Tip: "Play the movement (Space)"}
	if p.playing {
		button.Label, button.Icon, button.Tip = "Pause", ui.IconPause, "Stop at this moment (Space)"
	}
	if button.Draw() || ui.Shortcut(imgui.KeySpace) {
		p.playing, p.shown, p.ticked = !p.playing, true, time.Now()
		if p.playing && p.time >= duration {
			p.time = 0
		}
	}
	if p.playing {
		p.advance(duration, repeats)
	}
	imgui.SameLine()
	text := fmt.Sprintf("%.2f / %.1f s", p.time, duration)
	ui.Label(text, ui.Muted, max(ui.TextWidth(text), 88))
	ui.Describe("Clock", text, "Where the playhead is, and how long the movement lasts")
}

func (p *playhead) advance(duration float32, repeats bool) {
	now := time.Now()
	p.time, p.ticked = p.time+float32(now.Sub(p.ticked).Seconds()), now
	if repeats {
		p.time = float32(math.Mod(float64(p.time), float64(duration)))
	} else if p.time >= duration {
		p.seek(duration)
	}
	ui.RedrawIn(playbackInterval)
}
