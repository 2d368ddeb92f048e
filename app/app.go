// Package app is the program: the window, its event loop, and the menus and bars
// around the panels of package editors.
package app

import (
	"cmp"
	"context"
	"os"
	"runtime"
	"runtime/debug"
	"sync"
	"time"

	"maquette/app/cli"
	"maquette/editors"
	"maquette/editors/ui"
)

// settlingFrames follow every event: ImGui lays some things out from the frame before.
const settlingFrames = 2

// GLFW must be used from the thread that the process started on.
func init() { runtime.LockOSThread() }

// Main runs the program on its arguments and returns the exit status. The observer may be nil.
func Main(args []string, observer Observer) int {
	return cli.Run(args, os.Stdout, os.Stderr, func(ctx context.Context, launch cli.Launch) error {
		return edit(ctx, launch, observer)
	})
}

// edit runs the editor until the user quits or ctx is done.
func edit(ctx context.Context, launch cli.Launch, observer Observer) error {
	data, err := dataFolder()
	if err != nil {
		return err
	}
	// The heap is mostly large arrays of numbers, which cost little to collect and much to leave lying.
	debug.SetGCPercent(30)

	// The model loads while the driver does.
	load := sync.OnceValues(launch.Model)
	go func() { _, _ = load() }()
	w, err := openWindow(launch.Scale)
	if err == nil {
		defer w.close()
	}
	model, loadErr := load()
	if err := cmp.Or(loadErr, err); err != nil {
		return err
	}
	editor, err := editors.New(model, w.context, launch.Decoder, data, w.wake)
	if err != nil {
		return err
	}
	s := newShell(editor, w.context, data, launch)
	defer s.close() // also after a panic, so that the work is autosaved
	defer context.AfterFunc(ctx, w.wake)()

	for owed := settlingFrames; !s.quitting && ctx.Err() == nil; {
		input := w.pollEvents()
		w.beginFrame()
		if results := editor.Jobs.Poll(); input || results {
			owed = settlingFrames
		}
		editor.Unseen = w.minimised() || observer != nil && !observer.Watching()
		s.draw(w.takeRequests())
		w.endFrame(s.title(), editor.Unseen)

		owed--
		redrawAt, asked := ui.NextRedraw()
		if observer != nil {
			observer.Observe(s.snapshot(owed <= 0 && !asked && !w.hasInput()))
		}
		switch {
		case owed > 0 || w.hasInput() || s.quitting:
		case asked:
			w.sleep(time.Until(redrawAt))
		default:
			w.sleep(time.Hour)
		}
	}
	return nil
}
