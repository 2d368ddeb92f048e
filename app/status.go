package app

import (
	"fmt"
	"strings"
	"time"

	"github.com/AllenDang/cimgui-go/imgui"

	"maquette/editors/job"
	"maquette/editors/ui"
)

const (
	jobShownAfter = 150 * time.Millisecond // quicker ones would only flicker
	progressEvery = 100 * time.Millisecond
)

func (s *shell) drawStatus() {
	const heightWidth, decoderWidth = 112, 150
	ui.Small(func() {
		room := imgui.ContentRegionAvail().X - heightWidth - decoderWidth - 2*ui.Margin
		s.drawActivity(room)

		if shape := s.Document.Avatar().Shape; shape != s.measured || s.height == 0 {
			s.measured, s.height = shape, s.Model.Height(shape)
		}
		imgui.SameLine()
		ui.AlignRight(heightWidth + ui.Gap + decoderWidth)
		readout("Height", "Height "+s.Preferences.Length(s.height), "How tall the body is when it stands straight", heightWidth)
		imgui.SameLine()
		decoder := strings.ToUpper(s.Viewport.Decoder().String())
		readout("Decoder", fmt.Sprintf("%s decoder  %.1f ms", decoder, s.Viewport.DecodeTime.Seconds()*1000),
			"Where the sliders become a body, and how long that last took. A body with a look is always made on the CPU.\n\n"+s.device.String(), decoderWidth)
	})
}

// drawActivity shows the oldest job, or else the latest notice.
func (s *shell) drawActivity(room float32) {
	jobs := s.Jobs.Running()
	if len(jobs) > 0 {
		ui.RedrawIn(progressEvery)
		if time.Since(jobs[0].Started) > jobShownAfter {
			drawJob(jobs[0], len(jobs)-1, room)
			return
		}
	}
	text, colour := s.Notice()
	if text == "" {
		text, colour = s.Viewport.Hint(), ui.Faint
	}
	ui.Label(text, colour, max(min(ui.TextWidth(text), room), 1))
	ui.Describe("Notice", text, text)
}

func drawJob(running *job.Job, others int, room float32) {
	const barWidth, cancelWidth = 140, 64
	name := running.Name
	if others > 0 {
		name += fmt.Sprintf(" (and %d more)", others)
	}
	ui.Label(name, ui.Ink, max(min(ui.TextWidth(name)+ui.Gap, room-barWidth-cancelWidth), 1))
	imgui.SameLine()
	ui.Progress(running.Progress(), barWidth)
	imgui.SameLineV(0, ui.Margin)
	if (ui.Button{Label: "Cancel", Tip: "Stop, and leave everything as it was", Width: cancelWidth}).Draw() {
		running.Cancel()
	}
}

func readout(name, text, tip string, width float32) {
	imgui.Dummy(ui.XY(width, ui.RowHeight))
	ui.Box{Min: imgui.ItemRectMin(), Max: imgui.ItemRectMax()}.Text(text, ui.Muted, ui.Right)
	ui.Describe(name, text, tip)
}
