// Package job runs slow work in the background while the window stays live.
package job

import (
	"context"
	"errors"
	"fmt"
	"math"
	"slices"
	"sync/atomic"
	"time"
)

// Runner starts jobs and collects them. It belongs to the window's thread.
type Runner struct {
	wake   func()
	failed func(name string, err error)
	jobs   []*Job
	calls  chan func() // for the window's thread
}

// Job is one piece of work. Its methods may be called from any goroutine.
type Job struct {
	Name    string // what it is doing: "Saving Anna.avatar"
	Started time.Time

	runner   *Runner
	ctx      context.Context
	cancel   context.CancelFunc
	progress atomic.Uint32
	ended    chan struct{}
	cleanups []func()
}

// NewRunner returns a runner that calls wake, from any goroutine, when Poll has
// something to do. Poll hands failed the error of each job that fails.
func NewRunner(wake func(), failed func(name string, err error)) *Runner {
	return &Runner{wake: wake, failed: failed, calls: make(chan func(), 64)}
}

// Start runs work on its own goroutine. A panic in it becomes its error.
func (r *Runner) Start(name string, work func(*Job) error) *Job { return r.StartAfter(nil, name, work) }

// StartAfter is Start for work that must wait until another job, if not nil, has ended.
func (r *Runner) StartAfter(before *Job, name string, work func(*Job) error) *Job {
	j := &Job{Name: name, Started: time.Now(), runner: r, ended: make(chan struct{})}
	j.ctx, j.cancel = context.WithCancel(context.Background())
	j.SetProgress(-1)
	r.jobs = append(r.jobs, j)
	go func() {
		if before != nil {
			<-before.ended
		}
		err := j.ctx.Err()
		if err == nil {
			err = guard(func() error { return work(j) })
		}
		r.post(func() { r.collect(j, err) })
	}()
	return j
}

// Running returns the jobs that have not ended, oldest first.
func (r *Runner) Running() []*Job { return r.jobs }

// Poll does what jobs have left for the window's thread, and reports whether
// there was anything. What they leave meanwhile waits for the next call.
func (r *Runner) Poll() bool {
	waiting := len(r.calls)
	for range waiting {
		(<-r.calls)()
	}
	return waiting > 0
}

// Close cancels every job and waits for them to end.
func (r *Runner) Close() {
	for len(r.jobs) > 0 {
		for _, j := range r.jobs {
			j.Cancel()
		}
		(<-r.calls)()
	}
}

func (r *Runner) post(call func()) {
	r.calls <- call
	r.wake()
}

func (r *Runner) collect(j *Job, err error) {
	r.jobs = slices.DeleteFunc(r.jobs, func(other *Job) bool { return other == j })
	close(j.ended)
	j.cancel()
	for _, cleanup := range slices.Backward(j.cleanups) {
		if fault := guard(func() error { cleanup(); return nil }); fault != nil {
			err = fault
		}
	}
	if err != nil && !errors.Is(err, context.Canceled) {
		r.failed(j.Name, err)
	}
}

// Context is done once the job is cancelled or has ended.
func (j *Job) Context() context.Context { return j.ctx }

// Cancel asks the job to stop. It does nothing to a nil job.
func (j *Job) Cancel() {
	if j != nil {
		j.cancel()
	}
}

// Running reports whether the job has yet to end. A nil job is not running.
func (j *Job) Running() bool {
	if j == nil {
		return false
	}
	select {
	case <-j.ended:
		return false
	default:
		return true
	}
}

// SetProgress says what share of the work is done.
func (j *Job) SetProgress(done float32) { j.progress.Store(math.Float32bits(done)) }

// Progress returns the share that is done, or -1 if the job has not said.
func (j *Job) Progress() float32 { return math.Float32frombits(j.progress.Load()) }

// OnWindow runs call on the window's thread and waits for it. That is where a
// job's work edits the document or draws. A cancelled job gets an error instead,
// so that a late result never lands.
func (j *Job) OnWindow(call func() error) error {
	result := make(chan error, 1)
	j.runner.post(func() {
		if err := j.ctx.Err(); err != nil {
			result <- err
			return
		}
		result <- guard(call)
	})
	return <-result
}

// Finally runs cleanup on the window's thread when the job ends, however it
// ends. Call it from the job's work.
func (j *Job) Finally(cleanup func()) { j.cleanups = append(j.cleanups, cleanup) }

func guard(work func() error) (err error) {
	defer func() {
		if cause := recover(); cause != nil {
			err = fmt.Errorf("a fault in Maquette stopped it (%v)", cause)
		}
	}()
	return work()
}
