package cli

import (
	"fmt"
	"path/filepath"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"maquette/internal/meshfile"
	"maquette/latent"
	"maquette/latent/avatarfile"
	"maquette/latent/export"
	"maquette/latent/fit"
)

// openBody returns the avatar that a BODY argument names. A mesh is fitted
// first. If an avatar had to be refitted to model, a warning says so.
func openBody(command *cobra.Command, model *latent.Model, path string) (latent.Avatar, error) {
	if slices.Contains(meshfile.Extensions(), filepath.Ext(strings.TrimSuffix(strings.ToLower(path), ".gz"))) {
		_, results, err := new(scanFlags).fit(command, model, []string{path})
		if err != nil {
			return latent.Avatar{}, err
		}
		if results[0].Verdict == fit.NotHuman {
			return latent.Avatar{}, fmt.Errorf("found no body in %s: 'maquette fit' takes hints, and writes its best fit whatever it finds", path)
		}
		return results[0].Avatar, nil
	}
	document, err := avatarfile.Load(path, model)
	if err != nil {
		return latent.Avatar{}, err
	}
	if document.Refit != nil {
		fmt.Fprintf(command.ErrOrStderr(), "maquette: %s was %v\n", path, document.Refit)
	}
	return document.Avatar, nil
}

// bodyOutput is the value of -o for a command that makes one body. As a flag it
// refuses an unknown format before any work is done.
type bodyOutput string

// addFlag adds -o to command, which then requires it.
func (o *bodyOutput) addFlag(command *cobra.Command) {
	command.Flags().VarP(o, "output", "o", "the file to write: "+strings.Join(bodyExtensions(), ", "))
	_ = command.MarkFlagRequired("output") // fails only for a flag that does not exist
}

func (o *bodyOutput) String() string { return string(*o) }
func (o *bodyOutput) Type() string   { return "FILE" }

func (o *bodyOutput) Set(path string) error {
	if !slices.Contains(bodyExtensions(), strings.ToLower(filepath.Ext(path))) {
		return fmt.Errorf("the name must end in one of %s", strings.Join(bodyExtensions(), ", "))
	}
	*o = bodyOutput(path)
	return nil
}

func bodyExtensions() []string { return append([]string{avatarfile.Extension}, export.Extensions()...) }

// writeBody writes an avatar file, or a mesh with the given options, as the extension of path says.
func writeBody(path string, model *latent.Model, avatar latent.Avatar, options export.Options) error {
	if !strings.EqualFold(filepath.Ext(path), avatarfile.Extension) {
		return export.Write(path, model, avatar, options)
	}
	if options != (export.Options{}) {
		return usagef("--rest, --static and --unit are for meshes, not for an %s file", avatarfile.Extension)
	}
	return avatarfile.Save(path, model, avatarfile.Document{Avatar: avatar})
}
