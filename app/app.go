// Package app is the program: the window and its event loop, around the panels
// of package editors.
package app

import (
	"context"
	"errors"
	"os"

	"maquette/app/cli"
)

// Main runs the program on its arguments and returns the exit status.
func Main(args []string) int { return cli.Run(args, os.Stdout, os.Stderr, edit) }

func edit(context.Context, cli.Launch) error { return errors.New("this build has no editor") }
