package editors

import (
	"fmt"
	"image"
	"path/filepath"
	"slices"
	"strings"

	"github.com/AllenDang/cimgui-go/imgui"

	"maquette/editors/job"
	"maquette/editors/ui"
	"maquette/internal/keypoints"
	"maquette/latent"
	"maquette/latent/fit"
	"maquette/latent/photo"
)

// photoFitting fits the body to the keypoints of a person in a photo. Any change to them fits it again.
type photoFitting struct {
	photoShot
	keepShape bool
	pending   bool // a fit starts when the mouse is released

	// Each fit is a step of undo, and brings its keypoints back with it.
	fits []photoShot
	seen latent.Avatar

	job    *job.Job
	fitter *fit.KeypointFitter // the job's while it runs

	// Files that arrive in one frame belong together.
	dropped   []string
	droppedIn int32

	view photoView
}

// photoShot is one person in a photo, and their fit. A job works on a copy, and
// changes nothing that the copy points to.
type photoShot struct {
	name   string
	people photo.People
	person int
	photo.Subject
	pixels *image.RGBA // nil without a photo
	lens   fit.Lens

	result  *fit.KeypointResult
	avatar  latent.Avatar // the result, as the document was given it
	stale   bool          // the keypoints or the lens have changed since
	problem string        // why there is no result
}

func (s *photoShot) open() bool { return s.Picture != nil }

// Open takes keypoints, a photo, or both.
func (w *photoFitting) Open(e *Editor, path string) bool {
	if !photo.Recognise(path) {
		return false
	}
	if frame := imgui.FrameCount(); frame != w.droppedIn {
		w.dropped, w.droppedIn = nil, frame
	}
	w.dropped = append(w.dropped, path)
	w.load(e, w.dropped...)
	return true
}

func (w *photoFitting) Controls(e *Editor) {
	w.followUndo(e)
	if w.pending && !imgui.IsAnyMouseDown() {
		w.refit(e)
	}
	opened, tried := drawFitSources(
		ui.Button{Label: "Open photo…", Tip: "Fit the body to a photo, or to the keypoints that OpenPose or COCO found in one", Primary: !w.open()},
		ui.Button{Tip: "Fit a simulated photo of two people, with their keypoints"})
	if opened {
		e.Browse(FileRequest{Title: "Open Photo or Keypoints", Verb: "Open", Extensions: append(photo.Extensions(), ".json", ".gz"), Chosen: func(path string) { w.load(e, path) }})
	} else if tried {
		w.loadExample(e)
	}
	if !w.open() {
		ui.Note("Open a JPEG or PNG photo and click the person's joints on it, or open the JSON file of keypoints that OpenPose or COCO gives for one.")
		return
	}
	w.drawFile(e)
	w.drawLens()
	width := ui.Share(2)
	if ui.Checkbox("Keep shape", "Take only the pose from the photo. Keypoints say little about build, so shape the body yourself and tick this.", &w.keepShape) {
		w.change()
	}
	imgui.SameLineV(ui.Margin+width+ui.Gap, 0)
	if (ui.Button{Label: "Fit again", Tip: "Fit with the present keypoints and lens", Width: ui.Fill, Primary: w.result != nil && !w.applied(e)}).Draw() {
		w.refit(e)
	}
	if ui.Section("Keypoints", "Where the person's joints are in the photo", true) {
		w.drawChart()
		w.drawPointActions(e)
	}
	w.drawVerdict(e)
}

// change notes an edit. A fit under way would undo it, so that is stopped.
func (w *photoFitting) change() {
	w.job.Cancel()
	w.stale, w.pending = true, true
	ui.RedrawIn(0)
}

// applied reports whether the document holds the fit, or is about to.
func (w *photoFitting) applied(e *Editor) bool {
	return w.pending || w.job.Running() || !w.stale && e.Document.Avatar() == w.avatar
}

func (w *photoFitting) followUndo(e *Editor) {
	if avatar := e.Document.Avatar(); avatar != w.seen {
		w.seen = avatar
		if i := slices.IndexFunc(w.fits, func(s photoShot) bool { return s.avatar == avatar }); i >= 0 && avatar != w.avatar {
			w.photoShot = w.fits[i]
		}
	}
}

