package editors

import (
	"fmt"
	"math"
	"slices"

	"github.com/AllenDang/cimgui-go/imgui"

	"maquette/editors/job"
	"maquette/editors/ui"
	"maquette/internal/depth"
	"maquette/internal/meshfile"
	"maquette/latent"
	"maquette/latent/fit"
	"maquette/render"
)

// framesFitting fits a person and their movement to a folder of frames or to depth images.
// They are not part of the document: a fit is one edit of its body, and the clip follows on request.
type framesFitting struct {
	source   *framesSource // nil at first
	settings framesSettings
	changed  bool // the settings, since the last fit

	// What was dropped in this frame of the window is one recording.
	dropped       []string
	droppedCamera string

	job     *job.Job
	live    *liveFrame // while the job runs
	outcome *framesOutcome

	display fitDisplay
	shown   *fit.Mesh   // the points of the frame that was last drawn
	preview scanPreview // of those
}

// framesSettings is what the user says of a recording.
type framesSettings struct {
	fit.SequenceOptions
	intrinsics string // as typed
	depthScale float32
}

func newFramesFitting() *framesFitting {
	return &framesFitting{settings: framesSettings{SequenceOptions: fit.SequenceOptions{Rate: 30, Cutoff: fit.SequenceCutoff}}}
}

// Open takes a folder, a depth image, or a file of intrinsics.
func (w *framesFitting) Open(_ *Editor, path string) bool {
	switch {
	case fit.IsRecording(path):
		w.dropped = append(w.dropped, path)
	case depth.NamesCamera(path):
		w.droppedCamera, w.settings.intrinsics, w.changed = path, path, true
	default:
		return false
	}
	ui.RedrawIn(0)
	return true
}

func (w *framesFitting) Controls(e *Editor) {
	if w.dropped != nil {
		w.start(e, framesOfFiles(w.dropped))
	}
	w.dropped, w.droppedCamera = nil, ""
	busy := w.job.Running()
	ui.DisabledIf(busy, func() {
		w.drawSources(e)
		w.drawSettings()
	})
	switch {
	case busy:
		if (ui.Button{Label: "Cancel", Tip: "Stop fitting, and leave the body as it was", Width: ui.Fill}).Draw() {
			w.job.Cancel()
		}
	case w.source != nil:
		if (ui.Button{Label: "Fit again", Tip: "Fit with the present settings", Width: ui.Fill, Primary: w.changed}).Draw() {
			w.start(e, w.source)
		}
		if w.outcome != nil {
			w.drawOutcome(e, w.outcome)
		}
	}
}

func (w *framesFitting) drawSources(e *Editor) {
	opened, tried := drawFitSources(
		ui.Button{Label: "Open frames…", Tip: "Fit a folder of point clouds, meshes or depth images, or one depth image. You can also drop them on the window.", Primary: w.source == nil},
		ui.Button{Tip: "Fit a simulated depth camera's view of someone dressed who walks through a room"})
	if opened {
		e.Browse(FileRequest{Title: "Open a Folder of Frames, or a Depth Image", Verb: "Open", Folders: true, Extensions: append(meshfile.Extensions(), ".png", ".gz"),
			Chosen: func(path string) { w.start(e, framesOfFiles([]string{path})) }})
	}
	if tried {
		w.settings.Clothed, w.settings.Rate = true, exampleFramesRate
		w.start(e, exampleFrames(e.Model))
	}
	if w.source == nil {
		ui.Note("A folder holds one point cloud, mesh or 16-bit depth image for each frame. They may show the person from one side only.")
		return
	}
	row := ui.Row{Label: w.source.name, Icon: ui.IconFolder, Tip: w.source.name}
	if o := w.outcome; o != nil {
		row.Detail, row.Tip = millimetres(o.Mean), fmt.Sprintf("%s\nFrames: %d\nMean distance from the points to the body: %s", row.Tip, len(o.Avatars), millimetres(o.Mean))
	}
	ui.Scope("Recording", func() { row.Draw() })
}

func (w *framesFitting) drawSettings() {
	s, before := &w.settings, w.settings
	switch {
	case w.source == nil:
	case w.source.isDepth && w.source.paths != nil:
		w.drawCamera()
	case !w.source.isDepth:
		var found fit.Frame
		if w.outcome != nil {
			found = w.outcome.Frame
		}
		drawUnitAndUp(ui.Share(2), &s.Frame, found)
	}
	rate, cutoff := float32(s.Rate), float32(s.Cutoff)
	if (ui.Slider{Label: "Frames a second", Tip: "How fast the frames were recorded", Min: 1, Max: 120, Default: 30, Format: "%.4g"}).Draw(&rate) {
		s.Rate = math.Round(100*float64(rate)) / 100
	}
	if (ui.Slider{Label: "Smooth above", Tip: "Damp whatever shakes faster than this. Lower is smoother, and softens impacts.", Min: 2, Max: 30, Default: fit.SequenceCutoff, Format: "%.0f Hz"}).Draw(&cutoff) {
		s.Cutoff = float64(cutoff)
	}
	ui.Checkbox("Clothed", "The person is dressed: keep the body inside the clothes, and the clothes as its surface detail", &s.Clothed)
	w.changed = w.changed || *s != before
}

