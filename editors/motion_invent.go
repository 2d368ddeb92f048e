package editors

import (
	"context"
	"fmt"
	"math"

	"github.com/AllenDang/cimgui-go/imgui"

	"maquette/editors/job"
	"maquette/editors/ui"
	"maquette/latent/avatarfile"
	"maquette/latent/motion"
	"maquette/latent/motion/h4d"
)

const (
	usualContinuation = 1   // seconds
	leadIn            = 0.5 // seconds that play before new frames, to show the join
)

// inventor has the motion model make up frames: in a gap, or after the end.
type inventor struct {
	seconds float32 // by which to continue
	job     *job.Job
}

// An invention is a clip whose frames from first to last are new.
type invention struct {
	step        string
	first, last int
	tail        int // frames that are trimmed off its end
	make        func(context.Context, *h4d.Model) (*motion.Clip, error)
}

func (w *motionWorkspace) drawFill(e *Editor, m avatarfile.Motion) {
	if !ui.Section("Fill a gap", "Replace bad or missing frames with a movement that joins those on either side", true) {
		return
	}
	first, last, selected := w.drawSelection(m.Clip)
	tip, possible := "Make up the selected frames anew, from those around them", false
	switch {
	case !selected:
		tip = "First drag over the frames to replace, in the timeline's lowest lane"
	case last-first+1 == len(m.Clip.Frames):
		tip = "Leave some frames unselected, for the model to go by"
	case float64(last-first+1) > h4d.MaxSeconds*m.Clip.Rate:
		tip = fmt.Sprintf("Select at most %d seconds", h4d.MaxSeconds)
	default:
		possible = true
	}
	ui.DisabledIf(!possible || w.inventor.job.Running(), func() {
		if (ui.Button{Label: "Fill the gap", Tip: tip, Width: ui.Fill}).Draw() {
			w.invent(e, "Filling the gap", invention{"Fill the gap", first, last, m.Tail, func(ctx context.Context, model *h4d.Model) (*motion.Clip, error) {
				return model.Fill(ctx, m.Clip, first, last)
			}})
		}
	})
	if selected && !possible {
		ui.Note(tip + ".")
	}
}

// drawSelection shows the selected frames as numbers, and returns them. No selection stands for the whole clip.
func (w *motionWorkspace) drawSelection(clip *motion.Clip) (first, last int, selected bool) {
	first, last, _ = w.track.selection(clip)
	width := ui.Share(2)
	if frameSlider(clip, ui.Slider{Label: "From", Tip: "The first selected frame. You can also drag in the timeline's lowest lane.", Width: width}, 0, &first) {
		w.track.choose(first, max(first, last))
		w.glance(clip, first)
	}
	imgui.SameLine()
	if frameSlider(clip, ui.Slider{Label: "To", Tip: "The last selected frame", Width: width}, len(clip.Frames)-1, &last) {
		w.track.choose(min(first, last), last)
		w.glance(clip, last)
	}
	return w.track.selection(clip)
}

func (w *motionWorkspace) drawContinue(e *Editor, m avatarfile.Motion) {
	if !ui.Section("Extend", "Let the movement carry on past its end", true) {
		return
	}
	ui.Slider{Label: "For", Tip: "How much to add. The further ahead, the less it has to do with the clip.", Width: ui.Share(2),
		Min: 0.1, Max: h4d.MaxSeconds, Default: usualContinuation, Format: "%.1f s"}.Draw(&w.inventor.seconds)
	imgui.SameLine()
	ui.DisabledIf(w.inventor.job.Running(), func() {
		if (ui.Button{Label: "Continue", Tip: "Add frames after the last one that plays, in place of any that are trimmed off there", Width: ui.Fill}).Draw() {
			_, last := m.Kept()
			kept := &motion.Clip{Rate: m.Clip.Rate, Frames: m.Clip.Frames[: last+1 : last+1]}
			frames := max(int(min(math.Round(float64(w.inventor.seconds)*kept.Rate), h4d.MaxSeconds*kept.Rate)), 1)
			w.invent(e, "Continuing the clip", invention{"Continue", last + 1, last + frames, 0, func(ctx context.Context, model *h4d.Model) (*motion.Clip, error) {
				return model.Continue(ctx, kept, frames)
			}})
		}
	})
}

// invent starts a job. Its frames are selected and played, unless the clip has been replaced meanwhile.
func (w *motionWorkspace) invent(e *Editor, doing string, wanted invention) {
	before := w.motion(e)
	w.inventor.job = e.Jobs.Start(doing, func(j *job.Job) error {
		model, err := h4d.Default()
		if err != nil {
			return err
		}
		clip, err := wanted.make(j.Context(), model)
		if err != nil {
			return err
		}
		return j.OnWindow(func() error {
			if w.motion(e) != before {
				e.Warn(doing + " came to nothing, because the clip was changed meanwhile")
				return nil
			}
			w.edit(e, wanted.step, func(m *avatarfile.Motion) { m.Clip, m.Tail = clip, wanted.tail })
			w.track.choose(wanted.first, wanted.last)
			w.head.play(max(timeOfFrame(clip, wanted.first)-leadIn, 0))
			return nil
		})
	})
}