func (w *photoFitting) drawFile(e *Editor) {
	row := ui.Row{Label: w.name, Icon: ui.IconFile, Selected: true, Tip: w.name + "\nThe percentage is how far the keypoints are from the body on average, against the person's height."}
	if w.result != nil {
		row.Detail = w.percent()
	}
	ui.Scope("Photo", func() { row.Draw() })
	if w.people.Count() == 0 {
		return
	}
	shot, width := w.photoShot, ui.Share(2)
	person := ui.Button{Label: fmt.Sprintf("Person %d of %d", w.person+1, w.people.Count()), Tip: "Whom to fit. You can also click a number in the photo.", Width: width}
	chosen := ui.Dropdown(person, "Person", &shot.person, w.personOptions()...)
	imgui.SameLine()
	var layouts []ui.Option[photo.Layout]
	for _, layout := range w.people.Layouts() {
		layouts = append(layouts, ui.Option[photo.Layout]{Value: layout, Label: layout.String(), Tip: "Read the file's points in this order"})
	}
	order := ui.Button{Label: w.people.Layout.String(), Tip: "The order of the file's points. Choose the other if the stick figure is scrambled.", Width: width}
	if ui.Dropdown(order, "Order", &shot.people.Layout, layouts...) {
		shot.people.Unsure, chosen = false, true
	}
	if chosen {
		w.choose(e, shot)
	}
	if w.pixels == nil && (ui.Button{Label: "Add its photo…", Tip: "Show the photo behind the body. Its size also helps to guess the lens.", Width: ui.Fill}).Draw() {
		e.Browse(FileRequest{Title: "Add Photo", Verb: "Open", Extensions: photo.Extensions(), Chosen: func(path string) { w.load(e, shot.people.Path(), path) }})
	}
}

// neighbours returns the people who are listed near the chosen one, as a data set may hold thousands.
func (s *photoShot) neighbours() (from, to int) {
	const most = 20
	from = max(min(s.person-most/2, s.people.Count()-most), 0)
	return from, min(from+most, s.people.Count())
}

func (s *photoShot) personOptions() (options []ui.Option[int]) {
	for i, end := s.neighbours(); i < end; i++ {
		points := s.people.Points(i)
		tip := strings.TrimSpace(fmt.Sprintf("%d keypoints\n%s", len(points.Found()), s.people.PhotoName(i)))
		options = append(options, ui.Option[int]{Value: i, Label: fmt.Sprint("Person ", i+1), Tip: tip})
	}
	return options
}

func (w *photoFitting) drawLens() {
	const tip = "The focal length. A short one means that the camera was close, so that near limbs look large."
	guess, unit := w.Picture.Lens(&w.Points).Focal, w.Picture.Millimetre()
	slider := ui.Slider{Label: "Lens", Tip: tip + " It is given as on 35 mm film.", Min: 12, Max: 200, Format: "%.0f mm"}
	if unit == 0 {
		unit, slider = 1, ui.Slider{Label: "Lens", Tip: tip, Min: 100, Max: 10000, Format: "%.0f px"}
	}
	slider.Default = guess / unit
	if length := w.lens.Focal / unit; slider.Draw(&length) {
		w.lens.Focal = max(length, slider.Min) * unit
		w.change()
	}
}

func (w *photoFitting) drawPointActions(e *Editor) {
	width := ui.Share(3)
	ui.DisabledIf(!w.view.placing, func() {
		if (ui.Button{Label: "Skip", Tip: "Leave out a point that the photo does not show, and go on to the next", Width: width}).Draw() {
			w.view.advance(&w.Points)
		}
	})
	imgui.SameLine()
	ui.DisabledIf(len(w.Points.Found()) == 0, func() {
		if (ui.Button{Label: "Swap sides", Tip: "Exchange left and right, if the body faces the wrong way", Width: width}).Draw() {
			w.Points = w.Points.Swapped()
			w.change()
		}
		imgui.SameLine()
		if (ui.Button{Label: "Save…", Tip: "Write the keypoints as OpenPose does. Saved beside the photo, they open with it.", Width: ui.Fill}).Draw() {
			points, name := w.Points, strings.TrimSuffix(strings.TrimSuffix(w.name, filepath.Ext(w.name)), "_keypoints")+"_keypoints.json"
			e.Browse(FileRequest{Title: "Save Keypoints", Verb: "Save", Extensions: []string{".json"}, Name: name, Chosen: func(path string) {
				e.Jobs.Start("Saving "+filepath.Base(path), func(j *job.Job) error {
					if err := keypoints.Write(path, &points); err != nil {
						return err
					}
					return j.OnWindow(func() error { e.Notify("Saved " + filepath.Base(path)); return nil })
				})
			}})
		}
	})
}

func (w *photoFitting) drawVerdict(e *Editor) {
	warnings := w.Warnings
	switch {
	case w.result == nil && w.problem != "":
		ui.Note(w.problem)
	case w.result != nil:
		if warnings = slices.Concat(warnings, w.result.Warnings); !w.applied(e) {
			ui.Note("The body or the keypoints have changed since this fit.")
		}
	}
	for _, warning := range warnings {
		ui.Small(func() { ui.Paragraph(warning, ui.Warning) })
	}
}

func (s *photoShot) percent() string {
	return fmt.Sprintf("%.1f%%", 100*s.result.Error/s.result.Height)
}
