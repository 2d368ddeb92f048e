package cli

import (
	"encoding/json"
	"fmt"
	"io"
	"os"
	"time"

	"github.com/schollz/progressbar/v3"
	"github.com/spf13/cobra"
	"golang.org/x/term"
)

// printJSON writes a command's result to standard output.
func printJSON[Result any](command *cobra.Command, result Result) error {
	encoder := json.NewEncoder(command.OutOrStdout())
	encoder.SetIndent("", "  ")
	encoder.SetEscapeHTML(false)
	return encoder.Encode(result)
}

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

func isTerminal(w io.Writer) bool {
	file, ok := w.(*os.File)
	return ok && term.IsTerminal(int(file.Fd()))
}
