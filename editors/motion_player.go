package editors

import (
	"fmt"
	"math"

	"github.com/AllenDang/cimgui-go/imgui"

	"maquette/editors/ui"
	"maquette/latent/avatarfile"
	"maquette/latent/motion"
)

// clipPlayerHeight is that of a player's timeline, in points.
const clipPlayerHeight = 130

// clipPlayer plays a clip on the document's body: a timeline, and the body in the
// viewport. Playing changes nothing: the body keeps its own pose until a frame is
// taken. Its owner keeps the clip, which must not be nil.
type clipPlayer struct {
	head     playhead
	track    clipTrack
	preview  clipPreview
	camera   clipCamera
	recorder recorder
	exporter clipExporter
}

func newClipPlayer() clipPlayer {
	p := clipPlayer{recorder: defaultRecorder, exporter: defaultClipExporter, camera: clipCamera{follows: true}}
	p.recorder.shot = followingShot
	return p
}

// rewind forgets all that was about another clip.
func (p *clipPlayer) rewind(m avatarfile.Motion) {
	p.track.selected, p.camera.framed = false, false
	p.head.seek(timeOfFrame(m.Clip, m.Head))
}

// leave stops, and frames the body that the other workspaces show, which has not travelled.
func (p *clipPlayer) leave(e *Editor) {
	p.head.seek(p.head.time)
	p.camera.framed = false
	e.Viewport.Frame()
}

// drawTimeline fills the strip, in which the user may change the trim and the loop of m.
func (p *clipPlayer) drawTimeline(e *Editor, m *avatarfile.Motion) {
	p.drawTransport(e, m)
	imgui.SameLine()
	const width = 96
	ui.AlignRight(2*width + ui.Gap)
	if (ui.Button{Label: "Export clip…", Width: width, Tip: "Write the trimmed movement as an animated GLB, a BVH file, or a mesh for each frame"}).Draw() {
		p.exporter.show(e, performanceOf(e, *m))
	}
	imgui.SameLine()
	if (ui.Button{Label: "Record…", Primary: true, Width: width, Tip: "Make a video, a GIF or pictures of the trimmed movement"}).Draw() {
		p.recorder.show(e, performanceOf(e, *m))
	}
	p.drawTrack(m)
	p.answerKeys(m)
}

func (p *clipPlayer) drawTransport(e *Editor, m *avatarfile.Motion) {
	if end := timeOfFrame(m.Clip, len(m.Clip.Frames)-1); p.head.time > end || e.DialogTitle() != "" {
		p.head.seek(min(p.head.time, end))
	}
	first, last := m.Kept()
	p.head.drawBetween(timeOfFrame(m.Clip, first), timeOfFrame(m.Clip, last), m.Loop)
	imgui.SameLine()
	frame := frameAtTime(m.Clip, p.head.time)
	if frameSlider(m.Clip, ui.Slider{Label: "Frame", Tip: "The frame that is shown. The left and right arrow keys step by one.", Width: 120}, first, &frame) {
		p.head.seek(timeOfFrame(m.Clip, frame))
	}
	imgui.SameLine()
	ui.DisabledIf(p.preview.of != m.Clip, func() {
		if (ui.Button{Label: "Take pose", Tip: "Make this frame the body's own pose, to edit, save or export"}).Draw() {
			posed := p.preview.at(p.head.time, e.Document.Avatar())
			posed.Placement.Position.X, posed.Placement.Position.Z = 0, 0
			e.Document.SetAvatar("Take pose", posed)
			e.Notify(fmt.Sprintf("The body now has the pose of frame %d in the other workspaces", frame+1))
		}
	})
	imgui.SameLineV(0, 2*ui.Margin)
	ui.Checkbox("Loop", "Play the trimmed part again and again", &m.Loop)
	imgui.SameLineV(0, ui.Margin)
	if ui.Checkbox("Follow", "Let the camera travel with the body. Untick to see its whole path.", &p.camera.follows) {
		e.Viewport.Frame()
	}
}

func (p *clipPlayer) answerKeys(m *avatarfile.Motion) {
	switch frame := frameAtTime(m.Clip, p.head.time); {
	case imgui.IsAnyMouseDown():
	case ui.RepeatingShortcut(imgui.KeyLeftArrow):
		p.head.seek(timeOfFrame(m.Clip, max(frame-1, 0)))
	case ui.RepeatingShortcut(imgui.KeyRightArrow):
		p.head.seek(timeOfFrame(m.Clip, min(frame+1, len(m.Clip.Frames)-1)))
	case ui.Shortcut(imgui.KeyI):
		p.trimStart(m, frame)
	case ui.Shortcut(imgui.KeyO):
		p.trimEnd(m, frame)
	}
}

// trimStart and trimEnd stop at the other end.
func (p *clipPlayer) trimStart(m *avatarfile.Motion, frame int) {
	_, last := m.Kept()
	m.Head = min(frame, last)
	p.glance(m.Clip, m.Head)
}

func (p *clipPlayer) trimEnd(m *avatarfile.Motion, frame int) {
	last := max(frame, m.Head)
	m.Tail = len(m.Clip.Frames) - 1 - last
	p.glance(m.Clip, last)
}

// glance shows a frame, unless the clip is playing.
func (p *clipPlayer) glance(clip *motion.Clip, frame int) {
	if !p.head.playing {
		p.head.seek(timeOfFrame(clip, frame))
	}
}

func timeOfFrame(clip *motion.Clip, frame int) float32 { return float32(float64(frame) / clip.Rate) }

// frameAtTime returns the nearest frame.
func frameAtTime(clip *motion.Clip, time float32) int {
	return int(min(max(math.Round(float64(time)*clip.Rate), 0), float64(len(clip.Frames)-1)))
}

// frameSlider shows a frame's index as the artist counts it, from 1, and reports whether that changed.
func frameSlider(clip *motion.Clip, slider ui.Slider, reset int, frame *int) bool {
	slider.Min, slider.Max, slider.Default, slider.Format = 1, float32(max(len(clip.Frames), 2)), float32(reset+1), "%.0f"
	before, number := *frame, *frame+1
	wholeSlider(slider, &number)
	*frame = min(number, len(clip.Frames)) - 1
	return *frame != before
}
