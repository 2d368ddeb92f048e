package editors

import (
	"fmt"
	"image"
	"math"

	"github.com/AllenDang/cimgui-go/imgui"

	"maquette/editors/ui"
	"maquette/internal/video"
	"maquette/latent"
)

// A movement is what can be recorded. Jobs use it, so it must never change.
type movement interface {
	Duration() float32
	// filmed returns the body in each frame of a video.
	filmed(video.Settings) func(frame int) latent.Avatar
	// sampled returns the keys of an animation at a video's rate, the last moment included.
	sampled(video.Settings) []latent.Avatar
}

// shot is how the camera of a recording is placed.
type shot int

const (
	wholeShot shot = iota
	followingShot
	viewportShot
)

var shots = []ui.Option[shot]{
	{Value: wholeShot, Label: "Whole movement", Tip: "Look the way the viewport does, from far enough to see it all"},
	{Value: followingShot, Label: "Follow the body", Tip: "Look the way the viewport does, and travel with the body"},
	{Value: viewportShot, Label: "As in the viewport", Tip: "Keep the viewport's camera, as for a close-up"},
}

// animatedMesh stands among the formats of video, although it holds no pictures.
const animatedMesh video.Format = ".glb"

var recordFormats = []ui.Option[video.Format]{
	{Value: video.MP4, Label: "MP4", Tip: "H.264 video, which plays everywhere."},
	{Value: video.WebM, Label: "WebM", Tip: "VP9 video, for the web."},
	{Value: video.GIF, Label: "GIF", Tip: "Loops for ever in a chat or a web page. Best kept small."},
	{Value: video.Folder, Label: "PNG frames", Tip: "A folder of lossless pictures, for editing and compositing."},
	{Value: animatedMesh, Label: "GLB", Tip: "The rigged body and its animation, for Blender and game engines."},
}

var recordSizes = []ui.Option[image.Point]{
	{Value: image.Pt(640, 360), Label: "360p", Tip: "640 by 360 pixels"},
	{Value: image.Pt(1280, 720), Label: "720p", Tip: "1280 by 720 pixels"},
	{Value: image.Pt(1920, 1080), Label: "1080p", Tip: "1920 by 1080 pixels"},
	{Value: image.Pt(3840, 2160), Label: "4K", Tip: "3840 by 2160 pixels"},
	{Value: image.Pt(1080, 1080), Label: "Square", Tip: "1080 by 1080 pixels"},
	{Value: image.Pt(1080, 1920), Label: "Upright", Tip: "1080 by 1920 pixels, for a phone"},
}

// recorder holds the choices of the Record dialog, and keeps them for next time.
type recorder struct {
	format video.Format
	size   image.Point
	rate   float32
	shot   shot
}

var defaultRecorder = recorder{format: video.MP4, size: image.Pt(1280, 720), rate: 30}

// show opens the dialog.
func (r *recorder) show(e *Editor, m movement) {
	missing := map[video.Format]error{}
	for _, format := range recordFormats {
		missing[format.Value] = format.Value.Available()
	}
	if missing[r.format] != nil {
		r.format = video.GIF
	}
	e.ShowDialog("Record", 560, func() bool {
		r.drawChoices()
		_, remark := r.format.Suit(r.settings(m))
		excess := r.settings(m).Check()
		ui.Space()
		ui.Paragraph(fmt.Sprintf("%d frames, %.1f seconds.", r.settings(m).Frames, m.Duration()), ui.Muted)
		switch noFFmpeg := missing[video.MP4]; {
		case missing[r.format] != nil:
			ui.Paragraph(sentence(noFFmpeg.Error()), ui.Warning)
		case excess != nil:
			ui.Paragraph(sentence(excess.Error()), ui.Warning)
		case remark != "":
			ui.Paragraph(sentence(remark), ui.Muted)
		case noFFmpeg != nil:
			ui.Note(sentence(noFFmpeg.Error()))
		}
		return Answers(Answer{Label: "Record…", Tip: "Choose where to write it", Disabled: missing[r.format] != nil || excess != nil,
			Do: func() { r.browse(e, m) }}, cancelAnswer)
	})
}

// chooseFormat is a row of formats, over the tip of the chosen one. It reports whether that changed.
func chooseFormat[T comparable](chosen *T, formats []ui.Option[T]) bool {
	changed := ui.Choice(chosen, formats...)
	for _, format := range formats {
		if format.Value == *chosen {
			ui.Note(format.Tip)
		}
	}
	ui.Space()
	return changed
}

func (r *recorder) drawChoices() {
	chooseFormat(&r.format, recordFormats)
	ui.DisabledIf(r.format == animatedMesh, func() {
		ui.Caption("Size")
		ui.Choice(&r.size, recordSizes...)
		ui.Caption("")
		width := ui.Share(2)
		wholeSlider(ui.Slider{Label: "Width", Tip: "Pixels across", Min: 16, Max: 3840, Default: 1280, Format: "%.0f px", Width: width}, &r.size.X)
		imgui.SameLine()
		wholeSlider(ui.Slider{Label: "Height", Tip: "Pixels down", Min: 16, Max: 3840, Default: 720, Format: "%.0f px", Width: width}, &r.size.Y)
		ui.Caption("Camera")
		ui.Choice(&r.shot, shots...)
	})
	ui.Caption("Rate")
	drawRate(&r.rate)
}

func drawRate(rate *float32) {
	slider := ui.Slider{Label: "Frames a second", Tip: "24 for film, 25 or 30 for video, 60 for the smoothest", Min: 1, Max: 120, Default: 30, Format: "%.5g"}
	if slider.Draw(rate) && imgui.IsAnyMouseDown() { // only a typed rate has a fraction
		*rate = float32(math.Round(float64(*rate)))
	}
}

// typedRate returns a slider's rate without the noise of float32.
func typedRate(rate float32) float64 { return math.Round(1000*float64(rate)) / 1000 }

// wholeSlider is a slider that keeps to whole numbers.
func wholeSlider(slider ui.Slider, value *int) {
	if number := float32(*value); slider.Draw(&number) {
		*value = int(math.Round(float64(number)))
	}
}

func (r *recorder) settings(m movement) video.Settings {
	rate := typedRate(r.rate)
	return video.Settings{Size: r.size, Rate: rate, Frames: video.FramesIn(float64(m.Duration()), rate)}
}
