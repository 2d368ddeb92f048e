package cli

import (
	"fmt"
	"strings"

	"github.com/spf13/cobra"
)

// usageError is a mistake in the command line, as opposed to a failure of the work.
type usageError struct{ error }

// usagef returns an error that ends the program with the status for wrong usage.
func usagef(format string, args ...any) error { return usageError{fmt.Errorf(format, args...)} }

func requireSubcommand(command *cobra.Command, args []string) error {
	var names []string
	for _, child := range command.Commands() {
		names = append(names, child.Name())
	}
	choices := strings.Join(names, ", ")
	if len(args) > 0 {
		return usagef("cannot %s %q: choose one of %s", command.Name(), args[0], choices)
	}
	return usagef("%s needs one of: %s", command.Name(), choices)
}
