package cli

import (
	"fmt"
	"path/filepath"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"maquette/internal/meshfile"
	"maquette/internal/textfile"
	"maquette/latent"
	"maquette/latent/avatarfile"
	"maquette/latent/export"
	"maquette/latent/fit"
)

// openBody returns the avatar that a BODY argument names.
func openBody(command *cobra.Command, model *latent.Model, path string) (latent.Avatar, error) {
	document, err := openDocument(command, model, path)
	return document.Avatar, err
}

// openDocument is openBody for a command that can use a character. A mesh is
// fitted first. If an avatar had to be refitted to model, a warning says so.
func openDocument(command *cobra.Command, model *latent.Model, path string) (document avatarfile.Document, err error) {
	if isMesh(path) {
		_, results, err := new(scanFlags).fit(command, model, []string{path})
		if err != nil {
			return document, err
		}
		if results[0].Verdict == fit.NotHuman {
			return document, fmt.Errorf("found no body in %s: 'maquette fit' takes hints, and writes its best fit whatever it finds", path)
		}
		return avatarfile.Document{Avatar: results[0].Avatar}, nil
	}
	if document, err = avatarfile.Load(path, model); document.Refit != nil {
		fmt.Fprintf(command.ErrOrStderr(), "maquette: %s was %v\n", path, document.Refit)
	}
	return document, err
}

func isMesh(path string) bool {
	return slices.Contains(meshfile.Extensions(), textfile.Extension(path))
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
	return writeDocument(path, model, avatarfile.Document{Avatar: avatar}, options)
}

// writeDocument is writeBody for a document, whose character, if it has one, is the mesh to write.
func writeDocument(path string, model *latent.Model, document avatarfile.Document, options export.Options) error {
	switch isMesh := !strings.EqualFold(filepath.Ext(path), avatarfile.Extension); {
	case isMesh && document.Character != nil:
		return export.WriteCharacter(path, model, document.Character, document.Avatar, options)
	case isMesh:
		return export.Write(path, model, document.Avatar, options)
	case options != export.Options{SideName: options.SideName}:
		return usagef("--rest, --static and --unit are for meshes, not for an %s file", avatarfile.Extension)
	}
	return avatarfile.Save(path, model, document)
}
