package cli

import (
	"context"
	"os"
	"path/filepath"
	"strings"

	"github.com/spf13/cobra"

	"maquette/latent"
	"maquette/render"
)

// Editor opens the window and returns when it has closed. The caller supplies
// it, so that the commands build and test without the window's libraries.
type Editor func(context.Context, Launch) error

// Launch is what the command line asks of the editor.
type Launch struct {
	Files   []string
	Model   func() (*latent.Model, error)
	Decoder render.Decoder
	Scale   float32 // of the interface; 0 follows the monitor
	Version string
}

const minScale, maxScale = 0.5, 4

func editorCommand(shared *globals, editor Editor) *cobra.Command {
	var scale float32
	var askVersion bool
	command := &cobra.Command{
		Use:   "maquette [FILE...]",
		Short: "Shape, pose and export human bodies",
		Long: "Maquette shapes, poses and exports human bodies.\n\n" +
			"With no command it opens the editor. The commands need no display.",
		Args: refuseMistypedCommand,
		RunE: func(command *cobra.Command, files []string) error {
			if askVersion {
				return printVersion(command, shared)
			}
			if inRange := scale >= minScale && scale <= maxScale; scale != 0 && !inRange {
				return usagef("--scale must be between %g and %d", minScale, maxScale)
			}
			return editor(command.Context(), Launch{
				Files: files, Model: shared.model, Decoder: shared.decoder, Scale: scale, Version: version(),
			})
		},
	}
	command.Flags().Float32Var(&scale, "scale", 0, "size of the interface, such as 2 for 200% (default: the monitor's)")
	command.Flags().BoolVarP(&askVersion, "version", "v", false, "name this build and its models")
	return command
}

// refuseMistypedCommand keeps "maquette exprot" from opening the editor on a
// file of that name.
func refuseMistypedCommand(command *cobra.Command, args []string) error {
	if len(args) == 0 || filepath.Ext(args[0]) != "" {
		return nil
	}
	if _, err := os.Stat(args[0]); err == nil {
		return nil
	}
	if near := command.SuggestionsFor(args[0]); len(near) > 0 {
		return usagef("%q is neither a command nor a file; did you mean %s?", args[0], strings.Join(near, " or "))
	}
	return usagef("%q is neither a command nor a file", args[0])
}
