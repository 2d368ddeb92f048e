package cli

import (
	"fmt"
	"strings"
	"time"

	"github.com/schollz/progressbar/v3"
	"github.com/spf13/cobra"
)

// stageProgress reports long work in stages on standard error: as a bar for
// each stage on a terminal, and elsewhere as a line for each twentieth.
func stageProgress(command *cobra.Command) func(stage string, done, total int, note string) {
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