// drawCamera lets the user say what no file beside the depth images does.
func (w *framesFitting) drawCamera() {
	s := &w.settings
	titled("Intrinsics", false, ui.Share(1), func() {
		ui.TextField{Name: "Intrinsics", Hint: "fx fy cx cy", Tip: "The depth camera's focal lengths and centre in pixels, or the path of a file that holds them. " +
			"If this is empty, they are read from a file such as intrinsics.json beside the images."}.Draw(&s.intrinsics)
	})
	width := ui.Share(2)
	titled("Depth unit", false, width, func() {
		options := []ui.Option[float32]{
			{Label: "Usual", Tip: "What the file of intrinsics says, or else millimetres"},
			{Value: 1000, Label: "1 mm", Tip: "As from a Kinect, most RealSense cameras and ROS"},
			{Value: 4000, Label: "0.25 mm", Tip: "As from a RealSense L515"},
			{Value: 5000, Label: "0.2 mm", Tip: "As in the TUM data sets"},
			{Value: 10000, Label: "0.1 mm", Tip: "Ten thousand steps in a metre"},
		}
		chosen := slices.IndexFunc(options, func(o ui.Option[float32]) bool { return o.Value == s.depthScale })
		ui.Dropdown(ui.Button{Label: options[chosen].Label, Tip: "How far one step of a pixel's value is", Width: width}, "Depth unit", &s.depthScale, options...)
	})
	imgui.SameLine()
	titled("Up", s.Frame.Up == 0, width, func() {
		frameChoice("Up", "The image's axis that points about up: X runs to the right, and Y down", width, &s.Frame.Up, fit.MinusY, fit.MinusY, axisLabel)
	})
}

func (w *framesFitting) drawOutcome(e *Editor, o *framesOutcome) {
	for _, warning := range o.Warnings {
		ui.Small(func() { ui.Paragraph(warning, ui.Warning) })
	}
	if body := e.Document.Avatar(); body.Shape != o.Person.Shape {
		if (ui.Button{Label: "Use this person", Tip: "Make the fitted body the one that you are working on", Width: ui.Fill}).Draw() {
			o.reel.apply(e)
		}
	} else {
		drawDetailSlider(e)
	}
	if len(o.Avatars) > 1 {
		tip := "Take this movement to the Motion workspace, on the body and the clothes that you had before this fit"
		if (ui.Button{Label: "Play on the previous body", Tip: tip, Width: ui.Fill}).Draw() {
			e.ShowClip(o.reel.name, o.Clip, &o.previous)
		}
	}
}

// Overlay shows a frame's points with the body that was fitted to them.
func (w *framesFitting) Overlay(e *Editor, view *View) {
	switch {
	case w.job.Running():
		if w.live != nil {
			view.Bodies, view.Meshes = []latent.Avatar{w.live.avatar}, []*render.Mesh{w.live.preview.overlaid}
			w.live.frameOnce(e, view)
		}
		view.hint(w.job.Name + "…")
	case w.outcome == nil:
		view.hint("Drop a folder of frames, or some depth images, on the window to fit the body to them.")
	default:
		w.drawDisplays(view)
		w.showFrame(e, view, w.outcome.Points[w.outcome.reel.show(e, view)])
	}
}

func (w *framesFitting) showFrame(e *Editor, view *View, points *fit.Mesh) {
	if len(view.Bodies) == 0 { // the reel has left the view to the document's body
		return
	}
	if body := e.Document.Avatar(); body.Shape == view.Bodies[0].Shape {
		view.Bodies[0].Detail = body.Detail
	}
	if len(points.Positions) == 0 {
		view.hint("Nobody was seen in this frame.")
		return
	}
	if points != w.shown {
		w.shown, w.preview = points, newFramePreview(points, latent.Vec3{})
	}
	switch w.display {
	case showOverlay:
		view.Meshes = []*render.Mesh{w.preview.overlaid}
	case showScan:
		view.Bodies, view.Meshes = []latent.Avatar{}, []*render.Mesh{w.preview.alone}
	}
}

func (w *framesFitting) drawDisplays(view *View) {
	w.display.choose(view, false, []ui.Option[fitDisplay]{
		{Value: showOverlay, Label: "Overlay", Tip: "The frame's points in blue and the body in clay"},
		{Value: showBody, Label: "Body", Tip: "The body alone"},
		{Value: showScan, Label: "Points", Tip: "The frame's points alone, without the room"},
	})
}

func (w *framesFitting) TimelineHeight() float32 {
	if w.outcome == nil || w.job.Running() {
		return 0
	}
	return w.outcome.reel.height()
}

func (w *framesFitting) Timeline(e *Editor) {
	if w.TimelineHeight() > 0 {
		w.outcome.reel.draw(e)
	}
}

func (w *framesFitting) Leave(*Editor) {
	if w.outcome != nil {
		w.outcome.reel.stop()
	}
}
