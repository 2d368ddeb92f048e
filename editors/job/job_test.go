package job

import (
	"errors"
	"slices"
	"strings"
	"testing"
)

// window stands in for the event loop.
type window struct {
	*Runner
	woken    chan struct{}
	failures []error
}

func newWindow() *window {
	w := &window{woken: make(chan struct{}, 64)}
	w.Runner = NewRunner(func() { w.woken <- struct{}{} }, func(_ string, err error) { w.failures = append(w.failures, err) })
	return w
}

func (w *window) runUntilIdle() {
	for len(w.Running()) > 0 {
		<-w.woken
		w.Poll()
	}
}

func TestFailuresAndPanicsAreReportedAfterCleanup(t *testing.T) {
	for want, work := range map[string]func(*Job) error{
		"disk full":     func(*Job) error { return errors.New("disk full") },
		"in the work":   func(*Job) error { panic("in the work") },
		"in a cleanup":  func(j *Job) error { j.Finally(func() { panic("in a cleanup") }); return nil },
		"on the window": func(j *Job) error { return j.OnWindow(func() error { panic("on the window") }) },
	} {
		w, cleaned := newWindow(), false
		w.Start("Working", func(j *Job) error {
			j.Finally(func() { cleaned = len(w.failures) == 0 })
			return work(j)
		})
		w.runUntilIdle()
		if len(w.failures) != 1 || !strings.Contains(w.failures[0].Error(), want) || !cleaned {
			t.Errorf("%s: failures %v, cleaned first %t", want, w.failures, cleaned)
		}
	}
}

func TestTheResultOfACancelledJobNeverLands(t *testing.T) {
	w, landed := newWindow(), false
	j := w.Start("Working", func(j *Job) error {
		j.SetProgress(0.5)
		return j.OnWindow(func() error { landed = true; return nil })
	})
	<-w.woken // the result is waiting
	j.Cancel()
	w.Poll()
	w.runUntilIdle()
	if landed || w.failures != nil || j.Running() || j.Progress() != 0.5 {
		t.Errorf("landed %t, failures %v, running %t, progress %g", landed, w.failures, j.Running(), j.Progress())
	}
}

func TestChainedJobsRunInOrder(t *testing.T) {
	w := newWindow()
	var order []int
	var last *Job
	for i := range 8 {
		last = w.StartAfter(last, "Saving", func(*Job) error { order = append(order, i); return nil })
	}
	w.runUntilIdle()
	if len(order) != 8 || !slices.IsSorted(order) {
		t.Errorf("they ran in the order %v", order)
	}
}

func TestCloseCancelsAndWaits(t *testing.T) {
	w, started, cleaned := newWindow(), make(chan struct{}), false
	w.Start("Endless", func(j *Job) error {
		j.Finally(func() { cleaned = true })
		close(started)
		<-j.Context().Done()
		return j.Context().Err()
	})
	<-started
	if w.Close(); !cleaned || w.failures != nil {
		t.Errorf("cleaned %t, failures %v", cleaned, w.failures)
	}
}
