// Package cli is the command line: the root command, which opens the editor,
// and one file for each other command.
package cli

import (
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"os/signal"
	"syscall"

	"github.com/spf13/cobra"
)

// The exit statuses that scripts rely on.
const (
	exitDone   = 0
	exitFailed = 1
	exitUsage  = 2
)

// commands builds the subcommands. Each command's file adds to it with register.
var commands []func(*globals) *cobra.Command

// register adds a command to the root. Call it from the init of the command's file.
func register(build func(*globals) *cobra.Command) { commands = append(commands, build) }

// Run carries out one command line and returns the exit status. Ctrl+C cancels
// the command's context, and a second one ends the process at once.
func Run(args []string, stdout, stderr io.Writer, editor Editor) int {
	ctx, stop := signal.NotifyContext(context.Background(), os.Interrupt, syscall.SIGTERM)
	defer stop()
	context.AfterFunc(ctx, stop)

	root := rootCommand(editor)
	root.SetArgs(append([]string{}, args...)) // cobra reads os.Args if given nil
	root.SetOut(stdout)
	root.SetErr(stderr)

	// Cobra checks flags and arguments before it runs a command, so an error
	// that comes sooner is one of usage.
	started := false
	onStart(root, func() { started = true })
	command, err := root.ExecuteContextC(ctx)

	var usage usageError
	switch {
	case err == nil:
		return exitDone
	case !started || errors.As(err, &usage):
		fmt.Fprintf(stderr, "maquette: %v\nRun '%s --help' for usage.\n", err, command.CommandPath())
		return exitUsage
	case errors.Is(err, context.Canceled):
		fmt.Fprintln(stderr, "maquette: cancelled")
	default:
		fmt.Fprintf(stderr, "maquette: %v\n", err)
	}
	return exitFailed
}

func rootCommand(editor Editor) *cobra.Command {
	shared := &globals{}
	root := editorCommand(shared, editor)
	root.SilenceErrors, root.SilenceUsage = true, true
	root.SuggestionsMinimumDistance = 2
	shared.addFlags(root)
	for _, build := range commands {
		root.AddCommand(build(shared))
	}
	return root
}

// onStart makes every command call started before its work. A command that only
// groups others, such as train, gets to refuse being run alone.
func onStart(command *cobra.Command, started func()) {
	run := command.RunE
	if run == nil {
		run = requireSubcommand
	}
	command.RunE = func(command *cobra.Command, args []string) error {
		started()
		return run(command, args)
	}
	for _, child := range command.Commands() {
		onStart(child, started)
	}
}
