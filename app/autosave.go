package app

import (
	"fmt"
	"os"
	"time"

	"maquette/editors/document"
	"maquette/editors/job"
	"maquette/editors/ui"
)

// autosaveDelay is the longest that an edit waits to be copied to disk.
const autosaveDelay = time.Second

// autosaver decides when the document's autosave is written.
type autosaver struct {
	store     *document.Autosave
	abandoned int // copies that other editors have left

	copied autosaved
	due    time.Time // zero while the copy is up to date
	job    *job.Job
}

// autosaved is what the copy holds. The zero value means that there is no copy.
type autosaved struct {
	exists bool
	state  document.State
	path   string
}

func (s *shell) wantedAutosave() autosaved {
	if s.quitting || !s.Document.Unsaved() {
		return autosaved{}
	}
	return autosaved{true, s.Document.State(), s.Document.Path()}
}

// keepAutosave starts to bring the copy up to date, if that is due.
func (s *shell) keepAutosave() {
	a, wanted := &s.autosave, s.wantedAutosave()
	if wanted.exists == a.copied.exists && wanted.path == a.copied.path && document.Same(wanted.state, a.copied.state) {
		a.due = time.Time{}
		return
	}
	if a.due.IsZero() {
		a.due = time.Now().Add(autosaveDelay)
	}
	if a.job.Running() {
		return
	}
	if wait := time.Until(a.due); wait > 0 && wanted.exists {
		ui.RedrawIn(wait)
		return
	}
	a.copied, a.due = wanted, time.Time{}
	a.job = s.Jobs.Start("Autosaving", func(j *job.Job) error {
		if err := a.write(wanted); err != nil {
			// A dialog after every edit would stop the user from working at all.
			j.Finally(func() { s.Warn("Autosave failed, so save your work yourself: " + err.Error()) })
		}
		return nil
	})
}

func (a *autosaver) write(wanted autosaved) error {
	if !wanted.exists {
		return a.store.Discard()
	}
	return a.store.Write(wanted.state, wanted.path)
}

// finishAutosave leaves a copy if the editor is stopping without the user's word on unsaved work.
func (s *shell) finishAutosave() {
	if err := s.autosave.write(s.wantedAutosave()); err != nil {
		fmt.Fprintln(os.Stderr, "maquette: autosave failed:", err)
	}
}

// recoverWork replaces the document with the newest work that an editor left behind.
func (s *shell) recoverWork() {
	a := &s.autosave
	a.job = s.Jobs.StartAfter(a.job, "Recovering unsaved work", func(j *job.Job) error {
		recovered, err := a.store.Recover()
		left := a.store.Abandoned()
		j.Finally(func() { // even after Cancel, since the copy is now this editor's to keep or lose
			a.abandoned = left
			if recovered != nil {
				s.replaceDocument(recovered)
				a.copied = s.wantedAutosave()
				s.mentionAbandoned("Recovered your unsaved work")
			}
		})
		return err
	})
}

// mentionAbandoned gives a notice, and says if there is work to recover.
func (s *shell) mentionAbandoned(notice string) {
	if s.autosave.abandoned > 0 {
		notice += ". File > Recover Unsaved Work has more from an earlier run."
	}
	s.Notify(notice)
}
