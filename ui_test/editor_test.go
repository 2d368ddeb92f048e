package ui_test

import (
	"encoding/json"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"sync/atomic"
	"testing"
	"time"

	"maquette/latent"
)

// These only end a test that is stuck, so they allow for a loaded machine.
const (
	patience     = 90 * time.Second
	idlePatience = 10 * time.Second // with an editor that has nothing left to do
)

// editor is a running editor. Its input methods return once it has dealt with the input.
type editor struct {
	*desktop
	report // the frame that the last wait ended on

	process   *exec.Cmd
	stderr    strings.Builder
	latest    atomic.Pointer[report]
	arrived   chan struct{} // signals a new report
	exited    chan struct{}
	markers   int // sent so far
	watchFile string
}

// start opens the editor on a new 1280x720 desktop.
func start(t testing.TB, args ...string) *editor {
	t.Helper()
	return newDesktop(t, 1280, 720).start(args...)
}

// start opens the editor and waits until it is idle. The test's end kills it.
func (d *desktop) start(args ...string) *editor {
	d.t.Helper()
	e := d.launch(args...)
	e.waitIdle()
	return e
}

func (d *desktop) launch(args ...string) *editor {
	d.t.Helper()
	reports, writeEnd, err := os.Pipe()
	check(d.t, err)
	e := &editor{desktop: d, process: d.command(args...), arrived: make(chan struct{}, 1), exited: make(chan struct{})}
	e.process.ExtraFiles, e.process.Stderr = []*os.File{writeEnd}, &e.stderr
	e.watchFile = filepath.Join(d.t.TempDir(), "watching")
	e.process.Env = append(e.process.Env, watchFile+"="+e.watchFile)
	check(d.t, e.process.Start())
	check(d.t, writeEnd.Close())
	go e.read(reports)
	d.t.Cleanup(e.kill)
	return e
}

func (e *editor) read(reports *os.File) {
	for decoder := json.NewDecoder(reports); ; {
		var next report
		if decoder.Decode(&next) != nil {
			break
		}
		e.latest.Store(&next)
		select {
		case e.arrived <- struct{}{}:
		default:
		}
	}
	_ = reports.Close()
	_ = e.process.Wait() // the status is read from the process
	close(e.exited)
}

// waitFor returns at the first frame, from the latest on, of which done is true.
// Within done, the editor's fields are those of the frame.
func (e *editor) waitFor(what string, done func() bool) {
	e.t.Helper()
	timeout := time.After(patience)
	for {
		if latest := e.latest.Load(); latest != nil {
			if e.report = *latest; done() {
				return
			}
		}
		var idle <-chan time.Time
		if e.Idle && e.Markers == e.markers {
			idle = time.After(idlePatience)
		}
		select {
		case <-e.arrived:
			continue
		case <-e.exited:
			e.t.Fatalf("waiting for %s, the editor ended: %v\n%s", what, e.process.ProcessState, &e.stderr)
		case <-idle:
		case <-timeout:
		}
		e.t.Fatalf("gave up waiting for %s\ndialog %q, jobs %q\ntexts %q\ncontrols %q", what, e.Dialog, e.Jobs, e.Texts, e.names())
	}
}

// waitIdle waits until jobs, thumbnails, autosave and the picture are all finished.
func (e *editor) waitIdle() {
	e.t.Helper()
	e.waitFor("the editor to be idle", func() bool { return e.Idle })
}

// waitDialog waits for the dialog whose title starts so.
func (e *editor) waitDialog(title string) {
	e.t.Helper()
	e.waitFor("the dialog "+title, func() bool { return strings.HasPrefix(e.Dialog, title) && e.Idle })
}

// send runs xdotool and waits until the editor has dealt with the events.
func (e *editor) send(args ...string) {
	e.t.Helper()
	e.markers++
	e.xdotool(append(args, "key", markerKey)...)
	e.waitFor("the editor to take the input", func() bool { return e.Markers >= e.markers })
}

// waitExit waits for the editor to end, and returns its exit status.
func (e *editor) waitExit() int {
	e.t.Helper()
	select {
	case <-e.exited:
	case <-time.After(patience):
		e.t.Fatalf("the editor did not end; its dialog is %q", e.latest.Load().Dialog)
	}
	return e.process.ProcessState.ExitCode()
}

// kill is kill -9.
func (e *editor) kill() {
	_ = e.process.Process.Kill() // it may have ended already
	<-e.exited
}

// avatar returns the document's body.
func (e *editor) avatar() latent.Avatar { return e.Document.Avatar }

// shows reports whether some text in the window contains part.
func (e *editor) shows(part string) bool {
	return slices.ContainsFunc(e.Texts, func(text string) bool { return strings.Contains(text, part) })
}

// waitText waits until the window shows each of the parts.
func (e *editor) waitText(parts ...string) {
	e.t.Helper()
	for _, part := range parts {
		e.waitFor("the text "+part, func() bool { return e.shows(part) })
	}
}

// model returns the body model that the editor uses.
func model(t testing.TB) *latent.Model {
	t.Helper()
	m, err := latent.Default()
	check(t, err)
	return m
}
