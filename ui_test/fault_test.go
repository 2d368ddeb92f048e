package ui_test

import (
	"testing"

	"maquette/editors/job"
)

// faultKey has no meaning in the editor. It makes the observer start a job that panics.
const faultKey = "F12"

// startFaultyJob runs in the editor.
func startFaultyJob(runner *job.Runner) {
	runner.Start("Fitting", func(*job.Job) error { panic("a planted fault") })
}

func TestAPanicInAJobIsShownAndTheWorkSurvives(t *testing.T) {
	t.Parallel()
	e := start(t)
	before := e.avatar()
	work := e.edit(1)
	e.key(faultKey)
	e.waitDialog("Fitting failed")
	e.waitText("a planted fault", "Your work is as it was")
	e.key("Return", "ctrl+s")
	e.chooseFile("kept.avatar")
	if e.waitSaved("kept.avatar"); readAvatar(t, e.path("kept.avatar")) != work {
		t.Error("the work was not saved as it had been")
	}
	if e.key("ctrl+z"); e.avatar() != before {
		t.Error("the history was lost")
	}
}
