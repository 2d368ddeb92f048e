package editors

import (
	"slices"
	"weak"

	"github.com/AllenDang/cimgui-go/imgui"

	"maquette/editors/job"
	"maquette/editors/ui"
	"maquette/latent/avatarfile"
	"maquette/latent/motion"
	"maquette/latent/motion/h4d"
)

// styleSliders is how many of the leading components get a slider, at most.
const styleSliders = 8

// A styling is the sliders' setting on some frames of a clip. The zero value is none.
type styling struct {
	plain       *motion.Clip
	first, last int
	gains       [styleSliders]float32
}

// styler strengthens or weakens the motion model's components in a clip. Jobs
// follow the slider with a draft, which becomes one edit when it is let go.
type styler struct {
	model   *h4d.Model
	loading *job.Job

	asked   styling
	over    *motion.Clip // the clip that the draft will replace
	drafted styling
	draft   *motion.Clip
	job     *job.Job

	// made remembers how each clip still in the history came about, so that the sliders follow undo.
	made []styledClip
}

type styledClip struct {
	styling
	clip weak.Pointer[motion.Clip]
}

// shown returns what the sliders stand at. On other frames than a clip was styled in, they start from zero.
func (s *styler) shown(clip *motion.Clip, first, last int) styling {
	if s.asked.plain != nil {
		return s.asked
	}
	for _, made := range s.made {
		if made.clip.Value() == clip && made.first == first && made.last == last {
			return made.styling
		}
	}
	return styling{plain: clip, first: first, last: last}
}

func (w *motionWorkspace) drawStyle(e *Editor, clip *motion.Clip) {
	s := &w.styler
	if s.loading == nil {
		s.loading = e.Jobs.Start("Loading the motion model", func(j *job.Job) error {
			model, err := h4d.Default()
			j.Finally(func() { s.model = model })
			return err
		})
	}
	if s.model == nil {
		return
	}
	ui.Note("Drag left to calm a kind of movement in these frames, and right to exaggerate it. One that the clip lacks stays absent.")
	first, last, _ := w.drawSelection(clip)
	ui.Space()
	before := s.shown(clip, first, last)
	after, components := before, s.model.Components()
	for i, component := range components[:min(len(components), styleSliders)] {
		tip := component.About + "\n\nAt -1 the clip has none of it, and at 1 twice as much."
		ui.Slider{Label: component.Name, Tip: tip, Min: -1, Max: 1}.Draw(&after.gains[i])
	}
	ui.DisabledIf(after.gains == [styleSliders]float32{}, func() {
		if (ui.Button{Label: "Reset style", Tip: "Put every slider back to zero", Width: ui.Fill}).Draw() {
			clear(after.gains[:])
		}
	})
	if after != before {
		s.asked, s.over = after, clip
	}
}

// followStyle takes the next step towards the styling that was asked for, if any.
func (w *motionWorkspace) followStyle(e *Editor) {
	s := &w.styler
	switch asked := s.asked; {
	case asked.plain == nil, s.job.Running():
	case w.motion(e).Clip != s.over:
		s.drop()
	case s.drafted != asked:
		s.job = e.Jobs.Start("Styling the clip", func(j *job.Job) error {
			var clip *motion.Clip
			j.Finally(func() {
				if s.drafted, s.draft = asked, clip; clip == nil {
					s.drop()
				}
				w.followStyle(e)
			})
			styled := asked.apply(s.model)
			return j.OnWindow(func() error { clip = styled; return nil })
		})
	case !imgui.IsAnyMouseDown():
		s.made = slices.DeleteFunc(s.made, func(made styledClip) bool { return made.clip.Value() == nil })
		if s.draft != asked.plain {
			s.made = append(s.made, styledClip{asked, weak.Make(s.draft)})
		}
		w.edit(e, "Style", func(m *avatarfile.Motion) { m.Clip = s.draft })
		s.drop()
	}
}

func (s *styler) drop() { s.asked, s.drafted, s.over, s.draft = styling{}, styling{}, nil, nil }

// drafting returns m with the draft in place of its clip, while there is one.
func (s *styler) drafting(m avatarfile.Motion) avatarfile.Motion {
	if s.draft != nil && s.over == m.Clip {
		m.Clip = s.draft
	}
	return m
}

func (s styling) apply(model *h4d.Model) *motion.Clip {
	if s.gains == [styleSliders]float32{} {
		return s.plain
	}
	return model.Adjust(s.plain, s.first, s.last, s.gains[:min(len(model.Components()), styleSliders)])
}
