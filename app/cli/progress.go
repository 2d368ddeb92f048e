package cli

import (
	"fmt"
	"io"
	"os"
	"strings"
	"time"

	"github.com/schollz/progressbar/v3"
	"github.com/spf13/cobra"
	"golang.org/x/term"

	"maquette/latent"
)

// newProgress returns a bar of total steps on standard error. Where that is no
// terminal it stays silent, so that logs are not filled with redrawn lines.
func newProgress(command *cobra.Command, description string, total int) *progressbar.ProgressBar {
	stderr := command.ErrOrStderr()
	if !isTerminal(stderr) {
		stderr = io.Discard
	}
	return progressbar.NewOptions(total,
		progressbar.OptionSetWriter(stderr),
		progressbar.OptionSetDescription(description),
		progressbar.OptionShowCount(),
		progressbar.OptionThrottle(100*time.Millisecond),
		progressbar.OptionOnCompletion(func() { fmt.Fprintln(stderr) }),
	)
}

// shareProgress returns a function that shows on a bar what share of some work is done.
func shareProgress(command *cobra.Command, description string) func(done float64) {
	const steps = 100
	bar := newProgress(command, description, steps)
	return func(done float64) { _ = bar.Set(int(done * steps)) }
}

// stageProgress reports long work in stages on standard error: as a bar for
// each stage on a terminal, and elsewhere as a line for each twentieth.
func stageProgress(command *cobra.Command) latent.Progress {
	const lines = 20
	start, logged, terminal := time.Now(), time.Time{}, isTerminal(command.ErrOrStderr())
	var current string
	var bar *progressbar.ProgressBar
	return func(stage string, done, total int, note string) {
		if stage != current {
			current, bar, logged = stage, newProgress(command, stage, total), time.Now()
		}
		switch {
		case terminal:
			bar.Describe(strings.TrimSpace(stage + " " + note))
			_ = bar.Set(done)
		case done == total || done*lines/total != (done-1)*lines/total && time.Since(logged) > 5*time.Second:
			logged = time.Now()
			line := fmt.Sprintf("%6.0f s  %s %d/%d %s", time.Since(start).Seconds(), stage, done, total, note)
			fmt.Fprintln(command.ErrOrStderr(), strings.TrimRight(line, " "))
		}
	}
}

func isTerminal(w io.Writer) bool {
	file, ok := w.(*os.File)
	return ok && term.IsTerminal(int(file.Fd()))
}
