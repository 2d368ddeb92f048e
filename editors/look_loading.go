package editors

import (
	"maquette/editors/job"
	"maquette/latent"
)

// lookLoading keeps the unpacking of skins, clothes and hair off the window's thread.
type lookLoading struct {
	job    *job.Job
	failed map[latent.Look]bool // drawing one of these reports why
}

func hasLook(avatar latent.Avatar) bool { return avatar.Look != latent.Look{} }

// looksLoaded reports whether avatars can be drawn at once. If not, a job loads
// a look that is missing, and its end brings another frame in which to ask.
func (e *Editor) looksLoaded(avatars ...latent.Avatar) bool {
	for _, avatar := range avatars {
		look := avatar.Look
		if e.Renderer.LookLoaded(look) || e.looks.failed[look] {
			continue
		}
		if !e.looks.job.Running() {
			e.looks.job = e.Jobs.Start("Loading a look", func(j *job.Job) error {
				loaded := false
				j.Finally(func() {
					if !loaded {
						e.looks.failed[look] = true
					}
				})
				loaded = e.Renderer.LoadLook(look) == nil
				return nil
			})
		}
		return false
	}
	return true
}
