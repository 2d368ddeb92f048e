package editors

import (
	"path/filepath"

	"maquette/editors/document"
	"maquette/editors/job"
	"maquette/editors/ui"
	"maquette/internal/textfile"
	"maquette/latent"
	"maquette/latent/avatarfile"
	"maquette/latent/motion"
)

// ShowClip makes a clip the document's, in one step of undo, and chooses the
// Motion workspace. The clip must never change afterwards. Unless person is nil,
// the document's body becomes that person and keeps its own pose.
func (e *Editor) ShowClip(name string, clip *motion.Clip, person *latent.Avatar) {
	e.Document.Edit("Take "+name, func(s *document.State) {
		s.Motion = avatarfile.Motion{Clip: clip, Name: name}
		if person != nil {
			s.Avatar = s.Avatar.WithShapeOf(e.dressed(*person))
		}
	})
	e.ChooseTab(motionTab)
	ui.RedrawIn(0)
}

// Open plays a BVH file.
func (w *motionWorkspace) Open(e *Editor, path string) bool {
	if textfile.Extension(path) != ".bvh" {
		return false
	}
	w.openFile(e, path)
	return true
}

// openFile leaves the document alone if it finds no humanoid, and asks for the joints instead.
func (w *motionWorkspace) openFile(e *Editor, path string) {
	name := filepath.Base(path)
	w.joints.job.Cancel()
	w.opening.Cancel()
	w.opening = e.Jobs.Start("Opening "+name, func(j *job.Job) error {
		file, err := readClipFile(path)
		if err != nil {
			return err
		}
		return w.retarget(e, j, file, file.Mapping(), true)
	})
}

// retarget is the work of a job. A fresh clip replaces the document's and starts to play; any other corrects it.
func (w *motionWorkspace) retarget(e *Editor, j *job.Job, file *clipFile, mapping motion.Mapping, fresh bool) error {
	clip, problem := file.Retarget(mapping)
	return j.OnWindow(func() error {
		w.joints.file, w.joints.draft = file, nil
		switch name := filepath.Base(file.path); {
		case problem != nil:
			w.joints.draft = &mappingDraft{mapping: mapping, problem: problem, fresh: fresh, over: w.motion(e)}
			w.page = jointsPage
		case fresh:
			w.start(e, "Open "+name, avatarfile.Motion{Clip: clip, Name: name, File: file.path, Mapping: mapping})
		default:
			w.edit(e, "Joint mapping", func(m *avatarfile.Motion) {
				if len(clip.Frames) != len(m.Clip.Frames) {
					m.Head, m.Tail = 0, 0
				}
				m.Clip, m.Mapping = clip, mapping
			})
		}
		return nil
	})
}

// start makes a motion the document's, and plays it.
func (w *motionWorkspace) start(e *Editor, step string, next avatarfile.Motion) {
	w.edit(e, step, func(m *avatarfile.Motion) { *m = next })
	w.rewind(w.motion(e))
	w.head.play(0)
}
